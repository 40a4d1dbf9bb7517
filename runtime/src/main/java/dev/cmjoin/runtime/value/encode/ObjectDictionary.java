package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.Units;
import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Values kept as sorted objects, for a domain in which some value has no key. */
final class ObjectDictionary<T> extends Dictionary<T> {
  private final Object[] values;
  private volatile @Nullable DecimalUnits decimals;

  private ObjectDictionary(Object[] values) {
    super(values.length);
    this.values = values;
  }

  /** Merges builders, and fills {@code ids} with the final ids by each one's local ids. */
  static <T> Dictionary<T> merge(List<KeyBuilder> builders, int[][] ids) {
    Object[] all =
        new Object
            [Math.toIntExact(builders.stream().mapToLong(builder -> builder.limit - 1).sum())];
    long[] heads = new long[all.length];
    int at = 0;
    for (KeyBuilder builder : builders) {
      for (int id = 1; id < builder.limit; id++, at++) {
        all[at] = builder.value(id);
        heads[at] = head(all[at]);
      }
    }
    IntBinaryOperator byValue = (a, b) -> ValueType.compare(all[a], all[b]);
    int[] order = KeySort.sort(heads, byValue);
    Object[] distinct = new Object[all.length + 1];
    int[] ranks = new int[all.length];
    int last = 0;
    for (int i = 0; i < order.length; i++) {
      if (i == 0 || heads[i] != heads[i - 1] || byValue.applyAsInt(order[i - 1], order[i]) != 0) {
        distinct[++last] = all[order[i]];
      }
      ranks[order[i]] = last;
    }
    at = 0;
    for (int[] part : ids) {
      System.arraycopy(ranks, at, part, 1, part.length - 1);
      at += part.length - 1;
    }
    return new ObjectDictionary<>(Arrays.copyOf(distinct, last + 1));
  }

  /** A number that never falls as the value rises, so that few objects need to be compared. */
  private static long head(Object value) {
    if (value instanceof UUID id) {
      return id.getMostSignificantBits();
    }
    if (value instanceof Instant time) {
      return time.getEpochSecond();
    }
    if (value instanceof OffsetDateTime time) {
      return time.toEpochSecond();
    }
    return value instanceof LocalDateTime time ? time.toEpochSecond(ZoneOffset.UTC) : 0;
  }

  @Override
  protected Object make(int id) {
    return values[id];
  }

  @Override
  public Units unitsOrWide() {
    return Units.of(decimals().units);
  }

  @Override
  public int scale() {
    return decimals().scale;
  }

  private DecimalUnits decimals() {
    DecimalUnits known = decimals;
    if (known == null) {
      known = new DecimalUnits(values);
      decimals = known;
    }
    return known;
  }

  /** Decimals of which only some fit a long, at a scale that suits most of them. */
  private static final class DecimalUnits {
    /** A larger scale makes products overflow sooner, so a few values do not get to raise it. */
    private static final double ENOUGH = 0.95;

    final int scale;
    final long[] units;

    /** Takes the values by id. Any that is no decimal does not fit. */
    DecimalUnits(Object[] values) {
      scale = chooseScale(values);
      units = new long[values.length];
      for (int id = 1; id < values.length; id++) {
        units[id] =
            values[id] instanceof BigDecimal value && fits(value, scale)
                ? value.scaleByPowerOfTen(scale).longValueExact()
                : Dictionary.WIDE;
      }
    }

    private static int chooseScale(Object[] values) {
      int[] fitting = new int[Keys.MOST_DIGITS + 1];
      for (Object each : values) {
        if (each instanceof BigDecimal value) {
          for (int scale = Math.max(value.scale(), 0); fits(value, scale); scale++) {
            fitting[scale]++;
          }
        }
      }
      double enough = ENOUGH * Arrays.stream(fitting).max().orElseThrow();
      int scale = 0;
      while (fitting[scale] < enough) {
        scale++;
      }
      return scale;
    }

    private static boolean fits(BigDecimal value, int scale) {
      return value.scale() <= scale
          && scale <= Keys.MOST_DIGITS
          && (long) value.precision() - value.scale() + scale <= Keys.MOST_DIGITS;
    }
  }
}
