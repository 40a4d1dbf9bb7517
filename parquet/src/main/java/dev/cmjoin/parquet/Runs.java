package dev.cmjoin.parquet;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes Parquet's hybrid of run lengths and bit packing, which holds levels and a dictionary's
 * indexes. It fills whole arrays, which the library's decoder cannot.
 */
final class Runs {
  static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Four numbers of this width fit a word, wherever in its first byte they start. */
  private static final int NARROW = 14;

  private final ByteBuffer bytes;
  private final int width;
  private long left;
  private boolean isPacked;
  private int repeated;
  private long bit;

  /** Reads numbers of so many bits from a buffer whose array is padded. */
  Runs(ByteBuffer bytes, int width) throws IOException {
    if (width < 0 || width > Integer.SIZE) {
      throw ParquetFile.damaged("a page has numbers of " + width + " bits");
    }
    this.bytes = bytes;
    this.width = width;
  }

  /** Takes the next bytes of a page as a buffer of their own, with the page's positions. */
  static ByteBuffer take(ByteBuffer page, int length) throws IOException {
    require(page, length);
    ByteBuffer part =
        page.duplicate().limit(page.position() + length).order(ByteOrder.LITTLE_ENDIAN);
    page.position(part.limit());
    return part;
  }

  static void require(ByteBuffer page, long length) throws IOException {
    if (length < 0 || length > page.remaining()) {
      throw tooShort();
    }
  }

  static IOException tooShort() {
    return ParquetFile.damaged("a page ends before its values do");
  }

  static long varint(ByteBuffer bytes) throws IOException {
    long number = 0;
    for (int shift = 0; shift < 35 && bytes.hasRemaining(); shift += 7) {
      byte next = bytes.get();
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return number;
      }
    }
    throw tooShort();
  }

  void read(int[] into, int count) throws IOException {
    for (int at = 0; at < count; ) {
      if (left == 0) {
        startRun();
      }
      int end = (int) Math.min(count, at + left);
      if (isPacked) {
        unpack(into, at, end);
      } else {
        Arrays.fill(into, at, end, repeated);
      }
      left -= end - at;
      at = end;
    }
  }

  /** Passes so many numbers if they are one run of this value, and tells whether it did. */
  boolean skip(int value, int count) throws IOException {
    if (left == 0) {
      startRun();
    }
    boolean isRun = !isPacked && repeated == value && left >= count;
    left -= isRun ? count : 0;
    return isRun;
  }

  private void startRun() throws IOException {
    long header = varint(bytes);
    isPacked = (header & 1) != 0;
    left = header >>> 1;
    if (isPacked) {
      bit = (long) Byte.SIZE * bytes.position();
      // Some writers leave out the padding of the last group of eight.
      bytes.position((int) Math.min(bytes.limit(), bytes.position() + left * width));
      left *= Byte.SIZE;
    } else {
      require(bytes, (width + 7) / Byte.SIZE);
      repeated = 0;
      for (int shift = 0; shift < width; shift += Byte.SIZE) {
        repeated |= (bytes.get() & 0xFF) << shift;
      }
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // A page wraps its whole array.
  private void unpack(int[] into, int from, int to) throws IOException {
    long first = bit;
    bit += (long) (to - from) * width;
    if (bit > (long) Byte.SIZE * bytes.limit()) {
      throw tooShort();
    }
    int at = width <= NARROW ? unpackFours(bytes.array(), first, width, into, from, to) : from;
    if (at < to) {
      unpackEach(bytes.array(), first + (long) (at - from) * width, width, into, at, to);
    }
  }

  /** Takes four numbers from each word, and tells where it stopped. */
  private static int unpackFours(
      byte[] array, long first, int width, int[] into, int from, int to) {
    int mask = (1 << width) - 1;
    int at = from;
    for (long bit = first; to - at >= 4; at += 4, bit += 4L * width) {
      long word = (long) WORDS.get(array, (int) (bit >>> 3)) >>> (bit & 7);
      into[at] = (int) word & mask;
      into[at + 1] = (int) (word >>> width) & mask;
      into[at + 2] = (int) (word >>> (2 * width)) & mask;
      into[at + 3] = (int) (word >>> (3 * width)) & mask;
    }
    return at;
  }

  private static void unpackEach(
      byte[] array, long first, int width, int[] into, int from, int to) {
    long mask = (1L << width) - 1;
    long bit = first;
    for (int i = from; i < to; i++, bit += width) {
      into[i] = (int) ((long) WORDS.get(array, (int) (bit >>> 3)) >>> (bit & 7) & mask);
    }
  }
}
