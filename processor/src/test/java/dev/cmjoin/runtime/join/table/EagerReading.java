package dev.cmjoin.runtime.join.table;

/** Makes loops read ahead, however small the data. */
public final class EagerReading {
  private EagerReading() {}

  public static void set(boolean on) {
    Lookahead.eager = on;
  }
}
