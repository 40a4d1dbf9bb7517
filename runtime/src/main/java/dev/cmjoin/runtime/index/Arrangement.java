package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.index.rows.CountingSort;
import dev.cmjoin.runtime.index.trie.Level;
import dev.cmjoin.runtime.index.trie.SortedLevels;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.SelectedRows;
import dev.cmjoin.runtime.read.ParallelTasks;
import dev.cmjoin.runtime.value.IdArray;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A table's selected rows, sorted by columns that tell them apart. Every trie that starts with
 * those columns shares its levels, and each further column is put in their order only once.
 */
final class Arrangement {
  private final SelectedRows rows;
  private final IdColumn positions;

  /** The columns of the key, other than the rows' own numbers. */
  private final List<IdColumn> key;

  private final ParallelTasks threads;
  private final Trie sorted;

  /** Whether the rows are in order as they come. */
  private final boolean isInOrder;

  private final Map<IdColumn, Index<Level>> further = new ConcurrentHashMap<>();

  /**
   * The entry of each row. It is as large as any column, so it is found anew if the collector has
   * taken it.
   */
  private volatile WeakReference<int[]> places;

  Arrangement(
      SelectedRows rows, List<IdColumn> columns, ParallelTasks threads, Runnable checkpoint) {
    this.rows = rows;
    this.threads = threads;
    positions = columns.get(0).rows().positions();
    key = columns.stream().filter(column -> !column.equals(positions)).toList();
    CountingSort sort = new CountingSort(rows, key, checkpoint);
    isInOrder = sort.places() == null;
    places = new WeakReference<>(sort.places());
    if (key.isEmpty()) {
      sorted = rows.isAll() ? Trie.upTo(rows.size()) : Trie.of(rows.ids(positions, checkpoint));
      return;
    }
    SortedLevels levels =
        sort.leading().isEmpty()
            ? new SortedLevels(rows.size(), checkpoint)
            : leadingLevels(sort, checkpoint);
    for (IdColumn column : key.subList(sort.leading().size(), key.size())) {
      levels.add(ints(column, sort.places(), checkpoint), column.limit());
    }
    if (key.size() < columns.size()) {
      levels.addRows(this::rowNumbers, positions.limit());
    }
    sorted = levels.trie();
  }

  /** The trie of its own columns, followed by these. */
  Trie with(List<IdColumn> columns, Runnable checkpoint) {
    List<Level> levels = new ArrayList<>(sorted.levels());
    int[] known = columns.stream().allMatch(further::containsKey) ? null : places(checkpoint);
    try {
      threads.forEach(columns, column -> level(column, checkpoint));
    } finally {
      // Keeps the collector from taking the places between two columns.
      Reference.reachabilityFence(known);
    }
    for (IdColumn column : columns) {
      Level level = level(column, checkpoint);
      levels.add(levels.isEmpty() ? level.belowRootsOf(sorted) : level);
    }
    return sorted.withLevels(levels);
  }

  /** The levels that follow from the counts of the cells, without a look at the rows. */
  private static SortedLevels leadingLevels(CountingSort sort, Runnable checkpoint) {
    int[] ends = sort.cellEnds();
    int[] cells = new int[ends.length];
    int[] starts = new int[ends.length + 1];
    int filled = 0;
    for (int cell = 0; cell < ends.length; cell++) {
      cells[filled] = cell;
      starts[filled + 1] = ends[cell];
      filled += (starts[filled] - ends[cell]) >>> 31;
    }
    List<IdColumn> columns = sort.leading();
    int[][] ids = new int[columns.size()][];
    ids[0] = Arrays.copyOf(cells, filled);
    for (int column = ids.length - 1; column > 0; column--) {
      ids[column] = takeLastDigits(ids[0], columns.get(column).limit());
    }
    SortedLevels levels = new SortedLevels(filled, checkpoint);
    for (int column = 0; column < ids.length; column++) {
      levels.add(ids[column], columns.get(column).limit());
    }
    levels.expand(starts);
    return levels;
  }

  private static int[] takeLastDigits(int[] cells, int limit) {
    int[] digits = new int[cells.length];
    for (int i = 0; i < cells.length; i++) {
      digits[i] = cells[i] % limit;
      cells[i] /= limit;
    }
    return digits;
  }

  private Level level(IdColumn column, Runnable checkpoint) {
    return further
        .computeIfAbsent(column, unused -> new Index<>(check -> arrange(column, check)))
        .get(checkpoint);
  }

  private Level arrange(IdColumn column, Runnable checkpoint) {
    if (column.equals(positions)) {
      return Level.onDemand(null, this::rowNumbers, rows.size(), positions.limit());
    }
    return Level.oneEach(
        null,
        isInOrder && rows.isAll()
            ? column.narrow()
            : fill(
                new IdArray(rows.size(), column.limit()), column, places(checkpoint), checkpoint),
        column.limit());
  }

  private int[] rowNumbers() {
    Runnable never = () -> {};
    return ints(positions, places(never), never);
  }

  private int[] ints(IdColumn column, int @Nullable [] entries, Runnable checkpoint) {
    return fill(IdArray.of(new int[rows.size()]), column, entries, checkpoint).toInts();
  }

  private IdArray fill(
      IdArray target, IdColumn column, int @Nullable [] entries, Runnable checkpoint) {
    rows.read(
        column,
        checkpoint,
        entries == null
            ? (ids, count, first) -> target.set(first, ids, count)
            : (ids, count, first) -> target.scatter(entries, first, ids, count));
    return target;
  }

  private int @Nullable [] places(Runnable checkpoint) {
    int[] known = places.get();
    if (known == null && !isInOrder) {
      known = new CountingSort(rows, key, checkpoint).places();
      places = new WeakReference<>(known);
    }
    return known;
  }
}
