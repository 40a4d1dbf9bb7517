package dev.cmjoin.runtime.read.cut;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Goes from tag to tag through XML in UTF-8, past comments, instructions, CDATA sections and
 * declarations. It is right about well-formed text, and checks nothing.
 */
public final class TagSkimmer {
  /** What a piece of markup is. */
  public enum Kind {
    START,
    END,
    EMPTY,
    OTHER,
    /** The input is over. */
    NONE
  }

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  /** A refill keeps so many bytes, as the last three of {@code ]]>} must be seen together. */
  private static final int KEPT = 2;

  private final InputStream in;
  private final byte[] bytes;
  private int position = KEPT;
  private int limit = KEPT;
  private long offsetOfBytes;
  private long start;

  /** Reads a stream whose first byte has this offset, so many bytes at a time. */
  public TagSkimmer(InputStream in, long offset, int window) {
    this.in = in;
    bytes = new byte[KEPT + window + Long.BYTES];
    offsetOfBytes = offset - KEPT;
  }

  /** The offset of the markup at hand, or of the end of the input. */
  public long start() {
    return start;
  }

  /** The offset after the start tag or empty tag at hand. */
  public long end() {
    return offsetOfBytes + position;
  }

  /** Moves to the next markup. */
  public Kind next() throws IOException {
    if (skipPast('<', '<', '<') < 0) {
      start = end();
      return Kind.NONE;
    }
    start = end() - 1;
    int second = read();
    if (second == '/') {
      return Kind.END;
    } else if (second == '!' || second == '?') {
      skipOther(second);
      return Kind.OTHER;
    }
    for (int stop; (stop = skipPast('>', '"', '\'')) != '>'; ) {
      if (stop < 0 || skipPast(stop, stop, stop) < 0) {
        return Kind.OTHER;
      }
    }
    return bytes[position - 2] == '/' ? Kind.EMPTY : Kind.START;
  }

  /** Moves to the next tag. */
  public Kind nextTag() throws IOException {
    Kind kind = next();
    while (kind == Kind.OTHER) {
      kind = next();
    }
    return kind;
  }

  private void skipOther(int second) throws IOException {
    int third = second == '?' ? '?' : read();
    if (third == '?') {
      skipSection("<??>".length(), '?', 1);
    } else if (third == '-') {
      skipSection("<!---->".length(), '-', 2);
    } else if (third == '[') {
      skipSection("<![CDATA[]]>".length(), ']', 2);
    } else {
      // The declarations within a DOCTYPE's brackets are then met one by one.
      int stop = read();
      while (stop >= 0 && stop != '>' && stop != '[') {
        stop = (stop == '"' || stop == '\'') && skipPast(stop, stop, stop) < 0 ? -1 : read();
      }
    }
  }

  /** Skips to a {@code >} that follows one or two marks. */
  private void skipSection(int shortest, char mark, int marks) throws IOException {
    while (skipPast('>', '>', '>') >= 0) {
      if (end() - start >= shortest
          && bytes[position - 2] == mark
          && bytes[position - 1 - marks] == mark) {
        return;
      }
    }
  }

  private int read() throws IOException {
    return position < limit || refill() ? bytes[position++] & 0xFF : -1;
  }

  /** Moves past the first of three ASCII characters and returns it, or -1. */
  private int skipPast(int one, int other, int third) throws IOException {
    do {
      for (int at = position; at < limit; at += Long.BYTES) {
        long word = (long) WORDS.get(bytes, at);
        long found =
            (((word ^ (ONES * one)) - ONES)
                    | ((word ^ (ONES * other)) - ONES)
                    | ((word ^ (ONES * third)) - ONES))
                & ~word
                & (ONES << 7);
        if (found != 0) {
          position = at + (Long.numberOfTrailingZeros(found) >>> 3);
          return bytes[position++];
        }
      }
      position = limit;
    } while (refill());
    return -1;
  }

  private boolean refill() throws IOException {
    System.arraycopy(bytes, limit - KEPT, bytes, 0, KEPT);
    offsetOfBytes += limit - KEPT;
    position = KEPT;
    limit = KEPT + in.readNBytes(bytes, KEPT, bytes.length - KEPT - Long.BYTES);
    WORDS.set(bytes, limit, 0L);
    return limit > KEPT;
  }
}
