package dev.cmjoin.processor.plan;

import dev.cmjoin.annotations.Mode;
import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.catalog.Exponent;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.logical.AggregateFunction;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.Output;
import dev.cmjoin.processor.logical.TableAtom;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.loop.CostStep;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.plan.lower.Subquery;
import dev.cmjoin.processor.plan.order.WorkBounds;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a query runs, and what that costs at worst.
 *
 * @param subqueries one for each join of the program
 * @param order the variables in the order of their binding
 * @param indexes a description of each index that the program builds
 * @param unforcedWorkBound what {@code workBound} would be, if the method forces a mode or an order
 * @param views for the rule that gives the result, what runs before it
 * @param lists the plan of each list, by its place in the head
 * @param variants if each call chooses among several plans, all of them, and this one first;
 *     otherwise empty
 */
public record Plan(
    LogicalQuery query,
    Bounds bounds,
    Mode mode,
    List<Subquery> subqueries,
    LoopProgram program,
    List<String> order,
    List<String> indexes,
    Exponent workBound,
    @Nullable Exponent unforcedWorkBound,
    Views views,
    SortedMap<Integer, Plan> lists,
    List<Variant> variants) {
  /**
   * One of several plans with the same work bound.
   *
   * @param start the variable of its first loop
   * @param cost how a call estimates it
   */
  public record Variant(Variable start, Plan plan, List<CostStep> cost) {
    /** Words that follow its start, if it is not in the mode that the bounds pick. */
    public String otherMode() {
      return plan.mode() == plan.bounds().mode() ? "" : " in mode " + plan.mode();
    }
  }

  /**
   * The other rules of a query.
   *
   * @param written all its rules as they were checked
   * @param optimised all its rules as they run
   * @param strata each cycle, and each other view, after those that it reads
   */
  public record Views(
      LogicalProgram written, LogicalProgram optimised, List<List<ViewPlan>> strata) {
    public Stream<ViewPlan> all() {
      return strata.stream().flatMap(List::stream);
    }

    public Stream<Plan> plans() {
      return all().flatMap(view -> view.rules().stream()).map(ViewPlan.Rule::plan);
    }
  }

  public Plan with(Views others) {
    return new Plan(
        query,
        bounds,
        mode,
        subqueries,
        program,
        order,
        indexes,
        workBound,
        unforcedWorkBound,
        others,
        lists,
        variants);
  }

  Plan with(LoopProgram other) {
    return new Plan(
        query,
        bounds,
        mode,
        subqueries,
        other,
        order,
        indexes,
        workBound,
        unforcedWorkBound,
        views,
        lists,
        variants);
  }

  Plan withVariants(List<Variant> all) {
    return new Plan(
        query,
        bounds,
        mode,
        subqueries,
        program,
        order,
        indexes,
        workBound,
        unforcedWorkBound,
        views,
        lists,
        all);
  }

  /** The plans that a call may choose instead of this one. */
  public List<Variant> alternatives() {
    return variants.isEmpty() ? variants : variants.subList(1, variants.size());
  }

  /** The greatest work bound among all rules of the query. */
  public Exponent totalWorkBound() {
    return views.plans().map(Plan::workBound).reduce(workBound, Exponent::max);
  }

  /**
   * Whether the plan is worst-case optimal: its work stays within the size of the input, or of the
   * result with every named variable returned.
   */
  public boolean optimal() {
    return !workBound.exceeds(bounds.rho3().max(WorkBounds.ofInputs(query)))
        && views.plans().allMatch(Plan::optimal);
  }

  /**
   * The primitive columns of a table that are counted. The loops count the rows instead and may
   * never read such a column, so the loader must be told to check it for empty cells.
   */
  public List<TableColumn> checkedColumns(TableSchema table) {
    Set<Variable> counted = new HashSet<>();
    for (Output output : query.withLists().flatMap(path -> path.head().stream()).toList()) {
      if (output instanceof Output.Aggregate count
          && count.function() == AggregateFunction.COUNT
          && count.value() != null) {
        counted.addAll(count.value().variables());
      }
    }
    return query
        .body()
        .withNested()
        .flatMap(scope -> scope.tables().stream())
        .filter(atom -> atom.source().equals(table))
        .flatMap(atom -> atom.bindings().stream())
        .filter(
            binding ->
                binding.column().type().isPrimitive() && counted.contains(binding.variable()))
        .map(TableAtom.Binding::column)
        .distinct()
        .toList();
  }

  @Override
  public String toString() {
    return views.all().map(ViewPlan::toString).collect(Collectors.joining()) + loops();
  }

  /** The printed loops of the rule and of its lists. */
  public String loops() {
    return program
        + lists.entrySet().stream()
            .map(
                list -> {
                  Sink.Parent parent =
                      Objects.requireNonNull(list.getValue().program().sink().parent());
                  return "list %d, %s (%s):\n%s"
                      .formatted(
                          list.getKey() + 1,
                          parent.isCorrelated() ? "for each" : "at once for all",
                          VariableSets.names(parent.keys()),
                          list.getValue().toString().indent(2));
                })
            .collect(Collectors.joining());
  }
}
