package dev.cmjoin.runtime.index.trie;

import dev.cmjoin.runtime.index.rows.RadixSort;
import dev.cmjoin.runtime.index.rows.Stretch;
import dev.cmjoin.runtime.value.IdArray;
import java.util.Arrays;
import java.util.List;

/**
 * Builds a trie level by level: a counting sort by the first column, then a sort of each group by
 * the next. It moves the columns' values rather than row numbers, so that later passes read memory
 * sequentially.
 */
public final class TrieBuilder {

  private static final int FEW = 8;

  private final int size;
  private final Runnable checkpoint;

  /** The columns below the roots, sorted by the levels done so far. */
  private final int[][] columns;

  /** Where the rows under each entry of the last level begin. */
  private int[] groups = {};

  /** Where each row of a block goes. */
  private final int[] places;

  /** Whether the levels so far identify each row, so that each entry has one key below it. */
  private boolean distinct;

  private int rootLimit;
  private int groupCount;
  private int entries;
  private long[] pairs = {};
  private long[] spare = {};
  private int[] moved = {};

  private TrieBuilder(int size, int levels, Runnable checkpoint) {
    this.size = size;
    this.checkpoint = checkpoint;
    columns = new int[levels][];
    places = new int[Math.min(size, Stretch.BLOCK)];
  }

  /** Builds the trie of a table, whose arrays it leaves as they are. */
  public static Trie build(Columns table, Runnable checkpoint) {

    if (table.ids.length == 0) {
      return new Trie(new long[0], new Level[0], table.size == 0);
    }
    Level[] levels = new Level[table.ids.length - 1];
    TrieBuilder builder = new TrieBuilder(table.size, levels.length, checkpoint);
    Trie trie = new Trie(builder.markRoots(table.ids[0]), levels, table.size == 0);
    if (levels.length > 0 && trie.rootCount() == table.size) {
      builder.placeByRank(trie, table.ids);
    } else if (levels.length > 0) {
      builder.countRoots(table.ids[0]);
      builder.groupByRoot(table.ids);
    }
    for (int level = 0; level < levels.length; level++) {
      levels[level] = builder.nextLevel(trie, level);
    }
    return trie;
  }

