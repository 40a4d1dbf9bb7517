package dev.cmjoin.processor.plan;

import dev.cmjoin.annotations.Mode;
import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.bound.dependency.FunctionalDependencies;
import dev.cmjoin.processor.catalog.Exponent;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.Output;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.loop.pass.Passes;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Conjunction;
import dev.cmjoin.processor.physical.Representations;
import dev.cmjoin.processor.physical.ScopeVariables;
import dev.cmjoin.processor.physical.TrieCursor;
import dev.cmjoin.processor.plan.lower.ListRows;
import dev.cmjoin.processor.plan.lower.Lowering;
import dev.cmjoin.processor.plan.lower.Subqueries;
import dev.cmjoin.processor.plan.lower.Subquery;
import dev.cmjoin.processor.plan.order.CostModel;
import dev.cmjoin.processor.plan.order.Demand;
import dev.cmjoin.processor.plan.order.NestBuilder;
import dev.cmjoin.processor.plan.order.OrderSearch;
import dev.cmjoin.processor.plan.order.SearchContext;
import dev.cmjoin.processor.plan.order.VariableRanking;
import dev.cmjoin.processor.plan.order.WorkBounds;
import dev.cmjoin.processor.plan.translate.GoalTranslator;
import dev.cmjoin.processor.plan.translate.HeadTranslator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a query. It divides it into subqueries, lowers each to atoms, searches for the best loop
 * nest of each, and runs the passes over the result.
 */
public final class Planner {

  private final LogicalQuery query;
  private final Bounds bounds;
  private final CostModel costs;
  private final Sink.@Nullable Target target;

  /**
   * The query whose list is planned, or else {@link #query}. All its lists hold each variable in
   * one way.
   */
  private final LogicalQuery whole;

  private final Sink.@Nullable Parent parent;

  /** The variables that the first loop must choose from, or none if it is free. */
  private Set<Variable> start = Set.of();

  private List<Set<Variable>> starts = List.of();

  private Planner(
      LogicalQuery query, Bounds bounds, CostModel costs, Sink.@Nullable Target target) {
    this(query, bounds, costs, target, query, null);
  }

  private Planner(
      LogicalQuery query,
      Bounds bounds,
      CostModel costs,
      Sink.@Nullable Target target,
      LogicalQuery whole,
      Sink.@Nullable Parent parent) {
    this.whole = whole;
    this.parent = parent;
    this.target = target;
    this.query = query;
    this.bounds = bounds;
    this.costs = costs;
  }

  public static Plan plan(LogicalQuery query, Bounds bounds, CostModel costs) {
    return plan(query, bounds, costs, Passes::run);
  }

  /** A planner of a query's result, which can be asked for several plans. */
  static Planner of(LogicalQuery query, Bounds bounds, CostModel costs) {
    return new Planner(query, bounds, costs, null);
  }

  /**
   * The plan whose first loop binds one of these variables, or any if there are none. No pass has
   * run on it.
   */
  Plan from(Set<Variable> first) {
    start = first;
    return plan(bounds.mode(), List.of(), null, UnaryOperator.identity());
  }

  /** The plan in a mode, on which no pass has run. */
  Plan in(Mode mode) {
    start = Set.of();
    return plan(mode, List.of(), null, UnaryOperator.identity());
  }

  /** Where the plan that was made last could begin. */
  List<Set<Variable>> starts() {
    return starts;
  }

  /** Plans a rule that fills a view. */
  public static Plan plan(LogicalQuery query, Bounds bounds, CostModel costs, Sink.Target target) {
    return plan(query, bounds, costs, target, Passes::run);
  }

  /** The same with the given passes in place of the standard ones. */
  public static Plan plan(
      LogicalQuery query,
      Bounds bounds,
      CostModel costs,
      Sink.Target target,
      UnaryOperator<LoopProgram> passes) {
    Mode mode = query.method().mode();
    return new Planner(query, bounds, costs, target)
        .plan(mode == Mode.AUTO ? bounds.mode() : mode, List.of(), null, passes);
  }

  /** Plans with the given passes in place of the standard ones, to show the effect of each. */
  public static Plan plan(
      LogicalQuery query, Bounds bounds, CostModel costs, UnaryOperator<LoopProgram> passes) {
    Planner planner = new Planner(query, bounds, costs, null);
    QueryMethod method = query.method();
    boolean isForced = method.mode() != Mode.AUTO || !method.order().isEmpty();
    Exponent unforcedWork =
        isForced
            ? planner.plan(bounds.mode(), List.of(), null, UnaryOperator.identity()).workBound()
            : null;
    return planner.plan(
        method.mode() == Mode.AUTO ? bounds.mode() : method.mode(),
        method.order(),
        unforcedWork,
        passes);
  }

