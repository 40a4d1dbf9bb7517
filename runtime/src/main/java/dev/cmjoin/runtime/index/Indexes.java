package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.QueryCancelledException;
import dev.cmjoin.runtime.index.trie.Axis;
import dev.cmjoin.runtime.index.trie.Columns;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.index.trie.TrieBuilder;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.SelectedRows;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.read.ParallelTasks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The indexes of one repository. Queries that describe the same index get the same one. */
public final class Indexes {
  /** The columns of a smaller table do not repay a thread. */
  private static final int MANY_ROWS = 1 << 19;

  // The keys are entries, as linking the methods of a record takes a fresh JVM longer than reading
  // a small file.

  private final Map<Map.Entry<Relation, List<IdColumn>>, Index<Trie>> tries = new LinkedHashMap<>();
  private final Map<Index<Trie>, TrieStatistics> statistics = new HashMap<>();

  /** By the rows, empty for all of them, and their key. Filters that drop none thus share one. */
  private final Map<Map.Entry<Optional<SelectedRows>, List<IdColumn>>, Index<Arrangement>>
      arrangements = new ConcurrentHashMap<>();

  private final Map<Selection, Index<SelectedRows>> selections = new ConcurrentHashMap<>();
  private final Map<Selection, Integer> counts = new ConcurrentHashMap<>();
  private final Map<Step, Index<Axis>> axes = new HashMap<>();

  private final Map<String, Index<? extends List<?>>> results = new HashMap<>();

  private final Settings settings;
  private final ParallelTasks threads;

  /** Starts with none. */
  public Indexes(Settings settings) {
    this.settings = settings;
    threads = new ParallelTasks(settings.parallelism());
  }

  /** Builds indexes side by side. Each checkpoint runs now and then, and cancels by throwing. */
  public void build(List<? extends Index<?>> some, Runnable checkpoint) {
    threads.forEach(some, index -> index.get(checkpoint));
  }

  /** The trie of a relation, with one level for each of these columns. */
  public Index<Trie> trie(Relation relation, IdColumn... columns) {
    List<IdColumn> levels = List.of(columns);
    return tries.computeIfAbsent(
        Map.entry(relation, levels),
        layout -> {
          Index<Trie> trie = new Index<>(checkpoint -> build(relation, levels, checkpoint));
          statistics.put(trie, new TrieStatistics(relation, levels, this::count));
          return trie;
        });
  }

  /** What is known of one of its tries without building it. */
  public TrieStatistics statistics(Index<Trie> trie) {
    return Objects.requireNonNull(statistics.get(trie));
  }

  private int count(Selection selection) {
    Runnable never = () -> {};
    return selection.rows() instanceof Step
        ? counts.computeIfAbsent(selection.simplified(), nodes -> nodes.list(never).length)
        : select(selection, never).size();
  }

  /** The rows of a table that pass its filters. They are kept, as a bit for each row is little. */
  private SelectedRows select(Selection table, Runnable checkpoint) {
    return selections
        .computeIfAbsent(table.simplified(), rows -> new Index<>(rows::select))
        .get(checkpoint);
  }

  /** Once all is loaded, builds every trie and axis if the builder was asked to. */
  public void prepare() {
    if (settings.buildsIndexes()) {
      List<Index<?>> all = new ArrayList<>(tries.values());
      all.addAll(axes.values());
      build(all, Indexes::checkInterrupt);
    }
  }

  private static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryCancelledException("build() was interrupted.");
    }
  }

  private Trie build(Relation relation, List<IdColumn> levels, Runnable checkpoint) {
    Selection table = relation.ofTable();
    if (table == null) {
      return TrieBuilder.build(PathScan.scan(relation, levels, checkpoint), checkpoint);
    }
    SelectedRows rows = select(table, checkpoint);
    for (int length = 1; length <= levels.size(); length++) {
      if (table.rows().isKey(levels.subList(0, length))) {
        return arrangement(rows, levels.subList(0, length))
            .get(checkpoint)
            .with(levels.subList(length, levels.size()), checkpoint);
      }
    }
    return TrieBuilder.build(
        new Columns(
            levels.stream().map(column -> rows.ids(column, checkpoint)).toArray(int[][]::new),
            rows.size()),
        checkpoint);
  }

  private Index<Arrangement> arrangement(SelectedRows rows, List<IdColumn> key) {
    return arrangements.computeIfAbsent(
        Map.entry(Optional.of(rows).filter(some -> !some.isAll()), key),
        unused ->
            new Index<>(
                check ->
                    new Arrangement(
                        rows,
                        key,
                        rows.size() > MANY_ROWS ? threads : new ParallelTasks(1),
                        check)));
  }

  /** The axis that leads to a descendant step. */
  public Index<Axis> axis(Step step) {
    return axes.computeIfAbsent(step, key -> new Index<>(checkpoint -> new Axis(step)));
  }

  /**
   * Registers the rows of a {@code @Materialized} method, for the queries that use it as a view.
   */
  public <R> Index<List<R>> materialize(String method, Supplier<List<R>> rows) {
    Index<List<R>> kept = new Index<>(checkpoint -> rows.get());
    results.put(method, kept);
    return kept;
  }

  /** The rows that were registered under a method's name. */
  public Index<? extends List<?>> materialized(String method) {
    return Objects.requireNonNull(results.get(method), method);
  }
}
