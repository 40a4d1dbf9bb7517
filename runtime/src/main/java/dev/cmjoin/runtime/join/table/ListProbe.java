package dev.cmjoin.runtime.join.table;

import dev.cmjoin.runtime.index.trie.Level;
import dev.cmjoin.runtime.index.trie.Search;

/**
 * Tells one worker whether a list of a level has a key. It searches the list, until one list has
 * been asked so often in a row that marking its keys pays.
 */
public final class ListProbe {
  /** A search costs about as much as marking and unmarking this many keys. */
  private static final int KEYS_PER_SEARCH = 4;

  private static final int WORDS_PER_SEARCH = 64;
  private static final int FEW_KEYS = 4;
  private static final long[] NONE = {};

  private final Level level;
  private final int[] starts;
  private final int[] keys;
  private long[] marks = NONE;
  private int marked = -1;
  private int searched = -1;
  private int untilMarking;

  /**
   * The searches after which the marks are worth their memory, so that a small look-up allocates
   * nothing.
   */
  private int untilAllocating;

  /** For the lists of a level. */
  public ListProbe(Level level) {
    this.level = level;
    starts = level.starts();
    keys = level.keys();
    untilAllocating = level.keyLimit() / Long.SIZE / WORDS_PER_SEARCH;
  }

  /** Whether the list under a parent has a key. */
  public boolean has(int parent, int key) {
    return parent == marked
        ? key >>> 6 < marks.length && (marks[key >>> 6] & 1L << key) != 0
        : search(parent, key);
  }

  private boolean search(int parent, int key) {
    int from = starts[parent];
    int to = starts[parent + 1];
    if (to - from <= FEW_KEYS) {
      return from < to && isAmong(key, from, to - 1);
    }
    if (parent != searched) {
      searched = parent;
      untilMarking = 1 + (to - from) / KEYS_PER_SEARCH;
    }
    if (untilAllocating > 0) {
      untilAllocating--;
    } else if (--untilMarking < 0) {
      mark(parent);
    }
    int entry = Search.seek(keys, from, to, key);
    return entry < to && keys[entry] == key;
  }

  /**
   * It reads the last key again if there are fewer, since a branch on their number cannot be
   * predicted.
   */
  private boolean isAmong(int key, int from, int last) {
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < FEW_KEYS; i++) {
      least = Math.min(least, keys[Math.min(from + i, last)] ^ key);
    }
    return least == 0;
  }

  private void mark(int parent) {
    if (marked < 0) {
      marks = new long[(level.keyLimit() >>> 6) + 1];
    } else {
      for (int entry = starts[marked]; entry < starts[marked + 1]; entry++) {
        marks[keys[entry] >>> 6] = 0;
      }
    }
    for (int entry = starts[parent]; entry < starts[parent + 1]; entry++) {
      marks[keys[entry] >>> 6] |= 1L << keys[entry];
    }
    marked = parent;
  }
}
