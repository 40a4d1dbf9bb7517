package dev.cmjoin.cli.shell;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;

/** Tells JLine where a query ends, and which word of it the cursor is in. */
final class QueryLines implements org.jline.reader.Parser {
  private static final Pattern QUOTED =
      Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'|`[^`]*+`|--.*");
  private static final Pattern GOES_ON = Pattern.compile("(,|:-|<-|←|\\\\)\\s*$");
  private static final Pattern LAST_WORD =
      Pattern.compile("(?:@?`[^`]*|[$@]?[\\p{L}\\p{N}_.\\-]*)$");

  /**
   * A line with an open bracket, or one that ends in a comma, an arrow or a backslash, has more to
   * come.
   */
  static boolean isComplete(String text) {
    String bare = withoutQuoted(text);
    return bare.chars().map(c -> c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0).sum()
            <= 0
        && !GOES_ON.matcher(bare).find();
  }

  /** The text with a blank for each character of a string, a quoted name or a comment. */
  static String withoutQuoted(String text) {
    return QUOTED
        .matcher(text)
        .replaceAll(
            found -> (found.group().startsWith("--") ? " " : "_").repeat(found.group().length()));
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    // An empty line ends a query that will never be complete, so that its error is shown.
    if (context == ParseContext.ACCEPT_LINE && !isComplete(line) && !line.endsWith("\n")) {
      throw new EOFError(-1, cursor, "The query goes on");
    }
    Matcher word = LAST_WORD.matcher(withoutQuoted(line.substring(0, cursor)));
    return new AtCursor(line, cursor, word.find() ? line.substring(word.start(), cursor) : "");
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  private record AtCursor(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
