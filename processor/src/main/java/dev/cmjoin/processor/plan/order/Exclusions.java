package dev.cmjoin.processor.plan.order;

import dev.cmjoin.processor.bound.dependency.FunctionalDependencies;
import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Conjunction;
import dev.cmjoin.processor.physical.Goal;
import dev.cmjoin.processor.physical.Representations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A counted part without the goals that only rule out some values of a list, as {@code x != y} and
 * {@code not R(y, x)} do. Its count is that of the {@code rest}, less the matches that they rule
 * out. Those are found by a probe or an intersection, and the rest no longer depends on {@code y}.
 *
 * @param ruledOut the matches of the rest that fail a goal, each in just one of these
 */
record Exclusions(Subproblem rest, List<RuledOut> ruledOut) {
  /** Each takes a procedure of its own. */
  private static final int MOST = 4;

  /** A count of more free variables could overflow a long where the difference does not. */
  private static final int MOST_FREE = 2;

  /** The matches that fail one goal and pass those before it. */
  record RuledOut(Subproblem part, JoinedScopes joined) {}

  /** Empty unless a part has such goals, and its count is sure to be their difference. */
  static Optional<Exclusions> of(
      Subproblem part,
      Set<Variable> counted,
      Binder binder,
      JoinedScopes joined,
      Representations held) {
    FunctionalDependencies dependencies = joined.dependencies();
    Set<Variable> all = VariableSets.union(part.context(), part.open());
    Set<Variable> determined =
        dependencies.closureWithin(VariableSets.union(part.context(), counted), all);
    List<Goal> exclusions =
        part.goals().stream()
            .filter(goal -> excludes(goal, held))
            .filter(
                goal -> {
                  Set<Variable> own = VariableSets.common(goal.variables(), part.open());
                  return own.size() == 1
                      && determined.containsAll(own)
                      && hasList(own.iterator().next(), part, binder);
                })
            // An intersection is quickest with nothing left to test.
            .sorted(Comparator.comparing(goal -> goal instanceof Goal.Check))
            .toList();
    List<Goal> kept = new ArrayList<>(part.goals());
    kept.removeAll(exclusions);
    if (exclusions.isEmpty()
        || exclusions.size() > MOST
        || !kept.stream().allMatch(Exclusions::isHarmless)
        || dependencies.keyWithin(counted, part.context(), all).size() > MOST_FREE) {
      return Optional.empty();
    }
    Subproblem rest = withGoals(part, kept);
    List<RuledOut> ruledOut = new ArrayList<>();
    for (Goal exclusion : exclusions) {
      ruledOut.add(
          new RuledOut(
              withGoals(part, Stream.concat(kept.stream(), opposite(exclusion).stream()).toList()),
              exclusion instanceof Goal.Absent absent ? joined.inside(absent.body()) : joined));
      kept.add(exclusion);
    }
    return Optional.of(new Exclusions(rest, ruledOut));
  }

  /**
   * Whether the opposite of a goal is an equality of ids, or a table with no variable of its own.
   */
  private static boolean excludes(Goal goal, Representations held) {
    if (goal instanceof Goal.Absent absent) {
      Conjunction body = absent.body();
      return body.optional().isEmpty()
          && body.deferred().isEmpty()
          && body.atoms().size() == 1
          && body.atoms().get(0) instanceof Atom.Stored atom
          && !atom.isGrowing()
          && atom.variables().equals(body.context())
          && body.goals().stream()
              .allMatch(each -> each instanceof Atom || each instanceof Goal.NotNull);
    }
    return goal instanceof Goal.Check check
        && check.condition() instanceof Expr.Comparison comparison
        && comparison.operator() == CompareOp.NOT_EQUAL
        && comparison.left() instanceof Variable left
        && comparison.right() instanceof Variable right
        && !left.equals(right)
        && held.shareIds(left, right);
  }

  private static List<Goal> opposite(Goal exclusion) {
    if (exclusion instanceof Goal.Absent absent) {
      return absent.body().goals();
    }
    Expr.Comparison differs = (Expr.Comparison) ((Goal.Check) exclusion).condition();
    return List.of(
        new Goal.Check(new Expr.Comparison(differs.left(), CompareOp.EQUAL, differs.right())));
  }

  /**
   * Further down, the goal is met when the loops get there, with the indexes that they have anyway.
   */
  private static boolean hasList(Variable variable, Subproblem part, Binder binder) {
    return part.goals().stream()
        .anyMatch(
            goal ->
                goal instanceof Atom.Stored atom
                    && binder.hasEntered(atom)
                    && atom.variables().contains(variable));
  }

  /**
   * The rest meets values that the query has ruled out, so it must run nothing that could fail on
   * them.
   */
  private static boolean isHarmless(Goal goal) {
    if (goal instanceof Goal.Absent absent) {
      return absent.body().optional().isEmpty()
          && absent.body().deferred().isEmpty()
          && absent.body().goals().stream().allMatch(Exclusions::isHarmless);
    }
    return goal instanceof Goal.Check check
        ? !check.condition().hasCall()
        : !(goal instanceof Atom atom && atom.isGrowing());
  }

  private static Subproblem withGoals(Subproblem part, List<Goal> goals) {
    return new Subproblem(
        List.copyOf(goals), part.open(), VariableSets.minus(Goal.variablesOf(goals), part.open()));
  }
}
