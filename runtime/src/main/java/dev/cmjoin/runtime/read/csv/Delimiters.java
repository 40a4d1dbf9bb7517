package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.value.text.CellBlock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;

/**
 * A bit for each separator, quote and control character of a buffer, line ends among them. They are
 * found eight at a time and without branches; a search for the end of each cell would mispredict
 * there.
 */
final class Delimiters {
  /** A buffer that one long row has made grow is not worth a copy. */
  private static final int LONGEST = 1 << 17;

  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  /** Moves the high bit of each byte into the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final CharsetEncoder latin1 = StandardCharsets.ISO_8859_1.newEncoder();
  private byte[] bytes = {};
  private long[] bits = {};
  private int covered = -1;
  private final long quotes;

  /** {@code quote} is negative if there is none. One that is not ASCII gets no bits. */
  Delimiters(int quote) {
    quotes = quote >= 0 && quote < 0x80 ? quote * ONES : 0;
  }

  /** Finds them up to and including {@code last}, unless it has. False if it cannot. */
  boolean cover(char[] text, int last, char separator) {
    return covered == separator
        || (separator < 0x80 && last < LONGEST && find(text, last + 1, separator));
  }

  /** The bits of the 64 characters from this one on. */
  long from(int place) {
    int word = place >>> 6;
    return bits[word] >>> place | bits[word + 1] << 1 << ~place;
  }

  /** The covered text as a {@link CellBlock} wants it. */
  byte[] bytes() {
    return bytes;
  }

  /** Notes that the text has changed. */
  void forget() {
    covered = -1;
  }

  private boolean find(char[] text, int length, char separator) {
    int words = (length >>> 6) + 1;
    if (bits.length <= words) {
      bits = new long[words + 1];
      bytes = new byte[(words << 6) + CellBlock.PADDING];
    }
    narrow(text, length);
    for (int word = 0; word < words; word++) {
      bits[word] = among(word << 6, separator * ONES);
    }
    covered = separator;
    return true;
  }

  /** The encoder copies with vector instructions, as far as the text is Latin-1. */
  private void narrow(char[] text, int length) {
    CharBuffer chars = CharBuffer.wrap(text, 0, length);
    latin1.reset().encode(chars, ByteBuffer.wrap(bytes), true);
    for (int at = chars.position(); at < length; at++) {
      bytes[at] = (byte) (text[at] | (0x7F - text[at]) >> 31);
    }
  }

  private long among(int from, long separators) {
    long found = 0;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      long word = (long) WORDS.get(bytes, from + shift);
      long low = word & LOW_BITS;
      // Each sum carries into the high bit of a byte that is no delimiter of its kind.
      long others =
          (((low ^ separators) + LOW_BITS)
                  & ((low ^ quotes) + LOW_BITS)
                  & (low + (0x7F - '\r') * ONES))
              | word;
      found |= ((~others & ~LOW_BITS) * GATHER) >>> 56 << shift;
    }
    return found;
  }
}
