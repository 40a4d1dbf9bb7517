package dev.cmjoin.runtime.load;

import java.util.Arrays;

/**
 * How a column's rows spread over its ids. The counts are exact, by id or in a large dictionary by
 * stretches of ids.
 */
public final class Histogram {
  private static final int BUCKET_BITS = 14;

  private final int shift;

  /** By bucket, the rows in all before it. Nulls are in none. */
  private final int[] before;

  private final int distinct;
  private final long[] occurs;

  Histogram(IdColumn column) {
    int limit = column.limit();
    shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(limit) - BUCKET_BITS);
    before = new int[(limit >>> shift) + 2];
    occurs = new long[(limit >>> 6) + 1];
    new SelectedRows(column.rows().size(), null)
        .read(
            column,
            () -> {},
            (ids, count, first) -> {
              count(ids, count);
              if (shift > 0) {
                mark(ids, count);
              }
            });
    for (int id = 1; shift == 0 && id < limit; id++) {
      occurs[id >>> 6] |= (long) Integer.signum(before[id + 1]) << id;
    }
    occurs[0] &= ~1L;
    for (int bucket = 1; bucket < before.length; bucket++) {
      before[bucket] += before[bucket - 1];
    }
    distinct = Arrays.stream(occurs).mapToInt(Long::bitCount).sum();
  }

  private void count(int[] ids, int count) {
    for (int i = 0; i < count; i++) {
      before[(ids[i] >>> shift) + 1] += -ids[i] >>> 31;
    }
  }

  private void mark(int[] ids, int count) {
    for (int i = 0; i < count; i++) {
      occurs[ids[i] >>> 6] |= 1L << ids[i];
    }
  }

  /** How many different ids there are, other than null. */
  public int distinct() {
    return distinct;
  }

  /** How many rows have a value. */
  public int rows() {
    return before[before.length - 1];
  }

  /** How many rows have an id from {@code from} up to but not including {@code to}. */
  public double rows(int from, int to) {
    return Math.max(0, below(to) - below(from));
  }

  /** How many rows have an id. */
  public double rowsWith(int id) {
    return (occurs[id >>> 6] & 1L << id) == 0 ? 0 : Math.max(1, rows(id, id + 1));
  }

  private double below(int id) {
    int bucket = id >>> shift;
    return before[bucket]
        + (double) (before[bucket + 1] - before[bucket]) * (id - (bucket << shift)) / (1 << shift);
  }
}
