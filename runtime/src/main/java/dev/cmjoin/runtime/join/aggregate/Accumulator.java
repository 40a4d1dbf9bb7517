package dev.cmjoin.runtime.join.aggregate;

/** One worker's running value of an aggregate, for each group. */
public abstract class Accumulator {
  Accumulator() {}

  /** Makes room for this many groups. */
  public abstract void reserve(int groups);

  /** Forgets what a group has been fed. */
  public abstract void reset(int group);

  /** Merges another worker's value for the same group, which it numbers {@code otherGroup}. */
  public abstract void merge(int group, Accumulator other, int otherGroup);

  /** Orders two groups, neither of whose values is null. */
  public abstract int compare(int left, int right);

  public boolean isNull(int group) {
    return false;
  }
}
