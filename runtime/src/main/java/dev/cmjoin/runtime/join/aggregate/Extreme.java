package dev.cmjoin.runtime.join.aggregate;

import dev.cmjoin.runtime.value.IdArray;
import java.util.Arrays;

/** The id of the least or the greatest value, for each group. */
public final class Extreme extends Accumulator {
  private final int sign;

  private int[] ids = {};

  private Extreme(boolean greatest) {
    this.sign = greatest ? 1 : -1;
  }

  /** The least of ids that are in the order of their values. */
  public static Extreme min() {
    return new Extreme(false);
  }

  /** The greatest of ids that are in the order of their values. */
  public static Extreme max() {
    return new Extreme(true);
  }

  /** Takes in a value, unless it is null. */
  public void add(int group, int id) {
    if (id != 0 && (ids[group] == 0 || sign * (id - ids[group]) > 0)) {
      ids[group] = id;
    }
  }

  /**
   * Takes in the ids from index {@code from} up to but not including {@code to}, skipping nulls.
   */
  public void addAll(int group, IdArray more, int from, int to) {
    for (int i = from; i < to; i++) {
      add(group, more.at(i));
    }
  }

  /** The id, or 0 if there was no value. */
  public int get(int group) {
    return ids[group];
  }

  @Override
  public void reserve(int groups) {
    ids = Arrays.copyOf(ids, groups);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    add(group, ((Extreme) other).ids[otherGroup]);
  }

  @Override
  public int compare(int left, int right) {
    return ids[left] - ids[right];
  }

  @Override
  public boolean isNull(int group) {
    return ids[group] == 0;
  }

  @Override
  public void reset(int group) {
    ids[group] = 0;
  }
}
