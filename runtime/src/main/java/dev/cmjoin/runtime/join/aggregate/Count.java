package dev.cmjoin.runtime.join.aggregate;

import dev.cmjoin.runtime.join.worker.Call;
import dev.cmjoin.runtime.join.worker.QueryInfo;
import java.util.Arrays;

/** A count for each group. */
public final class Count extends Accumulator {
  private final QueryInfo query;
  private long[] counts = {};

  private Count(QueryInfo query) {
    this.query = query;
  }

  /** A count. The call only serves to name the query if it overflows. */
  public static Count count(Call call) {
    return new Count(call.query);
  }

  /** Adds to a group's count. */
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
  public void reserve(int groups) {
    counts = Arrays.copyOf(counts, groups);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    add(group, ((Count) other).counts[otherGroup]);
  }

  @Override
  public int compare(int left, int right) {
    return Long.compare(counts[left], counts[right]);
  }

  @Override
  public void reset(int group) {
    counts[group] = 0;
  }
}
