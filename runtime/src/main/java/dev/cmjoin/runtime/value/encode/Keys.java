package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.UUID;

/**
 * The compact form of every type but strings: a {@code long} key that sorts as the value does, and
 * a small <em>form</em> that only affects its spelling. Times are microseconds, with the offset in
 * minutes as their form; decimals are unscaled, with the scale as their form.
 */
final class Keys {
  static final int MOST_DIGITS = 18;
  static final long MICROS = 1_000_000;
  private static final long[] POWERS = new long[MOST_DIGITS + 1];

  static {
    Arrays.setAll(POWERS, i -> i == 0 ? 1 : 10 * POWERS[i - 1]);
  }

  private Keys() {}

  static long powerOfTen(int exponent) {
    return POWERS[exponent];
  }

  static long ofDouble(double value) {
    return flipNegative(Double.doubleToLongBits(value + 0.0));
  }

  static double toDouble(long key) {
    return Double.longBitsToDouble(flipNegative(key));
  }

  private static long flipNegative(long bits) {
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }

  /** The nearest double to a decimal. One division is exact while both operands are. */
  static double toDouble(long unscaled, int scale) {
    return scale == 0 || (-(1L << 53) < unscaled && unscaled < 1L << 53)
        ? unscaled / (double) POWERS[scale]
        : Double.parseDouble(unscaled + "E-" + scale);
  }

  static Object toValue(ValueType<?> type, long key, int form) {
    return switch (type.kind()) {
      case INT -> Integer.valueOf((int) key);
      case LONG -> Long.valueOf(key);
      case DECIMAL -> BigDecimal.valueOf(key, form);
      case DOUBLE -> Double.valueOf(toDouble(key));
      case BOOLEAN, ENUM -> type.constants().get((int) key);
      case DATE -> LocalDate.ofEpochDay(key);
      case DATE_TIME -> LocalDateTime.ofInstant(toInstant(key), ZoneOffset.UTC);
      case INSTANT -> toInstant(key);
      case OFFSET_DATE_TIME ->
          OffsetDateTime.ofInstant(toInstant(key), ZoneOffset.ofTotalSeconds(60 * form));
      case STRING, UUID -> throw new IllegalArgumentException(type + " has no key");
    };
  }

  private static Instant toInstant(long micros) {
    return Instant.ofEpochSecond(
        Math.floorDiv(micros, MICROS), 1000 * Math.floorMod(micros, MICROS));
  }
}
