package dev.cmjoin.processor.plan.order;

import dev.cmjoin.processor.bound.dependency.Dependency;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.TableAtom;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.loop.Scratch;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.Conjunction;
import dev.cmjoin.processor.physical.Goal;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Tracks which variables are bound at the current point of a loop nest, and how far each trie has
 * been descended. It emits each probe, look-up and test as soon as its inputs are bound.
 */
final class Binder {
  private final SearchContext context;
  private final Set<Variable> bound = new LinkedHashSet<>();
  private final Set<Variable> loopedOver = new HashSet<>();
  private final Map<Atom, TrieCursor> cursors = new HashMap<>();

  private final NestWriter code;

  private double estimatedRuns = 1;

  Binder(SearchContext context, NestWriter code) {
    this.context = context;
    this.code = code;
  }

  /** A copy of this state, for planning a procedure that is called from here. */
  Binder fork() {
    Binder fork = new Binder(context, code.fork());
    fork.bound.addAll(bound);
    fork.loopedOver.addAll(loopedOver);
    fork.cursors.putAll(cursors);
    fork.estimatedRuns = estimatedRuns;
    return fork;
  }

  /** How often the code here runs, by the {@link CostModel}. */
  double estimatedRuns() {
    return estimatedRuns;
  }

  void scaleRuns(double factor) {
    estimatedRuns *= factor;
  }

  /** The bound variables, in the order in which they were bound. */
  Set<Variable> bound() {
    return bound;
  }

  NestWriter code() {
    return code;
  }

  boolean hasEntered(Atom atom) {
    return cursors.containsKey(atom);
  }

  /**
   * Emits and removes every goal that needs no further loop, and binds the variables that those
   * goals determine. Cheap tests come first, then filter functions, then negations, which are
   * passed to {@code forbid}. Functions that define a variable come last, so that a filter can keep
   * them from throwing.
   */
  void settle(List<Goal> goals, Consumer<Conjunction> forbid) {
    do {
      do {
        test(goals, goal -> goal instanceof Goal.NotNull);
        enter(goals);
        test(
            goals,
            goal ->
                goal instanceof Atom.Axis
                    || (goal instanceof Goal.Check check && !check.condition().hasCall()));
      } while (define(goals, false) || lookUp(goals));
      test(goals, goal -> goal instanceof Goal.Check);
      for (Goal goal : List.copyOf(goals)) {
        if (goal instanceof Goal.Absent absent && bound.containsAll(goal.variables())) {
          goals.remove(goal);
          forbid.accept(absent.body());
        }
      }
    } while (define(goals, true));
  }

  /** Where a loop would find the values of a variable. */
  Candidates candidates(Variable variable, List<Goal> goals) {
    List<TrieCursor> roots = new ArrayList<>();
    List<TrieCursor> lists = new ArrayList<>();
    List<Goal> limits = new ArrayList<>();
    Atom.Axis upwards = null;
    for (Goal goal : goals) {
      if (!goal.variables().contains(variable)) {
        continue;
      }
      boolean isLast = VariableSets.minus(goal.variables(), bound).size() == 1;
      if (goal instanceof Atom.Axis axis) {
        if (isLast && axis.upper().position().equals(variable)) {
          upwards = axis;
        } else if (isLast) {
          limits.add(axis);
        }
      } else if (goal instanceof Atom atom) {
        (hasEntered(atom) ? lists : roots).add(cursor(atom).then(variable));
      } else if (isLast && isRange(goal, variable)) {
        limits.add(goal);
      }
    }
    if (roots.stream().anyMatch(root -> !root.atom().isGrowing())) {
      roots.removeIf(root -> root.atom().isGrowing());
    }
    // A growing trie has no sorted arrays to walk, so even one of its lists is an intersection.
    List<TrieCursor> walked = lists.isEmpty() ? roots.stream().limit(1).toList() : lists;
    if (walked.stream().anyMatch(list -> list.atom().isGrowing())) {
      return new Candidates(variable, new Candidates.Shared(walked), limits);
    }
    List<Variable> order = List.copyOf(bound);
    lists.sort(Comparator.comparing(list -> order.indexOf(list.parent().variable())));
    if (upwards != null) {
      return new Candidates(
          variable,
          new Candidates.Ancestors(upwards, lists.isEmpty() ? null : lists.get(lists.size() - 1)),
          List.of());
    }
    Candidates.Source source =
        switch (lists.size()) {
          case 0 -> new Candidates.Roots(roots);
          case 1 -> new Candidates.Entries(lists.get(0));
          default -> new Candidates.Shared(lists);
        };
    return new Candidates(variable, source, limits);
  }

  /** Opens a loop, and removes the goals that all of its values are sure to satisfy. */
  void loop(Candidates candidates, List<Goal> goals, Set<Variable> recurring) {
    code.loop(candidates, recurring);
    bound.add(candidates.variable());
    loopedOver.add(candidates.variable());
    candidates.certain().forEach(cursor -> cursors.put(cursor.atom(), cursor));
    goals.removeAll(candidates.settled());
  }

  /** Opens a loop over buffered rows, which binds a variable to each column. */
  void loopOverRows(Scratch rows, List<Variable> columns) {
    code.loopOverRows(rows, columns);
    bound.addAll(columns);
    loopedOver.addAll(columns);
  }

  /** Binds variables whose ids the procedure is passed. */
  void give(List<Variable> keys) {
    bound.addAll(keys);
    loopedOver.addAll(keys);
  }

