package dev.cmjoin.runtime.join.table;

import dev.cmjoin.runtime.value.StringTest;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * Which strings of a dictionary fit a pattern, for all the workers of a call. A few are tested as
 * they are asked for. Once many have been, whole blocks are, which reads the text in order.
 */
public final class TextMatches {
  private static final int BLOCK_BITS = 10;

  /**
   * Blocks begin once one id in so many has been asked for. A string that lies anywhere costs about
   * ten in a block.
   */
  private static final int IDS_PER_QUESTION = 64;

  /**
   * The answers for the blocks that are done. Two workers may do one at once, and write the same.
   */
  public static final class Blocks {
    private long[] fits = {};
    private AtomicIntegerArray done = new AtomicIntegerArray(0);

    /** Starts with none done. */
    public Blocks() {}

    private synchronized void attach(TextMatches view) {
      if (fits.length == 0) {
        done = new AtomicIntegerArray((view.limit >>> BLOCK_BITS) + 1);
        fits = new long[(view.limit >>> 6) + 1];
      }
      view.fits = fits;
      view.done = done;
    }
  }

  private final StringTest test;
  private final int limit;
  private final Blocks blocks;
  private long[] fits = {};
  private @Nullable AtomicIntegerArray done;
  private int asked;

  /** {@code test} is for the ids from 1 up to a limit. */
  public TextMatches(StringTest test, int limit, Blocks blocks) {
    this.test = test;
    this.limit = limit;
    this.blocks = blocks;
  }

  /** Whether the string of an id above 0 fits. */
  public boolean has(int id) {
    AtomicIntegerArray known = done;
    if (known == null) {
      if (++asked > limit / IDS_PER_QUESTION) {
        blocks.attach(this);
      }
      return test.passes(id);
    }
    if (known.getAcquire(id >>> BLOCK_BITS) == 0) {
      testBlock(id >>> BLOCK_BITS);
      known.setRelease(id >>> BLOCK_BITS, 1);
    }
    return (fits[id >>> 6] & 1L << id) != 0;
  }

  private void testBlock(int block) {
    int first = block << BLOCK_BITS;
    long[] words = new long[1 << (BLOCK_BITS - 6)];
    test.forEachPassing(
        Math.max(1, first),
        (int) Math.min(limit, (block + 1L) << BLOCK_BITS),
        id -> words[(id - first) >>> 6] |= 1L << id);
    System.arraycopy(
        words, 0, fits, first >>> 6, Math.min(words.length, fits.length - (first >>> 6)));
  }
}
