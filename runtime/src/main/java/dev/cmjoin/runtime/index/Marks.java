package dev.cmjoin.runtime.index;

/** A set of keys as bits, which remembers its keys so that it can be cleared in their time. */
final class Marks {
  final long[] bits;
  private int[] keys = {};
  private int from;
  private int to;

  Marks(int keyLimit) {
    bits = new long[(keyLimit >>> 6) + 1];
  }

  /** Marks a stretch of keys, which must stay as it is until it is cleared. */
  void mark(int[] keys, int from, int to) {
    this.keys = keys;
    this.from = from;
    this.to = to;
    for (int i = from; i < to; i++) {
      bits[keys[i] >>> 6] |= 1L << keys[i];
    }
  }

  void clear() {
    for (int i = from; i < to; i++) {
      bits[keys[i] >>> 6] = 0;
    }
    to = from;
  }
}
