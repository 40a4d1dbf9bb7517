package dev.cmjoin.processor.plan.lower;

import dev.cmjoin.processor.bound.dependency.Dependency;
import dev.cmjoin.processor.catalog.ViewTraits;
import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Scope;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.physical.ColumnRef;
import dev.cmjoin.processor.physical.ScopeVariables;
import dev.cmjoin.processor.physical.SelectionSpec;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Splits a scope's conditions in two. A comparison with a literal, or of two cells of one row, is
 * pushed down into the index, so that it is tested once, when that is built. The others are left to
 * the loops.
 */
final class Filters {
  private final Map<Variable, List<Expr.Comparison>> pushed = new TreeMap<>();
  private final List<SelectionSpec.Related> related = new ArrayList<>();
  private final List<Expr> remaining = new ArrayList<>();
  private final Set<Variable> constants = new TreeSet<>();
  private final Set<Variable> nullable;

  Filters(Scope scope, Set<Variable> outer, Set<Variable> required) {
    nullable =
        VariableSets.minus(ScopeVariables.nullable(scope), VariableSets.union(outer, required));
    Set<Variable> own = VariableSets.minus(scope.stored(), outer);
    // The rows of a round are in no index that could be filtered.
    scope.tables().stream()
        .filter(atom -> atom.source().reading() != ViewTraits.Reading.COMPLETE)
        .forEach(atom -> atom.variables().forEach(own::remove));
    for (Expr condition : Implications.addTo(scope.conditions())) {
      Optional<SelectionSpec.Related> ofOneRow =
          condition instanceof Expr.Comparison comparison && own.containsAll(comparison.variables())
              ? ofOneRow(comparison, scope)
              : Optional.empty();
      if (condition instanceof Expr.Comparison comparison
          && comparison.left() instanceof Variable variable
          && own.contains(variable)
          && comparison.right() instanceof Expr.Literal) {
        pushed.computeIfAbsent(variable, unused -> new ArrayList<>()).add(comparison);
        if (comparison.operator() == CompareOp.EQUAL) {
          constants.add(variable);
        }
      } else if (ofOneRow.isPresent()) {
        related.add(ofOneRow.get());
      } else if (!(condition instanceof Expr.IsNull test
          && test.negated()
          && test.operand() instanceof Variable tested
          && own.contains(tested))) {
        // For `x is not null` it is enough that x is not among the nullable variables.
        remaining.add(condition);
      }
    }
  }

  /**
   * A comparison as one of two cells of a row, if it is that. A variable that is also joined on
   * stays with the loops, where its range narrows the other tables too.
   */
  private static Optional<SelectionSpec.Related> ofOneRow(Expr.Comparison comparison, Scope scope) {
    List<ColumnRef> all = ScopeVariables.sites(scope);
    List<ColumnRef> sites =
        comparison.operands().stream()
            .flatMap(side -> all.stream().filter(site -> site.variable().equals(side)))
            .toList();
    if (comparison.operator() == CompareOp.EQUAL || sites.size() != 2) {
      return Optional.empty();
    }
    ColumnRef left = sites.get(0);
    ColumnRef right = sites.get(1);
    return left.variable().equals(comparison.left())
            && right.variable().equals(comparison.right())
            && !left.variable().equals(right.variable())
            && left.owner().equals(right.owner())
            && scope.tables().stream()
                .anyMatch(table -> table.row().equals(left.owner()) && !table.source().isView())
            && Objects.equals(left.variable().type(), right.variable().type())
        ? Optional.of(new SelectionSpec.Related(left, comparison.operator(), right))
        : Optional.empty();
  }

  /** The conditions that are left for the loops. */
  List<Expr> remaining() {
    return remaining;
  }

  Set<Variable> constants() {
    return constants;
  }

  Set<Variable> nullable() {
    return nullable;
  }

  /** The comparison that makes a variable a constant. */
  Expr definition(Variable constant) {
    return comparisons(constant).stream()
        .filter(comparison -> comparison.operator() == CompareOp.EQUAL)
        .findFirst()
        .orElseThrow();
  }

  SelectionSpec select(Variable owner, List<ColumnRef> sites) {
    Set<SelectionSpec.Filter> filters = new LinkedHashSet<>();
    for (ColumnRef site : sites) {
      List<Expr.Comparison> comparisons = comparisons(site.variable());
      comparisons.forEach(
          comparison ->
              filters.add(
                  new SelectionSpec.Compared(
                      site, comparison.operator(), (Expr.Literal) comparison.right())));
      if (comparisons.isEmpty() && site.mayBeEmpty() && !nullable.contains(site.variable())) {
        filters.add(new SelectionSpec.Present(site));
      }
    }
    related.stream().filter(filter -> filter.left().owner().equals(owner)).forEach(filters::add);
    return new SelectionSpec(owner, List.copyOf(filters));
  }

  /**
   * The functional dependencies of these columns: each depends on its row or node, or on nothing if
   * it equals a literal.
   */
  List<Dependency> dependencies(List<ColumnRef> sites) {
    return sites.stream()
        .map(
            site ->
                new Dependency(
                    constants.contains(site.variable()) ? Set.of() : Set.of(site.owner()),
                    site.variable()))
        .toList();
  }

  private List<Expr.Comparison> comparisons(Variable variable) {
    return pushed.getOrDefault(variable, List.of());
  }
}
