package dev.cmjoin.runtime.value;

import java.util.Arrays;

/**
 * Ids at rest, between the indexes that are built from them. Each block takes as many bits an id as
 * its range needs, which is few where ids follow the order of the rows.
 */
public final class PackedIds {
  private static final int BLOCK = 128;
  private static final int WORDS_PER_BIT = BLOCK / Long.SIZE;

  /** They let every id be written and read as if it spanned two words. */
  private static final int SPARE_WORDS = 2;

  private final int length;
  private final int[] bases;

  /** By block, where its words begin. Their number tells its width. */
  private final int[] starts;

  private long[] words;

  /** Makes room for so many ids below a limit, which {@link #set} must then give in order. */
  public PackedIds(int length, int limit) {
    this.length = length;
    bases = new int[length / BLOCK + 1];
    starts = new int[bases.length + 1];
    words = new long[bases.length * WORDS_PER_BIT * bitsOf(limit - 1) + SPARE_WORDS];
  }

  /** Packs all ids of an array but the first. */
  public static PackedIds ofRows(int[] byRow) {
    PackedIds packed = new PackedIds(byRow.length - 1, Integer.MAX_VALUE);
    packed.pack(0, byRow, 1, byRow.length - 1);
    return packed;
  }

  public int length() {
    return length;
  }

  /** Takes the next ids. Unless they are the last, they must fill whole blocks. */
  public void set(int index, int[] ids, int count) {
    pack(index, ids, 0, count);
  }

  /** Copies ids, from the start of a block on, to the start of an array. */
  public void read(int index, int count, int[] into) {
    unpack(index, count, into, 0);
  }

  /** All ids in a new array, from index 1. */
  public int[] byRow() {
    int[] ids = new int[length + 1];
    unpack(0, length, ids, 1);
    return ids;
  }

  private void pack(int index, int[] ids, int from, int count) {
    int block = index / BLOCK;
    for (int done = 0; done < count; done += Math.min(BLOCK, count - done), block++) {
      int end = from + done + Math.min(BLOCK, count - done);
      starts[block + 1] = starts[block] + WORDS_PER_BIT * measure(ids, from + done, end, block);
      packBlock(ids, from + done, end, block);
    }
    if (index + count == length) {
      words = Arrays.copyOf(words, starts[block] + SPARE_WORDS);
    }
  }

  /** Notes a block's least id, and gives the bits that the others need above that. */
  private int measure(int[] ids, int from, int to, int block) {
    int least = Integer.MAX_VALUE;
    int greatest = 0;
    for (int i = from; i < to; i++) {
      least = Math.min(least, ids[i]);
      greatest = Math.max(greatest, ids[i]);
    }
    bases[block] = least;
    return bitsOf(greatest - least);
  }

  private void packBlock(int[] ids, int from, int to, int block) {
    int width = width(block);
    int base = bases[block];
    int word = starts[block];
    long[] target = words;
    long filling = 0;
    int used = 0;
    for (int i = from; i < to; i++) {
      long offset = (long) ids[i] - base;
      filling |= offset << used;
      used += width;
      if (used >= Long.SIZE) {
        target[word++] = filling;
        used -= Long.SIZE;
        filling = offset >>> (width - used);
      }
    }
    target[word] = filling;
  }

  private void unpack(int index, int count, int[] into, int at) {
    for (int done = 0; done < count; done += Math.min(BLOCK, count - done)) {
      unpackBlock(
          (index + done) / BLOCK, into, at + done, at + done + Math.min(BLOCK, count - done));
    }
  }

  /** Two ids fit one word, which halves the reads. */
  private void unpackBlock(int block, int[] ids, int from, int to) {
    int width = width(block);
    int mask = (int) ((1L << width) - 1);
    int base = bases[block];
    int first = starts[block];
    long[] source = words;
    for (int i = from, bit = 0; i < to; i += 2, bit += 2 * width) {
      int word = first + (bit >>> 6);
      long two = source[word] >>> bit | source[word + 1] << 1 << ~bit;
      ids[Math.min(i + 1, to - 1)] = base + ((int) (two >>> width) & mask);
      ids[i] = base + ((int) two & mask);
    }
  }

  private int width(int block) {
    return (starts[block + 1] - starts[block]) / WORDS_PER_BIT;
  }

  private static int bitsOf(int greatest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, greatest));
  }
}
