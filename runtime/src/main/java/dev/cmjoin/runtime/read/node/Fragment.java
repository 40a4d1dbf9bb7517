package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.read.cut.SharedNode;
import dev.cmjoin.runtime.read.path.Automaton;
import java.util.List;

/**
 * What was kept of a run of documents. Positions and ordinals count from its start. The position -n
 * stands for the nth node of a step, from the outside, that the fragment before has left open.
 *
 * @param steps by the id of the step
 * @param inherited the nodes that were open at its start, the document first
 * @param leftOpen those that are open at its end
 */
public record Fragment(
    List<StepNodes> steps,
    int nodes,
    int ordinals,
    Automaton automaton,
    Conversions conversions,
    NamespaceClashes clashes,
    List<SharedNode> inherited,
    List<SharedNode> leftOpen) {}
