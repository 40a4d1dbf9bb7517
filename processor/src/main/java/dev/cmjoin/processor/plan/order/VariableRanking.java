package dev.cmjoin.processor.plan.order;

import dev.cmjoin.processor.bound.dependency.FunctionalDependencies;
import dev.cmjoin.processor.catalog.Exponent;
import dev.cmjoin.processor.catalog.ViewTraits;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Goal;
import dev.cmjoin.processor.plan.lower.Subquery;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the variables that could be bound next, by heuristics. The search follows this ranking
 * unless another order has a lower bound or a clearly lower estimated cost.
 */
public final class VariableRanking {
  private final Subquery subquery;
  private final @Nullable Variable topKey;
  private final Set<Variable> start;

  /**
   * Ranks for one subquery.
   *
   * @param topKey the first sort key of a query that wants only its top rows
   * @param start unless empty, the variables that the first loop must choose from
   */
  public VariableRanking(Subquery subquery, @Nullable Variable topKey, Set<Variable> start) {
    this.subquery = subquery;
    this.topKey = topKey;
    this.start = start;
  }

  /**
   * The variables to try next, best first. If some share an atom with a bound variable, only those
   * are offered, since any other would start a cross product.
   */
  List<Variable> choices(Subproblem part, Binder binder, FunctionalDependencies dependencies) {
    Optional<Variable> forced = binder.nextForced(part.goals());
    if (forced.isPresent()) {
      return List.of(forced.get());
    }
    Set<Variable> all = binder.loopable(part.goals());
    List<Variable> near =
        all.stream()
            .filter(variable -> reached(variable, part, binder) > 0 && !isResult(variable, part))
            .toList();
    if (!start.isEmpty()) {
      near = fromStart(all, near, part, binder, dependencies);
    }
    Set<Variable> grouping =
        dependencies.closure(VariableSets.union(binder.bound(), subquery.plain()));
    Set<Variable> distinct =
        dependencies.closure(VariableSets.union(binder.bound(), subquery.outputs()));
    Map<Variable, int[]> scores = new HashMap<>();
    for (Variable variable : near.isEmpty() ? all : near) {
      scores.put(
          variable,
          new int[] {
            point(!isResult(variable, part)),
            point(any(part, variable, goal -> goal instanceof Atom.Members)),
            point(
                any(
                    part,
                    variable,
                    goal -> binder.isRange(goal, variable) && goal.variables().size() == 1)),
            point(variable.equals(topKey)),
            point(near.isEmpty() && any(part, variable, VariableRanking::isNarrow)),
            point(distinct.contains(variable)),
            point(!near.isEmpty() && sparesLoops(variable, part, binder, dependencies)),
            point(grouping.contains(variable)),
            reached(variable, part, binder),
            // Prefer the variable that occurs in the most tables.
            count(part, variable, goal -> goal instanceof Atom),
            nodeRank(variable, part, dependencies),
            point(!isNamedByValue(variable, part, binder, dependencies)),
            // A node has fewer children than a table has rows with one value.
            count(
                part,
                variable,
                goal ->
                    goal instanceof Atom.Stored atom
                        && atom.table().isEmpty()
                        && binder.hasEntered(atom)),
            -variable.id()
          });
    }
    return scores.keySet().stream()
        .sorted((left, right) -> Arrays.compare(scores.get(right), scores.get(left)))
        .toList();
  }

  /**
   * A plan with a given start grows from there. What only an argument leads to would make a cross
   * product with it.
   */
  private List<Variable> fromStart(
      Set<Variable> all,
      List<Variable> near,
      Subproblem part,
      Binder binder,
      FunctionalDependencies dependencies) {
    Set<Variable> varying = VariableSets.minus(binder.bound(), dependencies.closure(List.of()));
    List<Variable> preferred =
        varying.isEmpty()
            ? all.stream().filter(start::contains).toList()
            : near.stream()
                .filter(
                    variable ->
                        any(
                            part,
                            variable,
                            goal ->
                                goal instanceof Atom
                                    && !Collections.disjoint(goal.variables(), varying)))
                .toList();
    return preferred.isEmpty() ? near : preferred;
  }

