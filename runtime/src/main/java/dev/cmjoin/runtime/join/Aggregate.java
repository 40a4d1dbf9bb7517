package dev.cmjoin.runtime.join;

/** One worker's running value of an aggregate, for each group. */
public abstract class Aggregate {
  Aggregate() {}

  /** Makes room for this many groups. */
  abstract void reserve(int groups);

  /** Takes in what another worker has for the same group. */
  abstract void merge(int group, Aggregate other, int otherGroup);

  /** Orders two groups, neither of whose values is null. */
  abstract int compare(int left, int right);

  boolean isNull(int group) {
    return false;
  }
}
