package dev.cmjoin.runtime.join.aggregate;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.IdArray;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sum or the mean of doubles, for each group. It uses compensated summation, so that the result
 * hardly depends on how threads share the work.
 */
public final class DoubleSum extends Accumulator {
  private final @Nullable Dictionary<?> values;
  private final boolean mean;
  private double[] sums = {};
  private double[] errors = {};
  private long[] counts = {};

  private DoubleSum(@Nullable Dictionary<?> values, boolean mean) {
    this.values = values;
    this.mean = mean;
  }

  /** The sum of values that are fed by their ids. */
  public static DoubleSum sum(Dictionary<?> values) {
    return new DoubleSum(values, false);
  }

  /** The sum of values that are fed as they are. */
  public static DoubleSum sum() {
    return new DoubleSum(null, false);
  }

  /** The mean of values that are fed by their ids. */
  public static DoubleSum avg(Dictionary<?> values) {
    return new DoubleSum(values, true);
  }

  /** The mean of values that are fed as they are. */
  public static DoubleSum avg() {
    return new DoubleSum(null, true);
  }

  /** Takes in the value of an id, unless it is null. */
  public void add(int group, int id) {
    if (id != 0) {
      addValue(group, Objects.requireNonNull(values).doubleAt(id));
    }
  }

  /** Takes in a value. */
  public void addValue(int group, double value) {
    addTerm(group, value);
    counts[group]++;
  }

  /**
   * Adds the values of the ids from index {@code from} up to but not including {@code to}, skipping
   * nulls.
   */
  public void addAll(int group, IdArray ids, int from, int to) {
    for (int i = from; i < to; i++) {
      add(group, ids.at(i));
    }
  }

  /** The sum, or the mean, which is null if there was no value. */
  public @Nullable Double get(int group) {
    double sum = Double.isFinite(sums[group]) ? sums[group] + errors[group] : sums[group];
    return Total.rounded(sum, counts[group], mean);
  }

  @Override
  public void reserve(int groups) {
    sums = Arrays.copyOf(sums, groups);
    errors = Arrays.copyOf(errors, groups);
    counts = Arrays.copyOf(counts, groups);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    DoubleSum that = (DoubleSum) other;
    addTerm(group, that.sums[otherGroup]);
    errors[group] += that.errors[otherGroup];
    counts[group] += that.counts[otherGroup];
  }

  @Override
  public int compare(int left, int right) {
    return Objects.requireNonNull(get(left)).compareTo(get(right));
  }

  @Override
  public boolean isNull(int group) {
    return mean && counts[group] == 0;
  }

  @Override
  public void reset(int group) {
    sums[group] = 0;
    errors[group] = 0;
    counts[group] = 0;
  }

  private void addTerm(int group, double term) {
    double before = sums[group];
    double sum = before + term;
    double taken = sum - before;
    errors[group] += (before - (sum - taken)) + (term - taken);
    sums[group] = sum;
  }
}
