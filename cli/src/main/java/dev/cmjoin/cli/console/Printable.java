package dev.cmjoin.cli.console;

/** Keeps text from steering a terminal. */
public final class Printable {
  private Printable() {}

  /** The text on one line, with an escape for each character that is an instruction. */
  public static String line(String text) {
    return escape(text, false);
  }

  /** The same, but line feeds stay. */
  public static String lines(String text) {
    return escape(text, true);
  }

  /** Control characters, and the marks that turn the direction of writing or break a line. */
  public static boolean steers(char c) {
    return c < ' '
        || (c >= 0x7F
            && (c <= 0x9F || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)));
  }

  /** As JSON writes it. */
  public static String escape(char c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    };
  }

  private static String escape(String text, boolean keepsLineFeeds) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (steers(c) && !(keepsLineFeeds && c == '\n')) {
        safe.append(escape(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
