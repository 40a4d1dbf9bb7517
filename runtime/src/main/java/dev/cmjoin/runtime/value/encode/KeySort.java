package dev.cmjoin.runtime.value.encode;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** A stable sort of keys, without boxing, that also tells where each came from. */
final class KeySort {
  private static final int MOST_DIGIT_BITS = 12;
  private static final int FEW = 24;

  private final long[] keys;
  private final long[] spareKeys;
  private final int[] origins;
  private final int[] spareOrigins;

  private KeySort(long[] keys) {
    this.keys = keys;
    this.spareKeys = new long[keys.length];
    this.origins = new int[keys.length];
    this.spareOrigins = new int[keys.length];
    Arrays.setAll(origins, i -> i);
  }

  /** Sorts keys in linear time, and returns the old index of each. */
  static int[] sort(long[] keys) {
    KeySort sort = new KeySort(keys);
    sort.radixSort(0, keys.length);
    return sort.origins;
  }

  /** As {@link #sort(long[])}, with an order on the old indexes of equal keys. */
  static int[] sort(long[] keys, IntBinaryOperator ties) {
    int[] origins = sort(keys);
    int[] copy = origins.clone();
    for (int low = 0, high = 0; low < keys.length; low = high) {
      while (high < keys.length && keys[high] == keys[low]) {
        high++;
      }
      mergeSort(copy, origins, low, high, ties);
    }
    return origins;
  }

  /** Splits by the highest bits that differ, so that all later passes stay in the cache. */
  private void radixSort(int low, int high) {
    if (high - low <= FEW) {
      insertionSort(low, high);
      return;
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = low; i < high; i++) {
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
    }
    if (least == greatest) {
      return;
    }
    int bits = Math.min(MOST_DIGIT_BITS, 31 - Integer.numberOfLeadingZeros(high - low));
    int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(greatest - least) - bits);
    int[] next = new int[(1 << bits) + 1];
    next[0] = low;
    for (int i = low; i < high; i++) {
      next[(int) ((keys[i] - least) >>> shift) + 1]++;
    }
    for (int digit = 1; digit < next.length; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int i = low; i < high; i++) {
      int at = next[(int) ((keys[i] - least) >>> shift)]++;
      spareKeys[at] = keys[i];
      spareOrigins[at] = origins[i];
    }
    System.arraycopy(spareKeys, low, keys, low, high - low);
    System.arraycopy(spareOrigins, low, origins, low, high - low);
    // Short runs are left to one insertion sort, in which no key moves out of its run.
    for (int digit = 0, from = low; digit < next.length; from = next[digit++]) {
      if (next[digit] - from > FEW) {
        radixSort(from, next[digit]);
      }
    }
    insertionSort(low, high);
  }

  private void insertionSort(int low, int high) {
    for (int i = low + 1; i < high; i++) {
      long key = keys[i];
      int origin = origins[i];
      int at = i;
      for (; at > low && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        origins[at] = origins[at - 1];
      }
      keys[at] = key;
      origins[at] = origin;
    }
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
}