  private Plan plan(
      Mode mode,
      List<String> forced,
      @Nullable Exponent unforcedWork,
      UnaryOperator<LoopProgram> passes) {
    List<Subquery> subqueries =
        viewDropsRepeats() ? List.of(Subqueries.ofInserts(query)) : Subqueries.of(query);
    Lowering lowering = new Lowering(query, mode);
    List<Conjunction> bodies =
        subqueries.stream().map(each -> lowering.lower(each, forced)).toList();
    Representations held = new Representations(whole, lowering.nullable());
    GoalTranslator goals = new GoalTranslator(query.method().title(), held);
    List<Variable> columns = subqueries.get(0).plain();
    HeadTranslator head = new HeadTranslator(query, subqueries.get(0), goals, target, parent);
    Sink sink = head.sink(groupKey(columns, bodies));

    starts = Starts.of(bodies.get(0), held);
    List<Procedure> joins = new ArrayList<>();
    Exponent work = query.hasLists() ? Bounds.ofRows(query) : bounds.result();
    for (Subquery subquery : subqueries) {
      Conjunction body = bodies.get(joins.size());
      OrderSearch search = new OrderSearch(work.max(WorkBounds.ofTables(body)));
      VariableRanking ranking =
          new VariableRanking(subquery, sink.topKey(held).orElse(null), start);
      Demand demand = Demand.ofJoin(subquery, sink, weight -> head.onMatch(subquery, weight));
      OrderSearch.Found found =
          search.run(
              () ->
                  NestBuilder.join(
                      body, demand, new SearchContext(search, ranking, costs, goals, forced)));
      joins.add(found.join());
      work = found.work();
    }

    JoinSurvey survey = new JoinSurvey(Stream.concat(joins.stream(), sink.procedures()).toList());
    Map<Atom.Mapped, Procedure> mappers = new LinkedHashMap<>();
    for (TrieCursor trie : survey.tries()) {
      if (trie.atom() instanceof Atom.Mapped mapped) {
        mappers.computeIfAbsent(mapped, goals::mapper);
      }
    }
    LoopProgram program = passes.apply(new LoopProgram(joins, sink, mappers, survey.tries(), held));
    SortedMap<Integer, Plan> lists = new TreeMap<>();
    for (int term = 0; term < query.head().size(); term++) {
      if (query.head().get(term) instanceof Output.Nested list) {
        lists.put(term, plan(list, mode, work, passes));
      }
    }
    return new Plan(
        query,
        bounds,
        mode,
        subqueries,
        program,
        survey.order(forced),
        Stream.concat(
                survey.indexes().stream(),
                lists.values().stream().flatMap(list -> list.indexes().stream()))
            .distinct()
            .toList(),
        lists.values().stream().map(Plan::workBound).reduce(work, Exponent::max),
        unforcedWork,
        new Plan.Views(LogicalProgram.of(query), LogicalProgram.of(query), List.of()),
        lists,
        List.of());
  }

  /**
   * A list is computed for one parent at a time, which needs no table of all their rows, unless no
   * index leads from the parent's keys or that raises the bound.
   */
  private Plan plan(
      Output.Nested list, Mode mode, Exponent parentWork, UnaryOperator<LoopProgram> passes) {
    LogicalQuery rows = ListRows.of(query, list);
    List<Variable> keys = ListRows.keys(query);
    Bounds own = Bounds.of(rows);
    Function<Boolean, Plan> planned =
        isCorrelated ->
            new Planner(rows, own, costs, null, whole, new Sink.Parent(keys, isCorrelated))
                .plan(mode, List.of(), null, passes);
    if (keys.isEmpty() || !query.body().stored().containsAll(keys)) {
      return planned.apply(false);
    }
    Plan correlated = planned.apply(true);
    if (!correlated.workBound().exceeds(parentWork.max(own.result()))) {
      return correlated;
    }
    Plan grouped = planned.apply(false);
    return correlated.workBound().exceeds(grouped.workBound()) ? grouped : correlated;
  }

  /** A recursive view does so anyway, and computed terms would otherwise be numbered twice. */
  private boolean viewDropsRepeats() {
    Set<Variable> computed = ScopeVariables.computed(query.body(), Set.of());
    return target != null
        && (target.isRecursive()
            || (!query.hasAggregate()
                && query.limit() == null
                && query.head().stream()
                    .flatMap(Output::expressions)
                    .anyMatch(computed::contains)));
  }

  /**
   * The key to group by: a minimal set of the head's non-aggregated variables that functionally
   * determines the others in every subquery.
   */
  private static List<Variable> groupKey(List<Variable> columns, List<Conjunction> bodies) {
    List<FunctionalDependencies> all = bodies.stream().map(Conjunction::dependencies).toList();
    return FunctionalDependencies.key(
        columns,
        (others, column) -> all.stream().allMatch(each -> each.closure(others).contains(column)));
  }
}
