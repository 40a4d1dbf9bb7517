package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.query.Variable;
import java.util.Set;

/** A call's arguments determine its result; nothing at all, a constant or a parameter. */
public record Dependency(Set<Variable> from, Variable to) {}
