package dev.cmjoin.runtime.join.view;

import java.util.Arrays;

/** A set of ids, with a bit for each below a limit that can be raised. */
final class IdSet {
  private long[] words = {};

  /** Makes room for the ids below a limit. */
  void allow(int limit) {
    if (limit >>> 6 >= words.length) {
      words = Arrays.copyOf(words, Math.max((limit >>> 6) + 1, words.length + words.length / 2));
    }
  }

  /** 1 if it has the id and otherwise 0, for loops that must not branch. */
  int count(int id) {
    return (int) (words[id >>> 6] >>> id) & 1;
  }

  /** Adds an id, and gives 1 if it is new. */
  int add(int id) {
    long word = words[id >>> 6];
    words[id >>> 6] = word | 1L << id;
    return (int) (~word >>> id) & 1;
  }

  /** Removes an id, and gives 1 if it was there. */
  int remove(int id) {
    long word = words[id >>> 6];
    words[id >>> 6] = word & ~(1L << id);
    return (int) (word >>> id) & 1;
  }

  /** Writes its ids to the start of an array, ascending. */
  void list(int[] into) {
    for (int word = 0, at = 0; word < words.length; word++) {
      for (long rest = words[word]; rest != 0; rest &= rest - 1) {
        into[at++] = word << 6 | Long.numberOfTrailingZeros(rest);
      }
    }
  }

  void clear() {
    Arrays.fill(words, 0);
  }
}