  /**
   * Opens the loop over the new rows of a recursive view, and returns the variable of those rows.
   */
  Variable loopOverDelta(Atom.Stored delta) {
    TableAtom table = delta.table().orElseThrow();
    List<Variable> columns =
        List.copyOf(VariableSets.minus(delta.variables(), List.of(table.row())));
    code.loopOverDelta(table, columns);
    bound.add(table.row());
    bound.addAll(columns);
    loopedOver.add(table.row());
    return table.row();
  }

  /** Whether a goal confines the ids of a variable to a range, once the other side is known. */
  boolean isRange(Goal goal, Variable variable) {
    return goal instanceof Goal.Check check
        && context.goals().representations().confines(check.condition(), variable);
  }

  /** Whether the code here may meet the same value of a variable again. */
  boolean repeats(Variable variable) {
    return loopedOver.stream().anyMatch(other -> !other.equals(variable));
  }

  /** The next variable of the user's forced order that a loop could bind, if any. */
  Optional<Variable> nextForced(List<Goal> goals) {
    List<String> forced = context.forced();
    return forced.isEmpty()
        ? Optional.empty()
        : loopable(goals).stream()
            .filter(variable -> forced.contains(variable.name()))
            .min(Comparator.comparing(variable -> forced.indexOf(variable.name())));
  }

  /** The unbound variables that a loop could bind, since they are columns of some trie. */
  Set<Variable> loopable(List<Goal> goals) {
    return VariableSets.minus(
        Goal.variablesOf(
            goals.stream()
                .filter(goal -> goal instanceof Atom && !(goal instanceof Atom.Axis))
                .toList()),
        bound);
  }

  private TrieCursor cursor(Atom atom) {
    return cursors.getOrDefault(atom, new TrieCursor(atom, List.of()));
  }

  private void enter(List<Goal> goals) {
    for (Goal goal : List.copyOf(goals)) {
      if (goal instanceof Atom atom && !(goal instanceof Atom.Axis)) {
        for (Variable variable : inOrderOfEntry(atom)) {
          if (atom.variables().contains(variable) && !cursor(atom).prefix().contains(variable)) {
            cursors.put(atom, cursor(atom).then(variable));
            code.probe(cursor(atom));
            scaleRuns(context.costs().selectivity(cursor(atom)));
          }
        }
        if (hasEntered(atom) && bound.containsAll(atom.variables())) {
          goals.remove(goal);
        }
      }
    }
    test(goals, goal -> goal instanceof Atom && goal.variables().isEmpty());
  }

  /**
   * The bound variables, outermost first. If the loops have entered the same table at one of them,
   * that one leads: its list is in the cache, and the two atoms may share an index.
   */
  private Set<Variable> inOrderOfEntry(Atom atom) {
    if (hasEntered(atom)
        || !(atom instanceof Atom.Stored stored)
        || atom.table().isEmpty()
        || VariableSets.common(atom.variables(), bound).size() < 2) {
      return bound;
    }
    Set<Variable> order = new LinkedHashSet<>();
    for (Variable variable : bound) {
      if (atom.variables().contains(variable)
          && cursors.values().stream().anyMatch(other -> startsAlike(other, stored, variable))) {
        order.add(variable);
      }
    }
    order.addAll(bound);
    return order;
  }

  private static boolean startsAlike(TrieCursor entered, Atom.Stored atom, Variable root) {
    return entered.prefix().get(0).equals(root)
        && entered.atom() instanceof Atom.Stored other
        && other.table().isPresent()
        && other.name().equals(atom.name())
        && Objects.equals(other.site(root).column(), atom.site(root).column());
  }

  private void test(List<Goal> goals, Predicate<Goal> kind) {
    for (Goal goal : List.copyOf(goals)) {
      if (kind.test(goal) && bound.containsAll(goal.variables())) {
        goals.remove(goal);
        code.test(goal, this::repeats);
      }
    }
  }

  private boolean define(List<Goal> goals, boolean byCall) {
    for (Goal goal : goals) {
      if (goal instanceof Goal.Check check && check.condition().hasCall() == byCall) {
        for (Dependency way : Dependency.impliedBy(check.condition())) {
          Variable variable = way.to();
          if (!bound.contains(variable)
              && bound.containsAll(way.from())
              && mayBind(variable, goals)
              && (check.condition() instanceof Expr.Definition
                  || context.goals().representations().isGrowing(variable)
                  || !context.goals().representations().isObject(variable))) {
            code.define(variable, check.condition(), this::repeats);
            scaleRuns(bound.isEmpty() ? context.costs().selectivityOfOneValue(variable) : 1);
            bound.add(variable);
            return goals.remove(goal);
          }
        }
      }
    }
    return false;
  }

  private boolean lookUp(List<Goal> goals) {
    for (Goal goal : goals) {
      if (goal instanceof Atom atom && hasEntered(atom) && !atom.isGrowing()) {
        for (Variable variable :
            VariableSets.minus(
                atom.projectedDependencies().closure(VariableSets.common(atom.variables(), bound)),
                bound)) {
          if (mayBind(variable, goals)) {
            cursors.put(atom, cursor(atom).then(variable));
            code.lookUp(cursor(atom));
            return bound.add(variable);
          }
        }
      }
    }
    return false;
  }

  private boolean mayBind(Variable variable, List<Goal> goals) {
    return !context.forced().contains(variable.name())
        || !loopable(goals).contains(variable)
        || nextForced(goals).orElseThrow().equals(variable);
  }
}
