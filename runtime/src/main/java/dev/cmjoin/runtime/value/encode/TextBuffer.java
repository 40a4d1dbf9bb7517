package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.CmjoinException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Append-only text. Each {@code char} takes one to three bytes, as in CESU-8, so that the order of
 * the bytes is that of {@link String#compareTo} and lone surrogates survive.
 */
public final class TextBuffer {
  private static final int LARGEST = Integer.MAX_VALUE - 8;
  private static final int STRIDE = 64;

  byte[] bytes;
  private int size;
  private boolean shared;

  /** The polynomial of the first {@code i * STRIDE} bytes, for {@code i <= checkpointCount}. */
  private long[] checkpoints = {0};

  private int checkpointCount;

  /** Makes an empty buffer. */
  public TextBuffer() {
    this(64);
  }

  TextBuffer(int capacity) {
    bytes = new byte[capacity];
  }

  /** Lends bytes that are encoded already, to be read in place. */
  static TextBuffer over(byte[] encoded) {
    TextBuffer buffer = new TextBuffer(0);
    buffer.bytes = encoded;
    buffer.size = encoded.length;
    return buffer;
  }

  static TextBuffer of(String text) {
    TextBuffer buffer = new TextBuffer(text.length());
    buffer.append(text.toCharArray(), 0, text.length());
    return buffer;
  }

  /** The position after the last byte. */
  public int size() {
    return size;
  }

  /** Whether a builder may hold a slice, so that the buffer must not be cleared. */
  public boolean isShared() {
    return shared;
  }

  /** Empties a buffer that is not shared. */
  public void clear() {
    if (shared) {
      throw new IllegalStateException("values still lie in this buffer");
    }
    size = 0;
  }

  /** Adds text at the end. */
  public void append(char[] text, int offset, int length) {
    reserve(length);
    byte[] to = bytes;
    int at = size;
    int all = 0;
    for (int i = 0; i < length; i++) {
      char c = text[offset + i];
      to[at + i] = (byte) c;
      all |= c;
    }
    if (all < 0x80) {
      size = at + length;
    } else {
      appendWide(text, offset, length);
    }
  }

  private void appendWide(char[] text, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      char c = text[i];
      reserve(3);
      if (c < 0x80) {
        bytes[size++] = (byte) c;
        continue;
      }
      if (c < 0x800) {
        bytes[size++] = (byte) (0xC0 | (c >> 6));
      } else {
        bytes[size++] = (byte) (0xE0 | (c >> 12));
        bytes[size++] = (byte) (0x80 | ((c >> 6) & 0x3F));
      }
      bytes[size++] = (byte) (0x80 | (c & 0x3F));
    }
  }

  void append(int oneByte) {
    reserve(1);
    bytes[size++] = (byte) oneByte;
  }

  void append(byte[] encoded, int from, int to) {
    reserve(to - from);
    System.arraycopy(encoded, from, bytes, size, to - from);
    size += to - from;
  }

  /** The text between two positions. */
  public String text(int from, int to) {
    byte[] source = bytes;
    int at = from;
    while (at < to && source[at] >= 0) {
      at++;
    }
    if (at == to) {
      return new String(source, from, to - from, StandardCharsets.ISO_8859_1);
    }
    char[] text = new char[to - from];
    return new String(text, 0, decode(from, to, text));
  }

  /** Writes the text between two positions to the start of an array, and returns its length. */
  public int decode(int from, int to, char[] text) {
    byte[] source = bytes;
    int length = 0;
    for (int at = from; at < to; ) {
      int c = source[at++];
      if (c < 0) {
        boolean three = (c & 0x20) != 0;
        c = ((c & 0x1F) << 6) | (source[at++] & 0x3F);
        c = three ? (c << 6) | (source[at++] & 0x3F) : c;
      }
      text[length++] = (char) c;
    }
    return length;
  }

  void share() {
    shared = true;
  }

  /** What {@link TextHash#of} gives for a long slice, in time that does not follow its length. */
  int hash(int from, int to) {
    return TextHash.ofSlice(prefix(from), prefix(to), to - from);
  }

  private long prefix(int end) {
    int wanted = end / STRIDE;
    if (wanted >= checkpoints.length) {
      checkpoints = Arrays.copyOf(checkpoints, 2 * wanted);
    }
    for (; checkpointCount < wanted; checkpointCount++) {
      int start = checkpointCount * STRIDE;
      checkpoints[checkpointCount + 1] =
          TextHash.extend(checkpoints[checkpointCount], bytes, start, start + STRIDE);
    }
    return TextHash.extend(checkpoints[wanted], bytes, wanted * STRIDE, end);
  }

  /**
   * Gives back the room to grow, if that repays a copy. Domains that are merged at once may share a
   * buffer.
   */
  synchronized void trim() {
    if (bytes.length - size > size / 256) {
      bytes = Arrays.copyOf(bytes, size);
    }
    checkpoints = new long[1];
    checkpointCount = 0;
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      if (more > LARGEST - size) {
        throw new CmjoinException("The text of one value passes the fixed limit of 2 GB.");
      }
      bytes =
          Arrays.copyOf(bytes, (int) Math.min(LARGEST, Math.max(2L * bytes.length, size + more)));
    }
  }
}
