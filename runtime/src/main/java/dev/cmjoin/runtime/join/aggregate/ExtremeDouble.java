package dev.cmjoin.runtime.join.aggregate;

import dev.cmjoin.runtime.function.Arithmetic;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The least or the greatest of computed doubles, for each group. NaN is the greatest of all. */
public final class ExtremeDouble extends Accumulator {
  private final int sign;
  private double[] best = {};
  private boolean[] present = {};

  private ExtremeDouble(int sign) {
    this.sign = sign;
  }

  /** The least. */
  public static ExtremeDouble min() {
    return new ExtremeDouble(-1);
  }

  /** The greatest. */
  public static ExtremeDouble max() {
    return new ExtremeDouble(1);
  }

  /** Takes in a value. */
  public void addValue(int group, double value) {
    if (!present[group] || sign * Arithmetic.compare(value, best[group]) > 0) {
      // Adding zero turns -0.0 into 0.0, so that it does not matter which came first.
      best[group] = value + 0.0;
      present[group] = true;
    }
  }

  /** The value, or null if there was none. */
  public @Nullable Double get(int group) {
    return present[group] ? best[group] : null;
  }

  @Override
  public void reserve(int groups) {
    best = Arrays.copyOf(best, groups);
    present = Arrays.copyOf(present, groups);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    ExtremeDouble that = (ExtremeDouble) other;
    if (that.present[otherGroup]) {
      addValue(group, that.best[otherGroup]);
    }
  }

  @Override
  public int compare(int left, int right) {
    return Double.compare(best[left], best[right]);
  }

  @Override
  public boolean isNull(int group) {
    return !present[group];
  }

  @Override
  public void reset(int group) {
    present[group] = false;
  }
}
