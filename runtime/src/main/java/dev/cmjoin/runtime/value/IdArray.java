package dev.cmjoin.runtime.value;

import org.jspecify.annotations.Nullable;

/** Ids by an index from 0, in one, two or four bytes each, as their limit allows. */
public final class IdArray {
  /** See {@link #copy}. */
  public static final int SLACK = 8;

  private final byte @Nullable [] bytes;
  private final char @Nullable [] chars;
  private final int @Nullable [] ints;
  private final int length;
  private final int limit;

  /** Makes room for ids below a limit. */
  public IdArray(int length, int limit) {
    this.length = length;
    this.limit = limit;
    bytes = limit <= 1 << Byte.SIZE ? new byte[length] : null;
    chars = bytes == null && limit <= 1 << Character.SIZE ? new char[length] : null;
    ints = bytes == null && chars == null ? new int[length] : null;
  }

  private IdArray(int[] ids) {
    length = ids.length;
    limit = Integer.MAX_VALUE;
    bytes = null;
    chars = null;
    ints = ids;
  }

  /** Wraps an array, without a copy. */
  public static IdArray of(int[] ids) {
    return new IdArray(ids);
  }

  /** The id at an index. */
  @SuppressWarnings("NullAway") // One of the three is there, and a test would slow the loops.
  public int at(int index) {
    return ints != null ? ints[index] : chars != null ? chars[index] : bytes[index] & 0xFF;
  }

  /** How many there are. */
  public int length() {
    return length;
  }

  /**
   * Copies {@code count} ids to the indexes from {@code index} on. Only its maker may call this.
   */
  public void set(int index, int[] ids, int from, int count) {
    if (ints != null) {
      System.arraycopy(ids, from, ints, index, count);
    } else if (chars != null) {
      for (int i = 0; i < count; i++) {
        chars[index + i] = (char) ids[from + i];
      }
    } else if (bytes != null) {
      for (int i = 0; i < count; i++) {
        bytes[index + i] = (byte) ids[from + i];
      }
    }
  }

  /** The ids of some rows, which count from 1. */
  public IdArray ofRows(int[] rows, Runnable checkpoint) {
    IdArray gathered = new IdArray(rows.length, limit);
    int[] block = new int[Math.min(rows.length, 1 << 12)];
    for (int from = 0; from < rows.length; from += block.length) {
      checkpoint.run();
      int count = Math.min(block.length, rows.length - from);
      gather(rows, from, block, count);
      gathered.set(from, block, 0, count);
    }
    return gathered;
  }

  private void gather(int[] rows, int from, int[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = at(rows[from + i] - 1);
    }
  }

  /**
   * Copies a stretch of the ids. It may also overwrite the {@link #SLACK} ints that follow their
   * place.
   */
  public void copy(int from, int to, int[] into, int at) {
    int[] source = ints;
    if (source != null && to - from <= SLACK && from + SLACK <= source.length) {
      // A fixed length spares the branch on the true one, which short lists would mispredict.
      for (int i = 0; i < SLACK; i++) {
        into[at + i] = source[from + i];
      }
    } else {
      for (int i = from; i < to; i++) {
        into[at + i - from] = at(i);
      }
    }
  }

  /** The ids as ints. The caller must not change the array. */
  public int[] toInts() {
    if (ints != null) {
      return ints;
    }
    int[] wide = new int[length];
    for (int index = 0; index < length; index++) {
      wide[index] = at(index);
    }
    return wide;
  }
}
