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

  /** Makes room for ids below a limit. */
  public IdArray(int length, int limit) {
    this.length = length;
    bytes = limit <= 1 << Byte.SIZE ? new byte[length] : null;
    chars = bytes == null && isNarrow(limit) ? new char[length] : null;
    ints = bytes == null && chars == null ? new int[length] : null;
  }

  private IdArray(int[] ids) {
    length = ids.length;
    bytes = null;
    chars = null;
    ints = ids;
  }

  /** Whether ids below a limit take less than an int each. */
  public static boolean isNarrow(int limit) {
    return limit <= 1 << Character.SIZE;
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
  public void set(int index, int[] ids, int count) {
    if (ints != null) {
      System.arraycopy(ids, 0, ints, index, count);
    } else if (chars != null) {
      set(chars, index, ids, count);
    } else if (bytes != null) {
      set(bytes, index, ids, count);
    }
  }

  private static void set(char[] target, int index, int[] ids, int count) {
    for (int i = 0; i < count; i++) {
      target[index + i] = (char) ids[i];
    }
  }

  private static void set(byte[] target, int index, int[] ids, int count) {
    for (int i = 0; i < count; i++) {
      target[index + i] = (byte) ids[i];
    }
  }

  /** As {@link #set}, to the indexes that {@code places} has from {@code first} on. */
  public void scatter(int[] places, int first, int[] ids, int count) {
    if (ints != null) {
      scatter(ints, places, first, ids, count);
    } else if (chars != null) {
      scatter(chars, places, first, ids, count);
    } else if (bytes != null) {
      scatter(bytes, places, first, ids, count);
    }
  }

  private static void scatter(int[] target, int[] places, int first, int[] ids, int count) {
    for (int i = 0; i < count; i++) {
      target[places[first + i]] = ids[i];
    }
  }

  private static void scatter(char[] target, int[] places, int first, int[] ids, int count) {
    for (int i = 0; i < count; i++) {
      target[places[first + i]] = (char) ids[i];
    }
  }

  private static void scatter(byte[] target, int[] places, int first, int[] ids, int count) {
    for (int i = 0; i < count; i++) {
      target[places[first + i]] = (byte) ids[i];
    }
  }

  /** Copies {@code count} ids, from an index on, to the start of an array. */
  public void read(int index, int count, int[] into) {
    if (ints != null) {
      System.arraycopy(ints, index, into, 0, count);
    } else if (chars != null) {
      read(chars, index, count, into);
    } else if (bytes != null) {
      read(bytes, index, count, into);
    }
  }

  private static void read(char[] source, int index, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = source[index + i];
    }
  }

  private static void read(byte[] source, int index, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = source[index + i] & 0xFF;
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
    read(0, length, wide);
    return wide;
  }
}
