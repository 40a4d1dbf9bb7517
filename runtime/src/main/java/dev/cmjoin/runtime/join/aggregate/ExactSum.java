package dev.cmjoin.runtime.join.aggregate;

import dev.cmjoin.runtime.function.Arithmetic;
import dev.cmjoin.runtime.function.Scaled;
import dev.cmjoin.runtime.index.trie.EntryUnits;
import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.IdArray;
import dev.cmjoin.runtime.value.Units;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sum or the mean of integers or decimals, for each group. It adds longs at one scale, and
 * moves to a BigDecimal what a long cannot hold.
 */
public final class ExactSum extends Accumulator {
  /** So many ids repay a copy as ints, over which the loops need no branch. */
  private static final int LONG_STRETCH = 32;

  private static final int BLOCK = 1 << 10;

  private final @Nullable Dictionary<? extends Number> values;
  private final @Nullable Units units;
  private final int scale;
  private final boolean mean;
  private int[] block = {};
  private long[] sums = {};
  private long[] counts = {};
  private @Nullable BigDecimal @Nullable [] spilled;

  private ExactSum(int scale, boolean mean) {
    this.values = null;
    this.units = null;
    this.scale = scale;
    this.mean = mean;
  }

  private ExactSum(Dictionary<? extends Number> values, boolean mean) {
    this.values = values;
    this.mean = mean;
    units = values.units();
    scale = units == null ? 0 : values.scale();
  }

  /** The sum of values that are fed by their ids. */
  public static ExactSum sum(Dictionary<? extends Number> values) {
    return new ExactSum(values, false);
  }

  /** The sum of values that are fed as they are. */
  public static ExactSum sum() {
    return sum(0);
  }

  /** The sum of values that are fed as they are, or as units at this scale. */
  public static ExactSum sum(int scale) {
    return new ExactSum(scale, false);
  }

  /** The mean of values that are fed by their ids. */
  public static ExactSum avg(Dictionary<? extends Number> values) {
    return new ExactSum(values, true);
  }

  /** The mean of values that are fed as they are. */
  public static ExactSum avg() {
    return avg(0);
  }

  /** The mean of values that are fed as they are, or as units at this scale. */
  public static ExactSum avg(int scale) {
    return new ExactSum(scale, true);
  }

  /** Takes in the value of an id, unless it is null. */
  public void add(int group, int id) {
    if (units == null) {
      addValue(group, Objects.requireNonNull(values).getOrNull(id));
    } else if (id != 0) {
      addCounted(group, units.at(id));
    }
  }

  /**
   * Adds the values of the ids from index {@code from} up to but not including {@code to}, skipping
   * nulls.
   */
  public void addAll(int group, IdArray ids, int from, int to) {
    Units known = units;
    if (known != null && known.areSmall() && to - from >= LONG_STRETCH) {
      addInBlocks(group, known, ids, from, to);
    } else if (known == null || !addIfItFits(group, known, ids, from, to)) {
      for (int i = from; i < to; i++) {
        add(group, ids.at(i));
      }
    }
  }

