package dev.cmjoin.runtime.index.trie;

import org.jspecify.annotations.Nullable;

/**
 * For one worker, how many keys of a set each list of a level has. A set that is counted against
 * list after list, as in a 4-cycle, gets all its answers at once by following its keys back to
 * their parents. That waits until the single counts have cost as much, so it at most doubles the
 * work.
 */
final class Tally {
  /** A level turned around: the parents that have each key. All workers share it. */
  static final class Parents {
    private final Level level;
    private final int[] starts;
    private int @Nullable [] lists;

    Parents(Level level) {
      this.level = level;
      starts = new int[level.keyLimit() + 1];
      for (int key : level.keys()) {
        starts[key + 1]++;
      }
      for (int key = 1; key < starts.length; key++) {
        starts[key] += starts[key - 1];
      }
    }

    /** They are as large as the level, so they are made only once they would have saved as much. */
    private synchronized int[] lists() {
      if (lists == null) {
        int[] keys = level.keys();
        int[] ends = level.starts();
        int[] next = starts.clone();
        int[] parents = new int[keys.length];
        for (int parent = 0, entry = 0; entry < keys.length; parent++) {
          for (; entry < ends[parent + 1]; entry++) {
            parents[next[keys[entry]]++] = parent;
          }
        }
        lists = parents;
      }
      return lists;
    }
  }

  private final Parents parents;
  private long savingsUntilLists;
  private int[] lists = {};
  private int[] counts = {};
  private int[] keys = {};
  private int from;
  private int to;

  Tally(Level level) {
    parents = level.parents();
    savingsUntilLists = level.keys().length + (long) level.starts().length;
  }

  /**
   * Counts for a set, unless that takes more than {@code steps}, and tells whether it did. That
   * part of the array must not change until {@link #clear}.
   */
  boolean fill(int[] set, int first, int end, long steps) {
    int[] starts = parents.starts;
    int last = Search.seek(set, first, end, starts.length - 1);
    long cost = 0;
    for (int at = first; at < last; at++) {
      // Once to count, and once to clear.
      cost += 2L * (starts[set[at] + 1] - starts[set[at]]);
    }
    if (cost > steps) {
      return false;
    } else if (counts.length == 0) {
      savingsUntilLists -= steps - cost;
      if (savingsUntilLists > 0) {
        return false;
      }
      lists = parents.lists();
      counts = new int[parents.level.starts().length];
    }
    keys = set;
    from = first;
    to = last;
    add(1);
    return true;
  }

  /** How many keys of the set a parent's list has. */
  int count(int parent) {
    return counts[parent];
  }

  void clear() {
    add(-1);
  }

  private void add(int change) {
    int[] starts = parents.starts;
    for (int at = from; at < to; at++) {
      for (int entry = starts[keys[at]], end = starts[keys[at] + 1]; entry < end; entry++) {
        counts[lists[entry]] += change;
      }
    }
  }
}
