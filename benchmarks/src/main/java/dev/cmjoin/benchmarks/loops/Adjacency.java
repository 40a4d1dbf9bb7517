package dev.cmjoin.benchmarks.loops;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists of integers by a dense key. */
final class Adjacency {
  final int[] starts;
  final int[] values;

  Adjacency(int[] keys, int[] valueOfRow, int keyCount) {
    starts = new int[keyCount + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    values = new int[keys.length];
    int[] next = starts.clone();
    for (int row = 0; row < keys.length; row++) {
      values[next[keys[row]]++] = valueOfRow[row];
    }
    for (int key = 0; key < keyCount; key++) {
      Arrays.sort(values, starts[key], starts[key + 1]);
    }
  }

  /** One more than the largest value. */
  static int range(int[]... columns) {
    return Stream.of(columns).flatMapToInt(IntStream::of).max().orElse(-1) + 1;
  }
}
