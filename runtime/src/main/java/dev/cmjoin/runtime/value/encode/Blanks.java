package dev.cmjoin.runtime.value.encode;

/** What counts as padding around a value. */
public final class Blanks {
  private Blanks() {}

  /** Whether this is white space, or one of the no-break spaces that spreadsheets pad with. */
  public static boolean is(char c) {
    return c < 0x80 ? c <= ' ' && Character.isWhitespace(c) : Character.isSpaceChar(c);
  }
}