  private long[] markRoots(int[] column) {
    rootLimit = limit(column, size);
    long[] bits = new long[(rootLimit >>> 6) + 1];
    inBlocks(
        size,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            bits[column[row] >>> 6] |= 1L << column[row];
          }
        });
    return bits;
  }

  /** Where the first column is a key, each row's place is known without counting. */
  private void placeByRank(Trie trie, int[][] table) {
    int[] roots = table[0];
    groupCount = size;
    distinct = true;
    moveRows(
        table,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            places[row - from] = trie.rank(roots[row]);
          }
        });
  }

  private void countRoots(int[] column) {
    int[] counts = new int[rootLimit + 2];
    inBlocks(
        size,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            counts[column[row] + 2]++;
          }
        });
    inBlocks(
        rootLimit,
        (from, to) -> {
          for (int id = from; id < to; id++) {
            counts[id + 2] += counts[id + 1];
          }
        });
    groups = counts;
    groupCount = rootLimit;
  }

  private void groupByRoot(int[][] table) {
    int[] roots = table[0];
    int[] next = groups;
    moveRows(
        table,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            places[row - from] = next[roots[row] + 1]++;
          }
        });
  }

  private void moveRows(int[][] table, Stretch findPlaces) {
    Arrays.setAll(columns, level -> new int[size]);
    inBlocks(
        size,
        (from, to) -> {
          findPlaces.run(from, to);
          for (int level = 0; level < columns.length; level++) {
            scatter(table[level + 1], from, to, places, columns[level]);
          }
        });
  }

  private static void scatter(int[] source, int from, int to, int[] places, int[] target) {
    for (int row = from; row < to; row++) {
      target[places[row - from]] = source[row];
    }
  }

  private Level nextLevel(Trie trie, int level) {
    int[] keys = columns[level];
    if (distinct) {
      return oneEach(trie, level, keys);
    }
    int parents = level == 0 ? trie.rootCount() : groupCount;
    int[] starts = new int[groupCount + 1];
    int[] below = new int[level + 1 < columns.length ? size + 1 : 1];
    entries = 0;
    for (int group = 0; group < groupCount; ) {
      checkpoint.run();
      group = addLists(level, group, starts, below);
    }
    below[Math.min(entries, below.length - 1)] = size;
    groups = below;
    groupCount = entries;
    distinct = entries == size;
    int[] kept = distinct ? keys : Arrays.copyOf(keys, entries);
    return entries == parents
        ? oneEach(trie, level, kept)
        : new Level(kept, starts, limit(kept, entries));
  }

  private Level oneEach(Trie trie, int level, int[] keys) {
    return Level.oneEach(
        level == 0 ? trie.withLevels(List.of()) : null, IdArray.of(keys), limit(keys, keys.length));
  }

  /**
   * Sorts and deduplicates the groups from {@code first} on into lists, until about {@link
   * Stretch#BLOCK} rows are done. Returns the next group.
   */
  private int addLists(int level, int first, int[] starts, int[] below) {
    int[] keys = columns[level];
    int lastBelow = below.length - 1;
    int count = entries;
    int group = first;
    do {
      int from = groups[group];
      int to = groups[group + 1];
      if (to - from > 1) {
        sort(level, from, to);
      }
      int last = -1;
      for (int i = from; i < to; i++) {
        int key = keys[i];
        keys[count] = key;
        below[Math.min(count, lastBelow)] = i;
        count += key != last ? 1 : 0;
        last = key;
      }
      starts[++group] = count;
    } while (group < groupCount && groups[group] - groups[first] + group - first < Stretch.BLOCK);
    entries = count;
    return group;
  }

  /** Sorts a stretch of one column, and the later columns along with it. */
  private void sort(int level, int from, int to) {
    int[] keys = columns[level];
    int sorted = from + 1;
    while (sorted < to && keys[sorted - 1] <= keys[sorted]) {
      sorted++;
    }
    if (sorted == to) {
      return;
    }
    if (to - from <= FEW) {
      insertionSort(level, from, sorted, to);
      return;
    }
    int count = to - from;
    if (pairs.length < count) {
      pairs = new long[Math.min(size, Math.max(count, 2 * pairs.length))];
      spare = new long[pairs.length];
      moved = new int[pairs.length];
    }
    for (int i = 0; i < count; i++) {
      pairs[i] = RadixSort.pair(keys[from + i], from + i);
    }
    RadixSort.sortPairs(pairs, spare, count, checkpoint);
    for (int later = level; later < columns.length; later++) {
      int[] column = columns[later];
      for (int i = 0; i < count; i++) {
        moved[i] = column[(int) pairs[i]];
      }
      System.arraycopy(moved, 0, column, from, count);
    }
  }

  /** The stretch is in order up to {@code sorted}. */
  private void insertionSort(int level, int from, int sorted, int to) {
    int[] keys = columns[level];
    for (int next = sorted; next < to; next++) {
      int place = next;
      while (place > from && keys[place - 1] > keys[next]) {
        place--;
      }
      for (int later = level; later < columns.length; later++) {
        int[] column = columns[later];
        int moving = column[next];
        for (int at = next; at > place; at--) {
          column[at] = column[at - 1];
        }
        column[place] = moving;
      }
    }
  }

  private void inBlocks(int count, Stretch stretch) {
    Stretch.inBlocks(count, checkpoint, stretch);
  }

  private int limit(int[] ids, int count) {
    int[] largest = {-1};
    inBlocks(
        count,
        (from, to) -> {
          int most = largest[0];
          for (int i = from; i < to; i++) {
            most = Math.max(most, ids[i]);
          }
          largest[0] = most;
        });
    return largest[0] + 1;
  }
}
