package dev.cmjoin.runtime.value.encode;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Sorts without boxing. */
final class Sorting {
  private static final int DIGIT_BITS = 11;

  private Sorting() {}

  /** The ids from 1 to {@code limit - 1} in a stable order, after a 0. */
  static int[] ids(int limit, IntBinaryOperator order) {
    int[] ids = new int[limit];
    Arrays.setAll(ids, id -> id);
    mergeSort(ids.clone(), ids, 1, limit, order);
    return ids;
  }

  private static void mergeSort(
      int[] from, int[] into, int low, int high, IntBinaryOperator order) {
    if (high - low < 2) {
      return;
    }
    int middle = (low + high) >>> 1;
    mergeSort(into, from, low, middle, order);
    mergeSort(into, from, middle, high, order);
    if (order.applyAsInt(from[middle - 1], from[middle]) <= 0) {
      System.arraycopy(from, low, into, low, high - low);
      return;
    }
    for (int at = low, left = low, right = middle; at < high; at++) {
      boolean takeLeft =
          right == high || (left < middle && order.applyAsInt(from[left], from[right]) <= 0);
      into[at] = takeLeft ? from[left++] : from[right++];
    }
  }

  /** Radix-sorts keys that lie between two bounds, and returns where each came from. */
  static int[] keys(long[] keys, long least, long greatest) {
    long[] from = keys;
    long[] into = new long[keys.length];
    int[] origins = new int[keys.length];
    int[] movedOrigins = new int[keys.length];
    Arrays.setAll(origins, i -> i);
    int mask = (1 << DIGIT_BITS) - 1;
    for (int shift = 0;
        shift < 64 - Long.numberOfLeadingZeros(greatest - least);
        shift += DIGIT_BITS) {
      int[] starts = new int[mask + 2];
      for (long key : from) {
        starts[((int) ((key - least) >>> shift) & mask) + 1]++;
      }
      for (int digit = 0; digit <= mask; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (int i = 0; i < from.length; i++) {
        int at = starts[(int) ((from[i] - least) >>> shift) & mask]++;
        into[at] = from[i];
        movedOrigins[at] = origins[i];
      }
      long[] spareKeys = from;
      from = into;
      into = spareKeys;
      int[] spareOrigins = origins;
      origins = movedOrigins;
      movedOrigins = spareOrigins;
    }
    System.arraycopy(from, 0, keys, 0, keys.length);
    return origins;
  }
}
