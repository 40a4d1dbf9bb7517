package dev.cmjoin.spark.merge;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A sum and how many values it has. It is exact for doubles too, so it does not depend on the order
 * in which Spark happens to merge.
 *
 * @param infinite the sum of the values that are not finite
 */
public record Total(BigDecimal finite, double infinite, long count) implements Serializable {
  static final Total NOTHING = new Total(BigDecimal.ZERO, 0, 0);

  static Total of(Number sum, long count) {
    if (sum instanceof Double real) {
      return Double.isFinite(real)
          ? new Total(new BigDecimal(real), 0, count)
          : new Total(BigDecimal.ZERO, real, count);
    }
    return new Total(
        sum instanceof BigDecimal exact ? exact : BigDecimal.valueOf(sum.longValue()), 0, count);
  }

  static Total parse(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    double infinite = in.getDouble();
    long count = in.getLong();
    int scale = in.getInt();
    return new Total(
        new BigDecimal(new BigInteger(bytes, in.position(), in.remaining()), scale),
        infinite,
        count);
  }

  byte[] toBytes() {
    byte[] digits = finite.unscaledValue().toByteArray();
    return ByteBuffer.allocate(Double.BYTES + Long.BYTES + Integer.BYTES + digits.length)
        .putDouble(infinite)
        .putLong(count)
        .putInt(finite.scale())
        .put(digits)
        .array();
  }

  Total plus(Total other) {
    return new Total(finite.add(other.finite), infinite + other.infinite, count + other.count);
  }

  @Nullable Number result(boolean floating, boolean mean) {
    if (mean && count == 0) {
      return null;
    }
    if (floating) {
      double sum = finite.doubleValue() + infinite;
      return mean ? sum / (double) count : sum;
    }
    return mean ? finite.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128) : finite;
  }
}
