package dev.cmjoin.runtime.index.rows;

/** Work on a range of rows. */
public interface Stretch {
  /** Rows between checkpoints. Short calls also get compiled sooner than one long loop. */
  int BLOCK = 1 << 12;

  /** Does it for those from {@code from} up to but not including {@code to}. */
  void run(int from, int to);

  /**
   * Does it for so many rows, and before each block runs the checkpoint, which cancels by throwing.
   */
  static void inBlocks(int count, Runnable checkpoint, Stretch stretch) {
    for (int from = 0; from < count; from += Math.min(BLOCK, count - from)) {
      checkpoint.run();
      stretch.run(from, from + Math.min(BLOCK, count - from));
    }
  }
}
