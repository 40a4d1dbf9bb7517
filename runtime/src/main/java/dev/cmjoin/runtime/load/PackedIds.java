package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.value.IdArray;
import java.lang.ref.WeakReference;

/**
 * Ids at rest, between the indexes that are built from them. Each block takes as many bits an id as
 * its range needs, which is few where ids follow the order of the rows.
 */
final class PackedIds {
  private static final int BLOCK = 128;
  private static final int WORDS_PER_BIT = BLOCK / Long.SIZE;

  private final int length;
  private final int[] bases;

  /** By block, where its words begin. Their number tells its width. */
  private final int[] starts;

  private final long[] words;

  /** The array that was packed serves the first indexes, unless the collector is quicker. */
  private final WeakReference<int[]> unpacked;

  PackedIds(int[] ids) {
    length = ids.length;
    unpacked = new WeakReference<>(ids);
    bases = new int[length / BLOCK + 1];
    starts = new int[bases.length + 1];
    for (int block = 0; block < bases.length; block++) {
      starts[block + 1] = starts[block] + WORDS_PER_BIT * measure(ids, block);
    }
    // Spare words let every id be written and read as if it spanned two.
    words = new long[starts[bases.length] + 2];
    for (int block = 0; block < bases.length; block++) {
      pack(ids, block);
    }
  }

  int length() {
    return length;
  }

  /** The ids. The caller must not change the array. */
  int[] unpack() {
    int[] ids = unpacked.get();
    return ids != null ? ids : decode();
  }

  /** The ids in a new array. */
  int[] decode() {
    int[] ids = new int[length];
    for (int block = 0; block < bases.length; block++) {
      decode(block, ids, 0);
    }
    return ids;
  }

  /** All ids but the first, which are below a limit, in as few bytes as that allows. */
  IdArray decodeNarrow(int limit) {
    IdArray narrow = new IdArray(length - 1, limit);
    int[] ids = new int[BLOCK];
    for (int block = 0; block < bases.length; block++) {
      int first = block * BLOCK;
      int skipped = block == 0 ? 1 : 0;
      decode(block, ids, first);
      narrow.set(first + skipped - 1, ids, skipped, end(block) - first - skipped);
    }
    return narrow;
  }

  /** Notes a block's least id, and gives the bits that the others need above that. */
  private int measure(int[] ids, int block) {
    int least = Integer.MAX_VALUE;
    int greatest = 0;
    for (int i = block * BLOCK, end = end(block); i < end; i++) {
      least = Math.min(least, ids[i]);
      greatest = Math.max(greatest, ids[i]);
    }
    bases[block] = least;
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, greatest - least));
  }

  private void pack(int[] ids, int block) {
    int width = width(block);
    int base = bases[block];
    int word = starts[block];
    long filling = 0;
    int used = 0;
    for (int i = block * BLOCK, end = end(block); i < end; i++) {
      long offset = (long) ids[i] - base;
      filling |= offset << used;
      used += width;
      if (used >= Long.SIZE) {
        words[word++] = filling;
        used -= Long.SIZE;
        filling = offset >>> (width - used);
      }
    }
    words[word] = filling;
  }

  /** {@code origin} is the index of the id that would go to the start of the array. */
  private void decode(int block, int[] ids, int origin) {
    int width = width(block);
    int mask = (int) ((1L << width) - 1);
    int base = bases[block];
    int first = starts[block];
    for (int i = block * BLOCK, end = end(block), bit = 0; i < end; i++, bit += width) {
      int word = first + (bit >>> 6);
      ids[i - origin] = base + ((int) (words[word] >>> bit | words[word + 1] << 1 << ~bit) & mask);
    }
  }

  private int width(int block) {
    return (starts[block + 1] - starts[block]) / WORDS_PER_BIT;
  }

  private int end(int block) {
    return block * BLOCK + Math.min(BLOCK, length - block * BLOCK);
  }
}
