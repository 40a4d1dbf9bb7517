package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.QueryCancelledException;
import dev.cmjoin.runtime.index.trie.Axis;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.index.trie.TrieBuilder;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.read.ParallelTasks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The indexes of one repository. Queries that describe the same index get the same one. */
public final class Indexes {
  /** The columns of a smaller table do not repay a thread. */
  private static final int MANY_ROWS = 1 << 19;

  private record Layout(Relation relation, List<IdColumn> columns) {}

  private final Map<Layout, Index<Trie>> tries = new LinkedHashMap<>();
  private final Map<Index<Trie>, TrieStatistics> statistics = new HashMap<>();
  private final Map<Layout, Index<Arrangement>> arrangements = new ConcurrentHashMap<>();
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
        new Layout(relation, levels),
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
    Selection rows = selection.simplified();
    return rows.isAll()
        ? rows.rows().size()
        : counts.computeIfAbsent(rows, unused -> rows.list(() -> {}).length);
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
    for (int length = 1; table != null && length <= levels.size(); length++) {
      List<IdColumn> key = levels.subList(0, length);
      if (table.rows().isKey(key)) {
        Selection rows = table.simplified();
        return arrangements
            .computeIfAbsent(
                new Layout(Relation.of(rows), key),
                unused ->
                    new Index<>(
                        check ->
                            new Arrangement(
                                rows,
                                key,
                                rows.rows().size() > MANY_ROWS ? threads : new ParallelTasks(1),
                                check)))
            .get(checkpoint)
            .with(levels.subList(length, levels.size()), checkpoint);
      }
    }
    return TrieBuilder.build(PathScan.scan(relation, levels, checkpoint), checkpoint);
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
