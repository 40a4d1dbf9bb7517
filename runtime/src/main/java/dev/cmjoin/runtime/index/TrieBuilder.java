package dev.cmjoin.runtime.index;

import java.util.Arrays;

/**
 * Builds a trie level by level: a counting sort by the first column, then each group by the next.
 */
final class TrieBuilder {
  private final int size;
  private final Runnable checkpoint;

  /** The rows, sorted by the columns done so far. */
  private final int[] rows;

  /** Where the rows under each entry of the last level begin. */
  private int[] groups = {};

  private int groupCount;
  private long[] pairs = {};
  private long[] spare = {};

  private TrieBuilder(int size, Runnable checkpoint) {
    this.size = size;
    this.checkpoint = checkpoint;
    rows = new int[size];
  }

  static Trie build(Columns table, Runnable checkpoint) {
    if (table.ids.length == 0) {
      return new Trie(new int[0], new Level[0], table.size == 0);
    }
    TrieBuilder builder = new TrieBuilder(table.size, checkpoint);
    int[] roots = builder.countRoots(table.ids[0]);
    Level[] levels = new Level[table.ids.length - 1];
    if (levels.length > 0) {
      builder.groupByRoot(table.ids[0]);
    }
    for (int depth = 1; depth <= levels.length; depth++) {
      levels[depth - 1] = builder.nextLevel(table.ids[depth]);
    }
    return new Trie(roots, levels, table.size == 0);
  }

  private int[] countRoots(int[] column) {
    groupCount = limit(column, size);
    groups = new int[groupCount + 2];
    for (int row = 0; row < size; row++) {
      groups[column[row] + 2]++;
      Checkpoints.every(row, checkpoint);
    }
    int[] roots = new int[Math.min(size, groupCount) + 1];
    int count = 0;
    for (int id = 0; id < groupCount; id++) {
      roots[count] = id;
      count += groups[id + 2] > 0 ? 1 : 0;
      groups[id + 2] += groups[id + 1];
    }
    return Arrays.copyOf(roots, count);
  }

  private void groupByRoot(int[] column) {
    for (int row = 0; row < size; row++) {
      rows[groups[column[row] + 1]++] = row;
      Checkpoints.every(row, checkpoint);
    }
  }

  private Level nextLevel(int[] column) {
    int[] keys = new int[size];
    for (int i = 0; i < size; i++) {
      keys[i] = column[rows[i]];
      Checkpoints.every(i, checkpoint);
    }
    int[] starts = new int[groupCount + 1];
    int[] below = new int[size + 1];
    int entries = 0;
    boolean oneEach = true;
    for (int group = 0; group < groupCount; group++) {
      int from = groups[group];
      int to = groups[group + 1];
      if (to - from > 1) {
        sort(keys, from, to);
      }
      int last = -1;
      for (int i = from; i < to; i++) {
        int key = keys[i];
        keys[entries] = key;
        below[entries] = i;
        entries += key != last ? 1 : 0;
        last = key;
      }
      starts[group + 1] = entries;
      oneEach &= entries == group + 1;
      Checkpoints.every(group, checkpoint);
    }
    below[entries] = size;
    groups = below;
    groupCount = entries;
    int[] distinct = entries == size ? keys : Arrays.copyOf(keys, entries);
    return new Level(distinct, oneEach ? null : starts, limit(distinct, entries));
  }

  /** Sorts a stretch of the keys, and the rows along with them. */
  private void sort(int[] keys, int from, int to) {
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
    }
    for (int i = 0; i < count; i++) {
      pairs[i] = RadixSort.pair(keys[from + i], rows[from + i]);
    }
    RadixSort.sortPairs(pairs, spare, count, checkpoint);
    for (int i = 0; i < count; i++) {
      keys[from + i] = (int) (pairs[i] >>> 32);
      rows[from + i] = (int) pairs[i];
    }
  }

  private static int limit(int[] ids, int count) {
    int largest = -1;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, ids[i]);
    }
    return largest + 1;
  }
}
