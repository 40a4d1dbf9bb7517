package dev.cmjoin.processor.plan.program;

import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.catalog.ViewTraits;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.TableAtom;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.logical.program.Strata;
import dev.cmjoin.processor.logical.program.ViewRules;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.Planner;
import dev.cmjoin.processor.plan.Variants;
import dev.cmjoin.processor.plan.ViewPlan;
import dev.cmjoin.processor.plan.order.CostModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Plans every rule of a query. A recursive rule is planned once for each atom of its cycle, which
 * then reads only new rows.
 */
public final class ProgramPlanner {
  private final LogicalProgram program;
  private final CostModel costs;

  private ProgramPlanner(LogicalProgram program, CostModel costs) {
    this.program = program;
    this.costs = costs;
  }

  /**
   * The plan of the result, with those of its views.
   *
   * @param optimised the rules that are to run, with the sizes of their views
   */
  public static Plan plan(
      LogicalProgram written, LogicalProgram optimised, Bounds bounds, CostModel costs) {
    LogicalProgram program = ColumnTraits.annotate(optimised);
    ProgramPlanner planner = new ProgramPlanner(program, costs);
    Set<String> needed =
        Strata.reachable(
            LogicalProgram.readBy(List.of(program.result())),
            name ->
                readsRecords(program.view(name))
                    ? Set.of()
                    : LogicalProgram.readBy(program.view(name).rules()));
    List<List<ViewPlan>> strata =
        program.strata().stream()
            .filter(needed::containsAll)
            .map(
                stratum ->
                    stratum.stream()
                        .map(name -> planner.plan(program.view(name), stratum))
                        .toList())
            .toList();
    return Variants.plan(SeparateDictionaries.apply(program.result()), bounds, costs)
        .with(new Plan.Views(written, program, strata));
  }

  /**
   * Whether a view is filled from the kept result of a method. A {@code Node} in a record has lost
   * its rank.
   */
  static boolean readsRecords(ViewRules view) {
    return view.materialized() != null
        && view.schema().columns().stream()
            .noneMatch(column -> column.type().kind() == ScalarType.Kind.NODE);
  }

  private ViewPlan plan(ViewRules view, List<String> stratum) {
    boolean isRecursive = program.isRecursive(stratum);
    List<ViewPlan.Rule> plans = new ArrayList<>();
    for (LogicalQuery rule : readsRecords(view) ? List.<LogicalQuery>of() : view.rules()) {
      List<TableAtom> recursive = LogicalProgram.atomsOf(stratum, rule);
      if (recursive.isEmpty()) {
        plans.add(new ViewPlan.Rule(plan(rule, view, isRecursive), null));
      }
      for (TableAtom delta : recursive) {
        LogicalQuery variant =
            rule.mapTables(
                atom ->
                    recursive.contains(atom)
                        ? atom.on(
                            inRound(
                                atom.source(),
                                atom.equals(delta)
                                    ? ViewTraits.Reading.DELTA
                                    : ViewTraits.Reading.GROWING))
                        : atom);
        plans.add(new ViewPlan.Rule(plan(variant, view, true), delta.source().name()));
      }
    }
    return new ViewPlan(view, isRecursive, List.copyOf(plans));
  }

  private Plan plan(LogicalQuery rule, ViewRules view, boolean isRecursive) {
    return Planner.plan(
        SeparateDictionaries.apply(rule),
        Bounds.of(rule),
        costs,
        new Sink.Target(view.schema(), isRecursive));
  }

  /**
   * While it grows, a view has no key: a group of a {@code min} has one value after another. The
   * rows of one round do have it.
   */
  private static TableSchema inRound(TableSchema view, ViewTraits.Reading reading) {
    if (reading == ViewTraits.Reading.DELTA) {
      return view.with(view.traits().with(reading));
    }
    return TableSchema.ofView(
        view.name(),
        view.columns().stream()
            .map(column -> new TableColumn(column.name(), column.header(), column.type(), false))
            .toList(),
        view.traits().with(reading));
  }
}