  /** The same for the entries of a level, whose dictionary must be this sum's. */
  public void addAll(int group, EntryUnits entries, int from, int to) {
    int[] copied = entries.copied();
    IdArray ids = entries.ids();
    if (copied == null || units == null) {
      addAll(group, ids, from, to);
      return;
    }

    // So few ints cannot overflow a long.
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += copied[i];
    }
    addUnits(group, sum);
    for (int first = from; mean && first < to; first += BLOCK) {
      int count = read(ids, first, to);
      counts[group] += countPresent(block, count);
    }
  }

  /** Takes in a value, unless it is null. */
  public void addValue(int group, @Nullable Number value) {
    if (value instanceof BigDecimal decimal) {
      spill(group, decimal);
    } else if (value != null && scale == 0) {
      addUnits(group, value.longValue());
    } else if (value != null) {
      spill(group, BigDecimal.valueOf(value.longValue()));
    }
    if (mean && value != null) {
      counts[group]++;
    }
  }

  /** Takes in any long. The scale must be 0. */
  public void addLong(int group, long value) {
    addCounted(group, value);
  }

  /** Takes in units at the scale, or {@code wide} if they are {@link Scaled#WIDE}. */
  public void addScaled(int group, long units, @Nullable BigDecimal wide) {
    if (units == Scaled.WIDE) {
      addValue(group, wide);
    } else {
      addCounted(group, units);
    }
  }

  /** The sum, or the mean to 34 digits, which is null if there was no value. */
  public @Nullable BigDecimal get(int group) {
    BigDecimal sum = BigDecimal.valueOf(sums[group], scale);
    BigDecimal rest = spilled == null ? null : spilled[group];
    return rest == null && !mean
        ? sum
        : Total.of(rest == null ? sum : Arithmetic.plus(sum, rest), mean ? counts[group] : 0)
            .exact(mean);
  }

  /**
   * As {@link #get}, but a {@code Long} where possible, which is cheaper to make and to convert.
   */
  public @Nullable Number number(int group) {
    return mean || scale != 0 || spilled != null ? get(group) : (Number) sums[group];
  }

  @Override
  public void reserve(int groups) {
    sums = Arrays.copyOf(sums, groups);
    counts = Arrays.copyOf(counts, mean ? groups : 0);
    spilled = spilled == null ? null : Arrays.copyOf(spilled, groups);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    ExactSum that = (ExactSum) other;
    addUnits(group, that.sums[otherGroup]);
    BigDecimal rest = that.spilled == null ? null : that.spilled[otherGroup];
    if (rest != null) {
      spill(group, rest);
    }
    if (mean) {
      counts[group] += that.counts[otherGroup];
    }
  }

  @Override
  public int compare(int left, int right) {
    return mean || spilled != null
        ? Objects.requireNonNull(get(left)).compareTo(get(right))
        : Long.compare(sums[left], sums[right]);
  }

  @Override
  public boolean isNull(int group) {
    return mean && counts[group] == 0;
  }

  @Override
  public void reset(int group) {
    sums[group] = 0;
    if (mean) {
      counts[group] = 0;
    }
    if (spilled != null) {
      spilled[group] = null;
    }
  }

  private void addInBlocks(int group, Units units, IdArray ids, int from, int to) {
    for (int first = from; first < to; first += BLOCK) {
      int count = read(ids, first, to);
      int present = countPresent(block, count);
      addUnits(group, units.sum(block, count, present));
      if (mean) {
        counts[group] += present;
      }
    }
  }

  /** Fills the block, and tells with how many ids. */
  private int read(IdArray ids, int from, int to) {
    int count = Math.min(BLOCK, to - from);
    block = block.length < count ? new int[Math.min(BLOCK, 2 * count)] : block;
    ids.read(from, count, block);
    return count;
  }

  private static int countPresent(int[] ids, int count) {
    int present = 0;
    for (int i = 0; i < count; i++) {
      present += -ids[i] >>> 31;
    }
    return present;
  }

  private boolean addIfItFits(int group, Units units, IdArray ids, int from, int to) {
    long sum = 0;
    long overflow = 0;
    int present = 0;
    for (int i = from; i < to; i++) {
      int id = ids.at(i);
      int isPresent = -id >>> 31;
      long more = units.at(id) & -isPresent;
      long next = sum + more;
      overflow |= (sum ^ next) & (more ^ next);
      sum = next;
      present += isPresent;
    }
    if (overflow < 0) {
      return false;
    }
    addUnits(group, sum);
    if (mean) {
      counts[group] += present;
    }
    return true;
  }

  private void addCounted(int group, long more) {
    addUnits(group, more);
    if (mean) {
      counts[group]++;
    }
  }

  private void addUnits(int group, long more) {
    long before = sums[group];
    long sum = before + more;
    if (((before ^ sum) & (more ^ sum)) < 0) {
      // The sum so far moves out, which leaves room for the values to come.
      spill(group, BigDecimal.valueOf(before, scale));
      sums[group] = more;
    } else {
      sums[group] = sum;
    }
  }

  private void spill(int group, BigDecimal more) {
    if (spilled == null) {
      spilled = new BigDecimal[sums.length];
    }
    BigDecimal before = spilled[group];
    spilled[group] = before == null ? more : Arithmetic.plus(before, more);
  }
}
