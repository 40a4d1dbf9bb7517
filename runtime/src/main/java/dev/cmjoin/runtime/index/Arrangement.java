package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.index.trie.Columns;
import dev.cmjoin.runtime.index.trie.Level;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.index.trie.TrieBuilder;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.read.ParallelTasks;
import dev.cmjoin.runtime.value.IdArray;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's selected rows, sorted by columns that tell them apart. Every trie that starts with
 * those columns shares its levels, and each further column is put in their order only once.
 */
final class Arrangement {
  private final Selection selection;
  private final List<IdColumn> key;
  private final ParallelTasks threads;
  private final Trie sorted;
  private final int size;

  /**
   * Whether the entries are all the table's rows in their own order, so that its columns serve as
   * they are.
   */
  private final boolean isIdentity;

  private final Map<IdColumn, Index<Level>> further = new ConcurrentHashMap<>();

  /**
   * The row of each entry. It is as large as any column, so it is sorted anew if the collector has
   * taken it.
   */
  private volatile WeakReference<int[]> order = new WeakReference<>(null);

  Arrangement(Selection selection, List<IdColumn> key, ParallelTasks threads, Runnable checkpoint) {
    this.threads = threads;
    this.selection = selection;
    this.key = key;
    int all = selection.rows().size();
    if (selection.isAll() && isPositions(key.get(0))) {
      sorted = Trie.upTo(all);
      size = all;
      isIdentity = true;
      return;
    }
    Trie whole = sort(checkpoint);
    int[] rows = rowsOf(whole);
    order = new WeakReference<>(rows);
    size = rows.length;
    isIdentity = size == all && isAscending(rows);
    List<Level> levels = new ArrayList<>(whole.levels().subList(0, key.size() - 1));
    int last = levels.size() - 1;
    if (last >= 0 && isPositions(key.get(last + 1))) {
      levels.set(
          last,
          levels.get(last).hasOneEach()
              ? rowLevel(last == 0 ? whole.withLevels(List.of()) : null)
              : levels.get(last).withKeysFrom(this::rows));
    }
    sorted = whole.withLevels(levels);
  }

  /** The trie of its own columns, followed by these. */
  Trie with(List<IdColumn> columns, Runnable checkpoint) {
    List<Level> levels = new ArrayList<>(sorted.levels());
    int[] rows =
        isIdentity || columns.stream().allMatch(further::containsKey) ? null : rows(checkpoint);
    try {
      threads.forEach(columns, column -> level(column, checkpoint));
    } finally {
      // Keeps the collector from taking the order between two columns.
      Reference.reachabilityFence(rows);
    }
    for (IdColumn column : columns) {
      Level level = level(column, checkpoint);
      levels.add(levels.isEmpty() ? level.belowRootsOf(sorted) : level);
    }
    return sorted.withLevels(levels);
  }

  private Level level(IdColumn column, Runnable checkpoint) {
    return further
        .computeIfAbsent(column, unused -> new Index<>(check -> arrange(column, check)))
        .get(checkpoint);
  }

  private Level arrange(IdColumn column, Runnable checkpoint) {
    if (isPositions(column)) {
      return rowLevel(null);
    }
    return Level.oneEach(
        null,
        isIdentity ? column.narrow() : column.narrow().ofRows(rows(checkpoint), checkpoint),
        column.limit());
  }

  private Level rowLevel(@Nullable Trie roots) {
    return Level.onDemand(roots, this::rows, size, selection.rows().size() + 1);
  }

  private int[] rows() {
    return rows(() -> {});
  }

  private int[] rows(Runnable checkpoint) {
    int[] rows = order.get();
    if (rows == null) {
      rows = isIdentity ? IntStream.rangeClosed(1, size).toArray() : rowsOf(sort(checkpoint));
      order = new WeakReference<>(rows);
    }
    return rows;
  }

  /** The trie of the key, whose last level holds the numbers of the rows. */
  private Trie sort(Runnable checkpoint) {
    int[] rows = selection.list(checkpoint);
    List<IdColumn> values = key.stream().filter(column -> !isPositions(column)).toList();
    int[][] columns = new int[values.size() + 1][];
    columns[values.size()] = rows;
    threads.forEach(
        IntStream.range(0, values.size()).boxed().toList(),
        at -> {
          IdArray ids = values.get(at).narrow();
          columns[at] = (selection.isAll() ? ids : ids.ofRows(rows, checkpoint)).toInts();
        });
    return TrieBuilder.buildNumbered(new Columns(columns, rows.length), checkpoint);
  }

  private static int[] rowsOf(Trie whole) {
    return whole.depth() == 0 ? whole.roots() : whole.level(whole.depth()).keys();
  }

  private boolean isPositions(IdColumn column) {
    return column.equals(selection.rows().positions());
  }

  private static boolean isAscending(int[] rows) {
    int at = 1;
    while (at < rows.length && rows[at - 1] < rows[at]) {
      at++;
    }
    return at >= rows.length;
  }
}
