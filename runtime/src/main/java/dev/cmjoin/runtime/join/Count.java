package dev.cmjoin.runtime.join;

import java.util.Arrays;

/** A count for each group. */
public final class Count extends Aggregate {
  private final Query query;
  private long[] counts = {};

  Count(Query query) {
    this.query = query;
  }

  /** Counts more. */
  public void add(int group, long more) {
    counts[group] = Counts.plus(counts[group], more);
  }

  /** The count. */
  public long get(int group) {
    if (counts[group] == Counts.TOO_MANY) {
      throw query.failure(
          "has a count that does not fit long: it overflows 2^63 - 1. Narrow the query.");
    }
    return counts[group];
  }

  @Override
  void reserve(int groups) {
    counts = Arrays.copyOf(counts, groups);
  }

  @Override
  void merge(int group, Aggregate other, int otherGroup) {
    add(group, ((Count) other).counts[otherGroup]);
  }

  @Override
  int compare(int left, int right) {
    return Long.compare(counts[left], counts[right]);
  }
}