  /** Whether a loop over all values of a variable would meet only a few of them. */
  boolean isSelective(Variable variable, Subproblem part, Binder binder) {
    return variable.equals(topKey)
        || any(
            part,
            variable,
            goal ->
                goal instanceof Atom.Members
                    || isNarrow(goal)
                    || (binder.isRange(goal, variable) && goal.variables().size() == 1));
  }

  /**
   * The order in which to nest independent parts: as the user forces, then the part with the top-k
   * sort key, then parts that can fail, so that the innermost loops do no wasted work.
   */
  Comparator<Subproblem> partOrder(Binder binder, List<String> forced) {
    return Comparator.<Subproblem, Integer>comparing(
            part ->
                binder
                    .nextForced(part.goals())
                    .map(variable -> forced.indexOf(variable.name()))
                    .orElse(forced.size()))
        .thenComparing(part -> topKey == null || !part.open().contains(topKey))
        .thenComparing(part -> part.loneAtom() != null);
  }

  /**
   * Whether the variable must be enumerated anyway and determines another that is joined on.
   * Binding it first turns that variable's loop into a look-up.
   */
  private boolean sparesLoops(
      Variable variable, Subproblem part, Binder binder, FunctionalDependencies dependencies) {
    if (!subquery.outputs().contains(variable) || subquery.counted().contains(variable)) {
      return false;
    }
    Set<Variable> determined =
        dependencies.closure(VariableSets.union(binder.bound(), List.of(variable)));
    return part.open().stream()
        .anyMatch(
            other ->
                !other.equals(variable)
                    && determined.contains(other)
                    && count(part, other, goal -> goal instanceof Atom) > 1);
  }

  private static int reached(Variable variable, Subproblem part, Binder binder) {
    return count(
        part,
        variable,
        goal -> goal instanceof Atom && !Collections.disjoint(goal.variables(), binder.bound()));
  }

  /**
   * Whether the variable is a function's result, which needs no loop once the arguments are bound.
   */
  private static boolean isResult(Variable variable, Subproblem part) {
    return any(
        part,
        variable,
        goal ->
            goal instanceof Goal.Check check
                && check.condition() instanceof Expr.Definition definition
                && variable.equals(definition.variable()));
  }

  private static boolean isNarrow(Goal goal) {
    if (goal instanceof Atom atom && atom.isView()) {
      ViewTraits view = atom.table().orElseThrow().source().traits();
      if (view.narrow() || view.rows().equals(Exponent.ZERO)) {
        return true;
      }
    }
    return goal instanceof Atom.Stored stored
        && stored.relation().parts().stream().anyMatch(part -> part.selection().isNarrow());
  }

  private static boolean any(Subproblem part, Variable variable, Predicate<Goal> test) {
    return count(part, variable, test) > 0;
  }

  /**
   * Ranks a node variable before values if it determines other unbound variables, and after them if
   * not. With the value outside, an intersection marks its long list once and probes it with many
   * short ones.
   */
  private static int nodeRank(
      Variable variable, Subproblem part, FunctionalDependencies dependencies) {
    if (variable.kind() != Variable.Kind.POSITION) {
      return 0;
    }
    long settled =
        dependencies.closure(List.of(variable)).stream().filter(part.open()::contains).count();
    return settled > 1 ? 1 : -1;
  }

  /**
   * Whether the variable is a row, of a table that the loops have entered, that one more column of
   * its key identifies. A loop over that column can share its index.
   */
  private static boolean isNamedByValue(
      Variable variable, Subproblem part, Binder binder, FunctionalDependencies dependencies) {
    return variable.kind() == Variable.Kind.ROW
        && reached(variable, part, binder) > 0
        && part.open().stream()
            .anyMatch(
                other ->
                    other.kind() == Variable.Kind.VALUE
                        && dependencies
                            .closure(VariableSets.union(binder.bound(), List.of(other)))
                            .contains(variable));
  }

  private static int count(Subproblem part, Variable variable, Predicate<Goal> test) {
    int count = 0;
    for (Goal goal : part.goals()) {
      count += goal.variables().contains(variable) && test.test(goal) ? 1 : 0;
    }
    return count;
  }

  private static int point(boolean earned) {
    return earned ? 1 : 0;
  }
}
