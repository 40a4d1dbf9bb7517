package dev.cmjoin.processor.plan;

import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.Conjunction;
import dev.cmjoin.processor.physical.Goal;
import dev.cmjoin.processor.physical.Representations;
import dev.cmjoin.processor.physical.SelectionSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The places where a join could begin: each condition that may leave few rows, as the variables
 * that a first loop could bind there.
 */
final class Starts {
  /** Each takes a search for an order. */
  private static final int MOST_IN_CYCLES = 2;

  private Starts() {}

  /** Those that depend on an argument come first, since no one plan suits all its values. */
  static List<Set<Variable>> of(Conjunction body, Representations held) {
    List<Set<Variable>> starts = new ArrayList<>();
    Set<Variable> fixed = body.dependencies().closure(List.of());
    List<Atom> stored = body.atoms().stream().filter(Atom.Stored.class::isInstance).toList();
    for (Goal goal : body.goals()) {
      if (goal.variables().size() != 1) {
        continue;
      }
      Variable variable = goal.variables().iterator().next();
      if (goal instanceof Atom.Members
          || (goal instanceof Goal.Check check && held.confines(check.condition(), variable))) {
        starts.add(Set.of(variable));
      }
    }
    stored.stream()
        .filter(atom -> !Collections.disjoint(atom.variables(), fixed))
        .forEach(atom -> starts.add(atom.variables()));
    stored.stream().filter(Starts::isFiltered).forEach(atom -> starts.add(atom.variables()));
    return starts.stream()
        .map(start -> VariableSets.minus(start, fixed))
        .filter(start -> !start.isEmpty())
        .distinct()
        .toList();
  }

  /**
   * The variables for which a plan intersects the lists of different tables. Which of those to
   * begin with depends on their numbers of values. In a pattern over one table, all are much alike.
   */
  static Stream<Set<Variable>> inCycles(LoopProgram plan) {
    return plan.joins()
        .get(0)
        .allOps()
        .flatMap(
            op ->
                op.opcode() instanceof Opcode.Scan scan
                    ? Stream.of(scan.candidates())
                    : Stream.empty())
        .filter(
            candidates ->
                candidates.source() instanceof Candidates.Shared shared
                    && shared.lists().stream().map(list -> list.atom().name()).distinct().count()
                        > 1)
        .map(Candidates::variable)
        .distinct()
        .limit(MOST_IN_CYCLES)
        .map(Set::of);
  }

  private static boolean isFiltered(Atom atom) {
    return ((Atom.Stored) atom)
        .relation().parts().stream()
            .flatMap(part -> part.selection().filters().stream())
            .anyMatch(filter -> filter instanceof SelectionSpec.Compared);
  }
}
