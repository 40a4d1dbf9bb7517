package dev.cmjoin.runtime.join.aggregate;

import dev.cmjoin.runtime.function.Scaled;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The least or the greatest of computed integers or decimals, for each group. Those that fit are
 * longs at one scale, and meet the others only when the result is asked for.
 */
public final class ExtremeNumber extends Accumulator {
  private final boolean greatest;
  private final int scale;
  private long[] best = {};
  private boolean[] present = {};
  private @Nullable ExtremeObject<BigDecimal> spilled;

  private ExtremeNumber(boolean greatest, int scale) {
    this.greatest = greatest;
    this.scale = scale;
  }

  /** The least, with units at scale 0. */
  public static ExtremeNumber min() {
    return min(0);
  }

  /** The least, with units at this scale. */
  public static ExtremeNumber min(int scale) {
    return new ExtremeNumber(false, scale);
  }

  /** The greatest, with units at scale 0. */
  public static ExtremeNumber max() {
    return max(0);
  }

  /** The greatest, with units at this scale. */
  public static ExtremeNumber max(int scale) {
    return new ExtremeNumber(true, scale);
  }

  /** Takes in any long. The scale must be 0. */
  public void addLong(int group, long value) {
    addUnits(group, value);
  }

  /** Takes in units at the scale, or {@code wide} if they are {@link Scaled#WIDE}. */
  public void addScaled(int group, long units, @Nullable BigDecimal wide) {
    if (units == Scaled.WIDE) {
      addValue(group, wide);
    } else {
      addUnits(group, units);
    }
  }

  /** Takes in a value, unless it is null. */
  public void addValue(int group, @Nullable BigDecimal value) {
    if (value == null) {
      return;
    }
    if (spilled == null) {
      spilled = greatest ? ExtremeObject.max() : ExtremeObject.min();
      spilled.reserve(best.length);
    }
    spilled.addValue(group, value);
  }

  /** The value, or null if there was none. */
  public @Nullable BigDecimal get(int group) {
    BigDecimal wide = wide(group);
    if (!present[group]) {
      return wide;
    }
    BigDecimal narrow = BigDecimal.valueOf(best[group], scale);
    if (wide == null) {
      return narrow;
    }
    return greatest ? narrow.max(wide) : narrow.min(wide);
  }

  @Override
  public void reserve(int groups) {
    best = Arrays.copyOf(best, groups);
    present = Arrays.copyOf(present, groups);
    if (spilled != null) {
      spilled.reserve(groups);
    }
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    ExtremeNumber that = (ExtremeNumber) other;
    if (that.present[otherGroup]) {
      addUnits(group, that.best[otherGroup]);
    }
    addValue(group, that.wide(otherGroup));
  }

  @Override
  public int compare(int left, int right) {
    return spilled == null
        ? Long.compare(best[left], best[right])
        : Objects.requireNonNull(get(left)).compareTo(get(right));
  }

  @Override
  public boolean isNull(int group) {
    return !present[group] && wide(group) == null;
  }

  @Override
  public void reset(int group) {
    present[group] = false;
    if (spilled != null) {
      spilled.reset(group);
    }
  }

  private void addUnits(int group, long units) {
    if (!present[group] || (greatest ? units > best[group] : units < best[group])) {
      best[group] = units;
      present[group] = true;
    }
  }

  private @Nullable BigDecimal wide(int group) {
    return spilled == null ? null : spilled.get(group);
  }
}
