package dev.cmjoin.runtime.index.rows;

import java.util.Arrays;
import java.util.List;

/** Sorts rows of non-negative ints in linear time. */
public final class RadixSort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Below this, clearing the digit counts costs more than comparing. */
  private static final int FEW = 200;

  private RadixSort() {}

  /**
   * The indexes of the first {@code size} rows, sorted by the first column, then the second, and so
   * on.
   */
  public static int[] order(List<int[]> columns, int size, Runnable checkpoint) {
    int[] rows = new int[size];
    Arrays.setAll(rows, row -> row);
    long[] pairs = new long[size];
    long[] spare = new long[size];
    for (int c = columns.size() - 1; c >= 0; c--) {
      int[] column = columns.get(c);
      for (int i = 0; i < size; i++) {
        pairs[i] = pair(column[rows[i]], i);
      }
      sortPairs(pairs, spare, size, checkpoint);
      int[] sorted = new int[size];
      for (int i = 0; i < size; i++) {
        sorted[i] = rows[(int) pairs[i]];
      }
      rows = sorted;
    }
    return rows;
  }

  public static long pair(int key, int payload) {
    return (long) key << 32 | payload;
  }

  /**
   * Sorts pairs by key. Those with one key keep their order, provided that their payloads ascend.
   */
  public static void sortPairs(long[] pairs, long[] spare, int size, Runnable checkpoint) {
    if (size < FEW) {
      Arrays.sort(pairs, 0, size);
      return;
    }
    long used = pairs[0];
    boolean sorted = true;
    for (int i = 1; i < size; i++) {
      used |= pairs[i];
      sorted &= pairs[i - 1] <= pairs[i];
    }
    long[] from = pairs;
    long[] to = spare;
    for (int shift = 32; !sorted && shift < 64 && used >>> shift != 0; shift += DIGIT_BITS) {
      checkpoint.run();
      distribute(from, to, size, shift);
      long[] filled = to;
      to = from;
      from = filled;
    }
    if (from != pairs) {
      System.arraycopy(from, 0, pairs, 0, size);
    }
  }

  private static void distribute(long[] from, long[] to, int size, int shift) {
    int[] next = new int[DIGITS + 1];
    for (int i = 0; i < size; i++) {
      next[((int) (from[i] >>> shift) & (DIGITS - 1)) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int i = 0; i < size; i++) {
      to[next[(int) (from[i] >>> shift) & (DIGITS - 1)]++] = from[i];
    }
  }
}
