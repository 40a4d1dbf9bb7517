package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.CmjoinException;

/** How the arrays that follow the data grow. */
public final class Growth {
  private static final int LARGEST = Integer.MAX_VALUE - 8;

  private Growth() {}

  /** The next length for a full array. */
  public static int after(int length) {
    if (length >= LARGEST) {
      throw new CmjoinException("A column passes the fixed limit of 2^31 values.");
    }
    return (int) Math.min(LARGEST, Math.max(8, 2L * length));
  }
}
