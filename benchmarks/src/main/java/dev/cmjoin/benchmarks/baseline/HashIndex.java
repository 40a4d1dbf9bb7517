package dev.cmjoin.benchmarks.baseline;

import java.util.Arrays;

/** The rows of a relation by key: open addressing over the keys, and a chain of rows for each. */
final class HashIndex {
  static final int END = -1;

  private final Relation relation;
  private final int[] key;
  private final int[] slots;
  private final int[] next;
  private int keys;

  HashIndex(Relation relation, int[] key) {
    this.relation = relation;
    this.key = key;
    next = new int[relation.size()];
    slots = new int[Math.multiplyExact(4, Integer.highestOneBit(next.length + 1))];
    Arrays.fill(slots, END);
    for (int row = 0; row < next.length; row++) {
      int slot = slot(relation, row, key);
      next[row] = slots[slot];
      slots[slot] = row;
      if (next[row] == END) {
        keys++;
      }
    }
  }

  /** The number of distinct keys. */
  int keys() {
    return keys;
  }

  /** The first row whose key is in those columns of the probing row, or {@link #END}. */
  int first(Relation probe, int row, int[] columns) {
    return slots[slot(probe, row, columns)];
  }

  /** The next row of the same key, or {@link #END}. */
  int next(int row) {
    return next[row];
  }

  private int slot(Relation probe, int row, int[] columns) {
    int mask = slots.length - 1;
    int slot = probe.hash(row, columns) & mask;
    while (slots[slot] != END && !relation.agrees(slots[slot], key, probe, row, columns)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
