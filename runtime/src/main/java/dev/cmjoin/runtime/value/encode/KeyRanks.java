package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.CmjoinException;

/** Numbers the distinct keys of several arrays in increasing order, in linear time. */
final class KeyRanks {
  /** A bit set is used while it is no larger than this many bits for each key. */
  private static final int BITS_PER_KEY = 64;

  private final long[][] keys;
  private final int[][] ids;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;
  private long count;

  private KeyRanks(long[][] keys, int[][] ids) {
    this.keys = keys;
    this.ids = ids;
  }

  /**
   * Ranks {@code keys[part][i]} into {@code ids[part][i]}, for each {@code i} of the latter but 0.
   *
   * @return the distinct keys by id
   */
  static long[] rank(long[][] keys, int[][] ids) {
    KeyRanks ranks = new KeyRanks(keys, ids);
    for (int part = 0; part < keys.length; part++) {
      ranks.measure(keys[part], ids[part].length);
    }
    if (ranks.count == 0) {
      return new long[1];
    }
    long range = ranks.greatest - ranks.least;
    return range >= 0 && range / BITS_PER_KEY <= ranks.count ? ranks.byBitSet() : ranks.bySorting();
  }

  private void measure(long[] part, int limit) {
    long low = least;
    long high = greatest;
    for (int i = 1; i < limit; i++) {
      low = Math.min(low, part[i]);
      high = Math.max(high, part[i]);
    }
    least = low;
    greatest = high;
    count += limit - 1;
    if (count > Integer.MAX_VALUE - 16) {
      throw new CmjoinException("Joined columns pass the fixed limit of 2^31 values.");
    }
  }

  private long[] byBitSet() {
    long[] words = new long[(int) ((greatest - least) >>> 6) + 1];
    for (int part = 0; part < keys.length; part++) {
      mark(words, keys[part], ids[part].length);
    }
    int[] firstIds = new int[words.length];
    int limit = 1;
    for (int word = 0; word < words.length; word++) {
      firstIds[word] = limit;
      limit += Long.bitCount(words[word]);
    }
    long[] distinct = new long[limit];
    for (int word = 0, id = 1; word < words.length; word++) {
      for (long rest = words[word]; rest != 0; rest &= rest - 1) {
        distinct[id++] = least + 64L * word + Long.numberOfTrailingZeros(rest);
      }
    }
    for (int part = 0; part < keys.length; part++) {
      countBitsBelow(words, firstIds, keys[part], ids[part]);
    }
    return distinct;
  }

  private void mark(long[] words, long[] part, int limit) {
    for (int i = 1; i < limit; i++) {
      long bit = part[i] - least;
      words[(int) (bit >>> 6)] |= 1L << bit;
    }
  }

  private void countBitsBelow(long[] words, int[] firstIds, long[] part, int[] into) {
    for (int i = 1; i < into.length; i++) {
      long bit = part[i] - least;
      int word = (int) (bit >>> 6);
      into[i] = firstIds[word] + Long.bitCount(words[word] & ((1L << bit) - 1));
    }
  }

  private long[] bySorting() {
    long[] all = new long[(int) count];
    for (int part = 0, at = 0; part < keys.length; at += ids[part++].length - 1) {
      System.arraycopy(keys[part], 1, all, at, ids[part].length - 1);
    }
    int[] origins = KeySort.sort(all);
    int[] ranks = new int[all.length];
    int distinct = 0;
    for (int i = 0; i < all.length; i++) {
      if (distinct == 0 || all[i] != all[distinct - 1]) {
        all[distinct++] = all[i];
      }
      ranks[origins[i]] = distinct;
    }
    for (int part = 0, at = 0; part < keys.length; at += ids[part++].length - 1) {
      System.arraycopy(ranks, at, ids[part], 1, ids[part].length - 1);
    }
    long[] byId = new long[distinct + 1];
    System.arraycopy(all, 0, byId, 1, distinct);
    return byId;
  }
}
