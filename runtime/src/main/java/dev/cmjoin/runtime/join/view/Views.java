package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.join.TableWorker;
import dev.cmjoin.runtime.join.Values;
import dev.cmjoin.runtime.join.table.ExtendedDictionary;
import dev.cmjoin.runtime.join.worker.Call;
import dev.cmjoin.runtime.join.worker.WorkerPool;
import dev.cmjoin.runtime.value.Dictionary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The views of one call of a query. Generated code registers their rules, and a view is computed
 * when the first worker asks for its rows.
 */
public final class Views {
  private static final int WAIT_MILLIS = 5;

  /** What fills a view before any round. */
  private record BaseRule(View target, Consumer<ViewBuilder> run) {}

  private final List<BaseRule> rules = new ArrayList<>();
  private final List<Fixpoint.Rule<?>> recursiveRules = new ArrayList<>();
  private final Map<View, ViewRows> computed = new ConcurrentHashMap<>();
  private final Map<View, ViewBuilder> growing = new ConcurrentHashMap<>();
  private @Nullable Call call;

  /** Starts with no rules. */
  public Views() {}

  /** Adds a rule whose loops insert its rows. */
  public <W extends ViewWorker> void rule(
      View target, Function<Call, W> workers, Consumer<W> join) {
    rules.add(
        new BaseRule(
            target,
            rows -> {
              Call part = call().part(Long.MAX_VALUE);
              WorkerPool<W> pool = new WorkerPool<>(part, workers);
              pool.run(join, part.query.settings().parallelism());
              pool.workers().forEach(rows::take);
              part.report(pool.workers(), 0);
            }));
  }

  /** Adds a rule that groups or sorts. {@code limit} is the most rows that it may give. */
  public <W extends TableWorker<int[]>> void tabulatedRule(
      View target, Function<Call, W> workers, List<Consumer<W>> joins, @Nullable Number limit) {
    rules.add(
        new BaseRule(
            target,
            rows ->
                TableWorker.<int[], W>run(
                    call().part(Values.limit(limit, call().query.name())),
                    workers,
                    joins,
                    rows::add)));
  }

  /** Adds a rule that runs in each round in which {@code changed} has new rows. */
  public <W extends ViewWorker> void recursiveRule(
      View target, View changed, Function<Call, W> workers, Consumer<W> join) {
    recursiveRules.add(new Fixpoint.Rule<>(target, changed, workers, join));
  }

  /** Fills a view with the kept records of another method, given the accessor of each column. */
  public <R> void records(
      View target, Index<? extends List<?>> records, List<Function<R, ?>> columns) {
    rules.add(
        new BaseRule(
            target,
            rows -> {
              int[] row = new int[columns.size()];
              @SuppressWarnings("unchecked") // Generated code names the method's own record.
              List<R> all = (List<R>) call().build(records);
              for (R record : all) {
                Arrays.setAll(
                    row, column -> rows.values(column).add(columns.get(column).apply(record)));
                rows.add(row);
              }
            }));
  }

  /** Names the call that the views are computed for, and returns them. */
  public Views in(Call whole) {
    call = whole;
    return this;
  }

  /** All rows of a view. */
  public ViewRows rows(View view) {
    ViewRows known = view.isKept ? view.kept : computed.get(view);
    if (known != null) {
      return known;
    } else if (view.isKept) {
      return keep(view);
    }
    compute(view);
    return Objects.requireNonNull(computed.get(view));
  }

  /** A view that is being computed, for its own rules. */
  public ViewBuilder growing(View view) {
    return Objects.requireNonNull(growing.get(view), view.name);
  }

  private void compute(View view) {
    Map<Dictionary<?>, ExtendedDictionary<?>> dictionaries = new HashMap<>();
    List<Fixpoint.Rule<?>> recursive =
        recursiveRules.stream().filter(rule -> view.cycle.contains(rule.target())).toList();
    view.cycle.forEach(
        each ->
            growing.put(each, new ViewBuilder(each, !recursive.isEmpty(), call(), dictionaries)));
    for (BaseRule rule : rules) {
      if (view.cycle.contains(rule.target)) {
        rule.run.accept(growing(rule.target));
      }
    }
    if (!recursive.isEmpty()) {
      new Fixpoint(call(), view.cycle, recursive, this::growing).run();
    }
    view.cycle.forEach(
        each -> computed.put(each, Objects.requireNonNull(growing.remove(each)).finish()));
  }

  /** One call computes a kept view while the others wait. If it fails, the next one tries. */
  private ViewRows keep(View view) {
    while (!tryLock(view)) {
      call().check();
    }
    try {
      ViewRows rows = view.kept;
      if (rows == null) {
        compute(view);
        rows = Objects.requireNonNull(computed.get(view));
        view.kept = rows;
      }
      return rows;
    } finally {
      view.building.unlock();
    }
  }

  private static boolean tryLock(View view) {
    try {
      return view.building.tryLock(WAIT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      // The call's next check sees the flag and throws.
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private Call call() {
    return Objects.requireNonNull(call, "in() comes first");
  }
}
