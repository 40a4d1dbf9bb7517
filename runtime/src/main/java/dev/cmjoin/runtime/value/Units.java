package dev.cmjoin.runtime.value;

import org.jspecify.annotations.Nullable;

/** The integers or decimals of a dictionary, by id, as longs at its scale. */
public final class Units {
  /** Null where the values have no gaps, and so follow from their ids. */
  private final long @Nullable [] byId;

  private final long offset;

  private Units(long @Nullable [] byId, long offset) {
    this.byId = byId;
    this.offset = offset;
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

  /** How many longs they take in memory. */
  public int stored() {
    return byId == null ? 0 : byId.length;
  }
}
