package dev.cmjoin.processor.message;

/** A line of a query with carets under a span. */
final class Excerpt {
  private static final String INDENT = "  ";
  private static final String CUT = "...";

  /** How much of a long line is shown on either side of where the span starts. */
  private static final int REACH = 80;

  private Excerpt() {}

  static String of(String query, Span span) {
    // A place past the last word, where something is missing, is shown right after that word.
    int start = Math.min(span.start(), query.stripTrailing().length());
    int from = start;
    while (from > 0 && start - from < REACH && !isLineBreak(query.charAt(from - 1))) {
      from--;
    }
    int to = start;
    while (to < query.length() && to - start < REACH && !isLineBreak(query.charAt(to))) {
      to++;
    }
    String before =
        (from > 0 && !isLineBreak(query.charAt(from - 1)) ? CUT : "")
            + printable(query.substring(from, start)).stripLeading();
    String rest =
        printable(query.substring(start, to))
            + (to < query.length() && !isLineBreak(query.charAt(to)) ? CUT : "");
    int marked = width(query.substring(start, Math.max(start, Math.min(span.end(), to))));
    return (INDENT + before + rest).stripTrailing()
        + "\n"
        + INDENT
        + " ".repeat(width(before))
        + "^".repeat(Math.max(1, marked));
  }

  private static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** Tabs would shift the carets, and other control characters would drive the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static int width(String text) {
    return text.codePoints().map(Excerpt::width).sum();
  }

  private static int width(int codePoint) {
    if (Character.getType(codePoint) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return switch (Character.UnicodeScript.of(codePoint)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
      default -> 1;
    };
  }
}
