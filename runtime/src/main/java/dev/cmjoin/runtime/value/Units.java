package dev.cmjoin.runtime.value;

import org.jspecify.annotations.Nullable;

/** The integers or decimals of a dictionary, by id, as longs at its scale. */
public final class Units {
  private static final int SMALL_BITS = 48;

  /** Null where the values have no gaps, and so follow from their ids. */
  private final long @Nullable [] byId;

  private final long offset;

  private final boolean areSmall;

  private Units(long @Nullable [] byId, long offset) {
    this.byId = byId;
    this.offset = offset;
    long bits = offset ^ offset >> 63;
    for (int id = 0; byId != null && id < byId.length; id++) {
      bits |= byId[id] ^ byId[id] >> 63;
    }
    areSmall = bits < 1L << SMALL_BITS;
  }

  /** Those in an array, which must not change. */
  public static Units of(long[] byId) {
    return new Units(byId, 0);
  }

  /** Those that count on from the value of id 1. */
  public static Units from(long first) {
    return new Units(null, first - 1);
  }

  /** The units of an id. Those of 0 mean nothing. */
  public long at(int id) {
    return byId != null ? byId[id] : offset + id;
  }

  /** Whether no sum of up to 2^14 of them overflows. */
  public boolean areSmall() {
    return areSmall;
  }

  /** The sum for the first {@code count} ids, of which {@code present} are not 0. */
  public long sum(int[] ids, int count, int present) {
    return byId == null
        ? sumOfIds(ids, count) + offset * present
        : sumOf(byId, ids, count) - byId[0] * (count - present);
  }

  private static long sumOfIds(int[] ids, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += ids[i];
    }
    return sum;
  }

  private static long sumOf(long[] byId, int[] ids, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += byId[ids[i]];
    }
    return sum;
  }

  /** How many longs they take in memory. */
  public int stored() {
    return byId == null ? 0 : byId.length;
  }
}
