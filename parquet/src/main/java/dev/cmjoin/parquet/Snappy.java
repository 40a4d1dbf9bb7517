package dev.cmjoin.parquet;

import static dev.cmjoin.parquet.Runs.WORDS;

import java.io.IOException;

/**
 * Unpacks one block of Snappy, which most files use. Aircompressor's decoder was a quarter of a
 * load. It is also one long call for a page of megabytes, which a fresh JVM compiles late; here the
 * hot loop is short and returns often.
 *
 * <p>A block is a series of elements. The low two bits of an element's tag say whether it is a
 * literal, or a copy of earlier output whose offset takes one, two or four bytes.
 */
final class Snappy {
  private static final int LITERAL = 0;
  private static final int NEAR_COPY = 1;
  private static final int FAR_COPY = 3;

  /** A longer literal has its length in the bytes after the tag. */
  private static final int LONGEST_IN_TAG = 60;

  /** The longest copy, and the words that may be written past its end. */
  private static final int MARGIN = 64 + 2 * Long.BYTES;

  /** The packed bytes that one call of the hot loop takes. */
  private static final int STRIDE = 512;

  private final byte[] packed;
  private final int packedEnd;
  private final byte[] plain;
  private final int plainStart;
  private final int plainEnd;
  private int read;
  private int written;

  private Snappy(byte[] packed, int from, int length, byte[] into, int at, int room) {
    this.packed = packed;
    read = from;
    packedEnd = from + length;
    plain = into;
    plainStart = at;
    written = at;
    plainEnd = at + room;
  }

  /** As {@link Decompressor#unpack}. */
  static int unpack(byte[] packed, int from, int length, byte[] into, int at, int room)
      throws IOException {
    return new Snappy(packed, from, length, into, at, room).unpack();
  }

  private int unpack() throws IOException {
    long size = declaredSize();
    while (read < packedEnd) {
      shortElements();
      anyElement();
    }
    require(written - plainStart == size);
    return written - plainStart;
  }

  private long declaredSize() throws IOException {
    long size = 0;
    for (int shift = 0; ; shift += 7) {
      require(shift < Integer.SIZE);
      long next = number(1);
      size |= (next & 0x7F) << shift;
      if (next < 0x80) {
        return size;
      }
    }
  }

  /** Moves whole words. It stops before anything rare or wrong, and well before either end. */
  private void shortElements() {
    byte[] in = packed;
    byte[] out = plain;
    int from = read;
    int to = written;
    int lastFrom = from + Math.min(packedEnd - from - MARGIN, STRIDE);
    int lastTo = plainEnd - MARGIN;
    while (from < lastFrom && to < lastTo) {
      int tag = in[from] & 0xFF;
      int kind = tag & 3;
      int length = (tag >>> 2) + 1;
      if (kind == LITERAL) {
        if (length > 2 * Long.BYTES) {
          break;
        }
        WORDS.set(out, to, (long) WORDS.get(in, from + 1));
        WORDS.set(out, to + Long.BYTES, (long) WORDS.get(in, from + 1 + Long.BYTES));
        from += 1 + length;
      } else {
        // A mask chooses between the two usual copies, as a branch would be mispredicted.
        int twoBytes = -(kind >>> 1);
        int high = (in[from + 2] & 0xFF & twoBytes) | (tag >>> 5 & ~twoBytes);
        int offset = high << Byte.SIZE | (in[from + 1] & 0xFF);
        length = (length & twoBytes) | (((tag >>> 2 & 7) + 4) & ~twoBytes);
        int source = to - offset;
        if (kind == FAR_COPY || source < plainStart || offset < Math.min(length, Long.BYTES)) {
          break;
        }
        WORDS.set(out, to, (long) WORDS.get(out, source));
        WORDS.set(out, to + Long.BYTES, (long) WORDS.get(out, source + Long.BYTES));
        for (int done = 2 * Long.BYTES; done < length; done += Long.BYTES) {
          WORDS.set(out, to + done, (long) WORDS.get(out, source + done));
        }
        from += 1 + kind;
      }
      to += length;
    }
    read = from;
    written = to;
  }

  private void anyElement() throws IOException {
    int tag = (int) number(1);
    int length = (tag >>> 2) + 1;
    switch (tag & 3) {
      case LITERAL ->
          literal(length <= LONGEST_IN_TAG ? length : number(length - LONGEST_IN_TAG) + 1);
      case NEAR_COPY -> copy((tag >>> 5) * 256L + number(1), (tag >>> 2 & 7) + 4);
      case FAR_COPY -> copy(number(4), length);
      default -> copy(number(2), length);
    }
  }

  private void literal(long length) throws IOException {
    require(length <= packedEnd - read && length <= plainEnd - written);
    System.arraycopy(packed, read, plain, written, (int) length);
    read += (int) length;
    written += (int) length;
  }

  /** A copy that is longer than its offset repeats itself, so each pass can take twice as much. */
  private void copy(long offset, int length) throws IOException {
    require(offset > 0 && offset <= written - plainStart && length <= plainEnd - written);
    int source = written - (int) offset;
    for (int end = written + length; written < end; ) {
      int some = Math.min(written - source, end - written);
      System.arraycopy(plain, source, plain, written, some);
      written += some;
    }
  }

  /** Reads an unsigned number, lowest byte first. */
  private long number(int bytes) throws IOException {
    require(bytes <= packedEnd - read);
    long number = 0;
    for (int i = 0; i < bytes; i++) {
      number |= (packed[read++] & 0xFFL) << (Byte.SIZE * i);
    }
    return number;
  }

  private void require(boolean holds) throws IOException {
    if (!holds) {
      throw new IOException("malformed Snappy before byte " + read);
    }
  }
}
