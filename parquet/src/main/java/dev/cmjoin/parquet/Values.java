package dev.cmjoin.parquet;

import java.nio.ByteBuffer;

/** Decoded values of one physical type: numbers by their bits, and all else as slices of bytes. */
final class Values {
  final long[] numbers;
  final int[] starts;
  final int[] ends;
  byte[] bytes = {};

  Values(int capacity, boolean areSlices) {
    numbers = new long[areSlices ? 0 : capacity];
    starts = new int[areSlices ? capacity : 0];
    ends = new int[starts.length];
  }

  int capacity() {
    return numbers.length + starts.length;
  }

  ByteBuffer slice(int index) {
    return ByteBuffer.wrap(bytes, starts[index], ends[index] - starts[index]);
  }
}
