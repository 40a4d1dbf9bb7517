package dev.cmjoin.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;

/** A static method of the interface whose parameters and result are all value types. */
public record StaticMethod(
    ClassName owner, String name, List<ValueType> parameters, ValueType result) {}
