package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.CmjoinException;
import org.jspecify.annotations.Nullable;

/** Numbers the distinct keys of several arrays in increasing order, in linear time. */
final class KeyRanks {
  /** A bit set is used while it is no larger than this many bits for each key. */
  private static final int BITS_PER_KEY = 64;

  /**
   * Where amounts are many, and one in so many possible ones occurs, each possible one gets an id.
   * A sum then needs no look-up, which in so large a dictionary would miss the caches.
   */
  private static final int IDS_PER_AMOUNT = 16;

  private static final int MANY_AMOUNTS = 1 << 15;

  private final long[][] keys;
  private final int[][] ids;
  private final boolean mayKeepGaps;
  private final long @Nullable [] distinct;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;
  private long count;

  /**
   * Ranks {@code keys[part][i]} into {@code ids[part][i]}, for each {@code i} of the latter but 0.
   */
  KeyRanks(long[][] keys, int[][] ids, boolean mayKeepGaps) {
    this.keys = keys;
    this.ids = ids;
    this.mayKeepGaps = mayKeepGaps;
    for (int part = 0; part < keys.length; part++) {
      measure(keys[part], ids[part].length);
    }
    long range = greatest - least;
    distinct =
        count == 0
            ? new long[1]
            : range >= 0 && range / BITS_PER_KEY <= count ? byBitSet() : bySorting();
  }

  /** The keys by id, or null if they count on from the least. */
  long @Nullable [] distinct() {
    return distinct;
  }

  long least() {
    return least;
  }

  /** One more than the greatest id. */
  int limit() {
    return distinct == null ? (int) (greatest - least) + 2 : distinct.length;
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

  private long @Nullable [] byBitSet() {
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
    long possible = greatest - least + 1;
    if (possible == limit - 1
        || (mayKeepGaps
            && limit > MANY_AMOUNTS
            && possible < Math.min(1 << 28, (long) IDS_PER_AMOUNT * limit))) {
      for (int part = 0; part < keys.length; part++) {
        countOn(keys[part], ids[part]);
      }
      return null;
    }
    long[] byId = new long[limit];
    for (int word = 0, id = 1; word < words.length; word++) {
      for (long rest = words[word]; rest != 0; rest &= rest - 1) {
        byId[id++] = least + 64L * word + Long.numberOfTrailingZeros(rest);
      }
    }
    for (int part = 0; part < keys.length; part++) {
      countBitsBelow(words, firstIds, keys[part], ids[part]);
    }
    return byId;
  }

  private void countOn(long[] part, int[] into) {
    for (int i = 1; i < into.length; i++) {
      into[i] = (int) (part[i] - least) + 1;
    }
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
    int found = 0;
    for (int i = 0; i < all.length; i++) {
      if (found == 0 || all[i] != all[found - 1]) {
        all[found++] = all[i];
      }
      ranks[origins[i]] = found;
    }
    for (int part = 0, at = 0; part < keys.length; at += ids[part++].length - 1) {
      System.arraycopy(ranks, at, ids[part], 1, ids[part].length - 1);
    }
    long[] byId = new long[found + 1];
    System.arraycopy(all, 0, byId, 1, found);
    return byId;
  }
}
