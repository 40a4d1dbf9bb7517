package dev.cmjoin.spark.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * Decimals of any size as bytes that sort by value: the sign, the exponent, the digits and an end
 * mark, all but the sign inverted for a negative number. The scale follows.
 */
final class Decimals {
  private Decimals() {}

  static byte[] encode(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    String digits = stripped.unscaledValue().abs().toString();
    int invert = number.signum() < 0 ? -1 : 0;
    ByteBuffer bytes = ByteBuffer.allocate(digits.length() + 2 + 2 * Integer.BYTES);
    bytes.put((byte) (number.signum() + 1));
    bytes.putInt((digits.length() - stripped.scale()) ^ Integer.MIN_VALUE ^ invert);
    digits.chars().forEach(digit -> bytes.put((byte) (digit ^ invert)));
    return bytes.put((byte) invert).putInt(number.scale()).array();
  }

  static BigDecimal decode(ByteBuffer bytes) {
    int invert = bytes.get() == 0 ? -1 : 0;
    int exponent = bytes.getInt() ^ Integer.MIN_VALUE ^ invert;
    StringBuilder digits = new StringBuilder();
    for (int digit; (digit = bytes.get() ^ invert) != 0; ) {
      digits.append((char) digit);
    }
    BigDecimal size = new BigDecimal(new BigInteger(digits.toString()), digits.length() - exponent);
    return (invert == 0 ? size : size.negate()).setScale(bytes.getInt());
  }
}
