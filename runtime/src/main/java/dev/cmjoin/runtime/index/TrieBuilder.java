package dev.cmjoin.runtime.index;

import java.util.Arrays;

/**
 * Builds a trie level by level: a counting sort by the first column, then each group by the next.
 * The columns themselves move, so that after the first sort all reads are near each other.
 */
final class TrieBuilder {
  /** Rows between checkpoints. Short calls also get compiled sooner than one long loop. */
  private static final int BLOCK = 1 << 14;

  private interface Stretch {
    void run(int from, int to);
  }

  private final int size;
  private final Runnable checkpoint;

  /** The columns below the roots, sorted by the levels done so far. */
  private final int[][] columns;

  /** Where the rows under each entry of the last level begin. */
  private int[] groups = {};

  private int groupCount;
  private int entries;
  private long[] pairs = {};
  private long[] spare = {};
  private int[] moved = {};

  private TrieBuilder(int size, int levels, Runnable checkpoint) {
    this.size = size;
    this.checkpoint = checkpoint;
    columns = new int[levels][];
  }

  static Trie build(Columns table, Runnable checkpoint) {
    if (table.ids.length == 0) {
      return new Trie(new int[0], new Level[0], table.size == 0);
    }
    Level[] levels = new Level[table.ids.length - 1];
    TrieBuilder builder = new TrieBuilder(table.size, levels.length, checkpoint);
    int[] roots = builder.countRoots(table.ids[0]);
    if (levels.length > 0) {
      builder.groupByRoot(table.ids);
    }
    for (int level = 0; level < levels.length; level++) {
      levels[level] = builder.nextLevel(level);
    }
    return new Trie(roots, levels, table.size == 0);
  }

  private int[] countRoots(int[] column) {
    groupCount = limit(column, size);
    int[] counts = new int[groupCount + 2];
    inBlocks(
        size,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            counts[column[row] + 2]++;
          }
        });
    int[] roots = new int[Math.min(size, groupCount) + 1];
    inBlocks(
        groupCount,
        (from, to) -> {
          int count = entries;
          for (int id = from; id < to; id++) {
            roots[count] = id;
            count += counts[id + 2] > 0 ? 1 : 0;
            counts[id + 2] += counts[id + 1];
          }
          entries = count;
        });
    groups = counts;
    return Arrays.copyOf(roots, entries);
  }

  private void groupByRoot(int[][] table) {
    int[] roots = table[0];
    int[] next = groups;
    int[] places = new int[Math.min(size, BLOCK)];
    Arrays.setAll(columns, level -> new int[size]);
    inBlocks(
        size,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            places[row - from] = next[roots[row] + 1]++;
          }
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

  private Level nextLevel(int level) {
    int[] keys = columns[level];
    if (level > 0 && groupCount == size) {
      // The rows are all distinct already, so each entry has one key below it.
      return new Level(keys, null, limit(keys, size));
    }
    int[] starts = new int[groupCount + 1];
    int[] below = new int[level + 1 < columns.length ? size + 1 : 1];
    entries = 0;
    for (int group = 0; group < groupCount; ) {
      checkpoint.run();
      group = addLists(level, group, starts, below);
    }
    below[Math.min(entries, below.length - 1)] = size;
    boolean oneEach = level > 0 && entries == groupCount;
    groups = below;
    groupCount = entries;
    int[] distinct = entries == size ? keys : Arrays.copyOf(keys, entries);
    return new Level(distinct, oneEach ? null : starts, limit(distinct, entries));
  }

  /** Turns about a block of rows into lists, and tells which group comes next. */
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
    } while (group < groupCount && groups[group] - groups[first] + group - first < BLOCK);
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

  private void inBlocks(int count, Stretch stretch) {
    for (int from = 0; from < count; from += Math.min(BLOCK, count - from)) {
      checkpoint.run();
      stretch.run(from, from + Math.min(BLOCK, count - from));
    }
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
