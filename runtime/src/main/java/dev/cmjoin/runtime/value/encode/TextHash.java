package dev.cmjoin.runtime.value.encode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.SplittableRandom;

/**
 * Hashes text with keys drawn anew in each process, so that no file can be made to collide. Short
 * text is mixed a word at a time. Long text is a polynomial modulo 2^61 - 1, because the hash of a
 * slice then follows from those of two prefixes.
 */
final class TextHash {
  /** The most bytes of a short text. */
  static final int SHORT = 512;

  private static final long PRIME = (1L << 61) - 1;
  private static final SplittableRandom RANDOM = new SplittableRandom();
  private static final long BASE = RANDOM.nextLong(1L << 32, PRIME);
  private static final long START = RANDOM.nextLong();
  private static final long KEY = RANDOM.nextLong() | 1;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** By position in a block of eight and by byte: its term, so that a block needs one product. */
  private static final long[] TERMS = new long[8 * 256];

  private static final long BLOCK = power(8);

  static {
    for (int i = 0; i < TERMS.length; i++) {
      TERMS[i] = times(power(7 - (i >> 8)), (i & 0xFF) + 1);
    }
  }

  private TextHash() {}

  static int of(byte[] bytes, int from, int to) {
    if (to - from > SHORT) {
      return (int) mix(extend(0, bytes, from, to));
    }
    long hash = mix(START + to - from);
    int at = from;
    for (; at + 8 <= to; at += 8) {
      hash = mix(hash ^ (long) WORDS.get(bytes, at));
    }
    long tail = 0;
    if (at + 8 <= bytes.length) {
      tail = (long) WORDS.get(bytes, at) & ((1L << (8 * (to - at))) - 1);
    } else {
      for (int i = to - 1; i >= at; i--) {
        tail = (tail << 8) | (bytes[i] & 0xFF);
      }
    }
    return (int) mix(mix(hash ^ tail));
  }

  static int ofSlice(long prefixBefore, long prefixThrough, int length) {
    return (int) mix(reduce(prefixThrough + PRIME - times(prefixBefore, power(length))));
  }

  /** The polynomial of a text with more bytes after it. */
  static long extend(long polynomial, byte[] bytes, int from, int to) {
    long sum = polynomial;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      long block = 0;
      for (int i = 0; i < 8; i++) {
        block += TERMS[(i << 8) | (bytes[at + i] & 0xFF)];
      }
      sum = reduce(times(sum, BLOCK) + reduce(block));
    }
    for (; at < to; at++) {
      sum = reduce(times(sum, BASE) + (bytes[at] & 0xFF) + 1);
    }
    return sum;
  }

  private static long mix(long value) {
    return Math.multiplyHigh(value, KEY) ^ (value * KEY);
  }

  private static long power(int exponent) {
    long result = 1;
    long square = BASE;
    for (int rest = exponent; rest > 0; rest >>= 1) {
      result = (rest & 1) == 0 ? result : times(result, square);
      square = times(square, square);
    }
    return result;
  }

  private static long times(long a, long b) {
    long low = a * b;
    return reduce((Math.multiplyHigh(a, b) << 3) + (low >>> 61) + (low & PRIME));
  }

  private static long reduce(long unsigned) {
    long folded = (unsigned & PRIME) + (unsigned >>> 61);
    return folded >= PRIME ? folded - PRIME : folded;
  }
}
