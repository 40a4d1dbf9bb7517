package dev.cmjoin.runtime.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A test of encoded text: it starts with the first piece, ends with the last, and has the others in
 * between, in their order. A lone piece is the whole text.
 */
public final class BytePattern {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private final byte[][] pieces;
  private final byte[] longest;

  /** Takes the pieces in the encoding of the texts. */
  public BytePattern(List<byte[]> pieces) {
    this.pieces = pieces.toArray(byte[][]::new);
    longest = Collections.max(pieces, Comparator.comparingInt(piece -> piece.length));
  }

  /** Whether a stretch of bytes fits. */
  public boolean matches(byte[] text, int from, int to) {
    byte[] head = pieces[0];
    if (pieces.length == 1) {
      return to - from == head.length && isAt(head, text, from);
    }
    byte[] tail = pieces[pieces.length - 1];
    int at = from + head.length;
    int end = to - tail.length;
    if (at > end || !isAt(head, text, from) || !isAt(tail, text, end)) {
      return false;
    }
    for (int piece = 1; piece < pieces.length - 1 && at >= 0; piece++) {
      at = endOfFirst(pieces[piece], text, at, end);
    }
    return at >= 0;
  }

  /**
   * Where its longest piece first starts in a stretch that holds many texts, or else the end. No
   * text that ends before that fits.
   */
  public int firstCandidate(byte[] texts, int from, int to) {
    int end = endOfFirst(longest, texts, from, to);
    return end < 0 ? to : end - longest.length;
  }

  /** Tries eight places at a time, by three of the piece's bytes. Gives -1 if it is nowhere. */
  private static int endOfFirst(byte[] piece, byte[] text, int from, int to) {
    if (piece.length == 0) {
      return from;
    }
    int reach = piece.length - 1;
    int last = to - piece.length;
    long firsts = (piece[0] & 0xFF) * ONES;
    long lasts = (piece[reach] & 0xFF) * ONES;
    int middle = reach / 2;
    long middles = (piece[middle] & 0xFF) * ONES;
    int at = from;
    for (int end = Math.min(last, text.length - Long.BYTES - reach); at <= end; at += Long.BYTES) {
      long differs =
          ((long) WORDS.get(text, at) ^ firsts)
              | ((long) WORDS.get(text, at + middle) ^ middles)
              | ((long) WORDS.get(text, at + reach) ^ lasts);
      // The high bit of each byte that is 0, and of a few others.
      for (long hits = (differs - ONES) & ~differs & (ONES << 7); hits != 0; hits &= hits - 1) {
        int start = at + Long.numberOfTrailingZeros(hits) / Byte.SIZE;
        if (start <= last && isAt(piece, text, start)) {
          return start + piece.length;
        }
      }
    }
    for (; at <= last; at++) {
      if (isAt(piece, text, at)) {
        return at + piece.length;
      }
    }
    return -1;
  }

  private static boolean isAt(byte[] piece, byte[] text, int start) {
    for (int i = 0; i < piece.length; i++) {
      if (piece[i] != text[start + i]) {
        return false;
      }
    }
    return true;
  }
}
