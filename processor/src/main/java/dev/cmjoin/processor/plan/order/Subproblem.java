package dev.cmjoin.processor.plan.order;

import dev.cmjoin.processor.bound.dependency.FunctionalDependencies;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.Goal;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Goals that are connected through unbound variables. Subproblems can be solved independently: once
 * {@code b} is bound, {@code R(a, b), S(b, c)} falls into two.
 *
 * @param open its unbound variables
 * @param context its bound variables, which alone decide its matches
 */
record Subproblem(List<Goal> goals, Set<Variable> open, Set<Variable> context) {
  static List<Subproblem> split(List<Goal> goals, Set<Variable> bound) {
    List<Subproblem> parts = new ArrayList<>();
    List<Goal> left = new ArrayList<>(goals);
    while (!left.isEmpty()) {
      Set<Variable> open = VariableSets.minus(left.get(0).variables(), bound);
      if (open.isEmpty()) {
        throw new IllegalStateException("not settled: " + left.get(0));
      }
      List<Goal> members = List.of();
      for (int size = 0; size < open.size(); ) {
        size = open.size();
        members =
            left.stream().filter(goal -> !Collections.disjoint(goal.variables(), open)).toList();
        open.addAll(VariableSets.minus(Goal.variablesOf(members), bound));
      }
      parts.add(new Subproblem(members, open, VariableSets.minus(Goal.variablesOf(members), open)));
      left.removeAll(members);
    }
    return parts;
  }

  /**
   * Its only goal if that is an atom, or else null. Such a part always has a match once its trie
   * has been entered, as every entry leads to a row.
   */
  @Nullable Atom loneAtom() {
    return goals.size() == 1 && goals.get(0) instanceof Atom atom ? atom : null;
  }

  /**
   * The values of a variable, if each stands for exactly one combination of those that are counted.
   */
  Optional<Candidates> candidatesThatAllMatch(
      Set<Variable> counted, Binder binder, FunctionalDependencies dependencies) {
    Set<Variable> determined =
        dependencies.closureWithin(VariableSets.union(context, counted), open);
    return binder.loopable(goals).stream()
        .filter(determined::contains)
        .sorted(Comparator.comparing(variable -> variable.kind() != Variable.Kind.VALUE))
        .map(variable -> binder.candidates(variable, goals))
        .filter(this::isSettledBy)
        .findFirst();
  }

  /**
   * Whether each of some candidates gives one match with no further test. Any other open variable
   * must then be one that a single table looks up, such as its row.
   */
  private boolean isSettledBy(Candidates candidates) {
    List<Goal> left = new ArrayList<>(goals);
    left.removeAll(candidates.settled());
    Set<Variable> lookedUp = new HashSet<>();
    for (TrieCursor list : candidates.certain()) {
      Set<Variable> below = VariableSets.minus(list.atom().variables(), list.prefix());
      if (!list.atom().isGrowing()
          && list.atom().projectedDependencies().closure(list.prefix()).containsAll(below)
          && Collections.disjoint(below, lookedUp)) {
        lookedUp.addAll(below);
        left.remove(list.atom());
      }
    }
    return left.isEmpty();
  }

  /**
   * Whether later rounds of a recursion may give it more matches, so that nothing about it can be
   * remembered.
   */
  boolean isGrowing() {
    return goals.stream().anyMatch(goal -> goal instanceof Atom atom && atom.isGrowing());
  }
}
