package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.EncodingException;
import dev.cmjoin.runtime.value.text.CellBlock;
import dev.cmjoin.runtime.value.text.Excerpts;
import dev.cmjoin.runtime.value.text.notation.Blanks;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows of cells, each a range of one buffer. This is the hot loop of loading.
 *
 * <p>It is not a library's parser because it must try several separators on one row of a stream,
 * take quotes both after padding and as plain text, and tell when the text ends inside quotes,
 * which is how a chunk that was cut in the wrong place is noticed.
 */
final class RowScanner {
  private static final int NONE = -1;
  private static final int NEEDS_MORE = -1;
  private static final int NOT_QUOTED = -2;
  private static final int FIRST_BUFFER = 1 << 15;

  private final Reader reader;
  private final Limits limits;
  private final int quote;
  private final int escape;
  private final Delimiters delimiters;

  /** Always has a line feed after its text, so that the inner loop needs no test for the end. */
  private char[] buffer = new char[FIRST_BUFFER];

  private long dropped;
  private int position;
  private int filled;
  private boolean drained;
  private @Nullable IOException failure;
  private long line = 1;

  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private boolean[] escaped = new boolean[16];
  private boolean anyEscaped;
  private int width;
  private int rowEnd;
  private int rowLines;

  RowScanner(Reader reader, CsvOptions options, Limits limits) {
    this.reader = reader;
    this.limits = limits;
    this.quote = options.quote() == null ? NONE : options.quote();
    this.escape = options.escape() == null ? NONE : options.escape();
    delimiters = new Delimiters(quote);
  }

  /** Splits the next row, without passing it. Returns false at the end of the text. */
  boolean peek(char separator) {
    return peek(separator, quote);
  }

  /** As {@link #peek}, but takes one line whatever its quotes. */
  boolean peekLine(char separator) {
    return peek(separator, NONE);
  }

  private boolean peek(char separator, int quoteMark) {
    while (position == filled || !(splitPlain(separator) || split(separator, quoteMark))) {
      if (drained) {
        return false;
      }
      fill();
    }
    return true;
  }

  /** What splits its ordinary rows in blocks, or null if its options allow none. */
  @Nullable BlockSplitter blocks(int width, char separator) {
    return escape == NONE && quote < 0x80 && separator != quote && separator != ' '
        ? new BlockSplitter(
            width, separator, quote == NONE ? Byte.MIN_VALUE - 1 : quote, limits.valueLength())
        : null;
  }

  /**
   * Splits the ordinary rows that are next in the buffer, without passing them. They may be none.
   */
  CellBlock peekBlock(BlockSplitter splitter, char separator) {
    splitter.block.rows = 0;
    if (position < filled && delimiters.cover(buffer, filled, separator)) {
      splitter.split(buffer, delimiters, position, filled);
    }
    return splitter.block;
  }

  /** Passes the rows that are left in the block that was split last. */
  void advance(BlockSplitter splitter) {
    position = splitter.startOfRow(splitter.block.rows);
    line += splitter.block.rows;
  }

  /** The first few characters of the next row, and a line feed. */
  String head() {
    if (position == filled && !drained) {
      fill();
    }
    return new String(buffer, position, Math.min(200, filled - position + 1));
  }

  /** Passes the row that was split last. */
  void advance() {
    position = rowEnd;
    line += rowLines;
  }

  /** The line on which the next row starts. */
  long line() {
    return line;
  }

  boolean isMultiline() {
    return rowLines > 1;
  }

  /** The row that was split last, as it is written. */
  CharSequence text() {
    return CharBuffer.wrap(buffer, position, rowEnd - position);
  }

  /**
   * Whether a row that is not blank is sure to follow. False may only mean that the buffer ends.
   */
  boolean moreFollows(char separator) {
    // A line feed follows the text, so this needs no test for its end.
    char first = buffer[rowEnd];
    return (first > ' ' && first < 0x80 && first != separator && first != quote)
        || findsMore(separator);
  }

  private boolean findsMore(char separator) {
    for (int at = rowEnd; at < filled; at++) {
      char c = buffer[at];
      if (c != separator && c != quote && !Blanks.is(c)) {
        return true;
      }
    }
    return false;
  }

  /** How many characters have been passed. */
  long passed() {
    return dropped + position;
  }

  int width() {
    return width;
  }

  char[] buffer() {
    return buffer;
  }

  int start(int cell) {
    return starts[cell];
  }

  /** Where a cell ends. Undoes its escapes in place, so the row cannot be split again. */
  int end(int cell) {
    if (anyEscaped && escaped[cell]) {
      escaped[cell] = false;
      ends[cell] = unescape(buffer, starts[cell], ends[cell]);
    }
    return ends[cell];
  }

  /** Whether all cells from this one on are empty. */
  boolean isEmptyFrom(int first) {
    for (int cell = first; cell < width; cell++) {
      if (starts[cell] < ends[cell]) {
        return false;
      }
    }
    return true;
  }

  /** Copies of the cells, which leave the row as it is. */
  List<String> cells() {
    List<String> cells = new ArrayList<>();
    for (int cell = 0; cell < width; cell++) {
      char[] text = Arrays.copyOfRange(buffer, starts[cell], ends[cell]);
      cells.add(
          new String(
              text, 0, anyEscaped && escaped[cell] ? unescape(text, 0, text.length) : text.length));
    }
    return cells;
  }

  /** Splits a row in which no cell has quotes or padding, and tells whether it was one. */
  private boolean splitPlain(char separator) {
    char[] text = buffer;
    int[] cellStarts = starts;
    int[] cellEnds = ends;
    if (!delimiters.cover(text, filled, separator)) {
      return false;
    }
    int window = position;
    long ahead = delimiters.from(window);
    for (int cell = 0, from = window; cell < cellStarts.length; cell++) {
      while (ahead == 0) {
        window += Long.SIZE;
        ahead = delimiters.from(window);
      }
      int to = window + Long.numberOfTrailingZeros(ahead);
      ahead &= ahead - 1;
      if (from < to && (text[from] == quote || Blanks.is(text[from]) || Blanks.is(text[to - 1]))) {
        return false;
      }
      cellStarts[cell] = from;
      cellEnds[cell] = to;
      char delimiter = text[to];
      if (delimiter != separator) {
        rowLines = 1;
        anyEscaped = false;
        return (delimiter == '\n' || delimiter == '\r')
            && to - position <= limits.valueLength()
            && endRow(cell + 1, to);
      }
      from = to + 1;
    }
    return false;
  }

  /** Returns false if the row may go on past the buffer. */
  private boolean split(char separator, int quoteMark) {
    char[] text = buffer;
    int longest = limits.valueLength();
    int at = position;
    rowLines = 1;
    for (int cell = 0; ; cell++, at++) {
      if (cell == starts.length) {
        widen();
      }
      at = skipPadding(text, at, separator);
      int after = text[at] == quoteMark ? splitQuoted(cell, at, separator) : NOT_QUOTED;
      if (after == NEEDS_MORE) {
        return false;
      } else if (after == NOT_QUOTED) {
        int from = at;
        for (char c = text[at]; c != separator && (c > '\r' || (c != '\n' && c != '\r')); ) {
          c = text[++at];
        }
        int to = at;
        while (to > from && Blanks.is(text[to - 1])) {
          to--;
        }
        starts[cell] = from;
        ends[cell] = to;
        escaped[cell] = false;
      } else {
        at = after;
      }
      if (ends[cell] - starts[cell] > longest) {
        throw tooLong("a cell");
      }
      if (text[at] != separator) {
        return endRow(cell + 1, at);
      }
    }
  }

  private boolean endRow(int cells, int at) {
    if (cells > limits.columns()) {
      throw tooWide();
    }
    int after = at + (buffer[at] == '\r' && buffer[at + 1] == '\n' ? 2 : 1);
    width = cells;
    rowEnd = Math.min(after, filled);
    return after <= filled || drained;
  }

  private static int skipPadding(char[] text, int from, char separator) {
    int at = from;
    for (char c = text[at]; Blanks.is(c) && c != separator && c != '\n' && c != '\r'; ) {
      c = text[++at];
    }
    return at;
  }

  /** Returns where the separator or line end after a cell that starts with a quote is. */
  private int splitQuoted(int cell, int opening, char separator) {
    char[] text = buffer;
    int breaks = 0;
    boolean spansCells = false;
    escaped[cell] = false;
    int at = opening + 1;
    for (; at < filled; at++) {
      char c = text[at];
      if (isEscape(c, text[at + 1])) {
        escaped[cell] = true;
        anyEscaped = true;
        at++;
      } else if (c == quote) {
        break;
      } else if (c == '\n' || c == '\r') {
        breaks += c == '\n' && text[at - 1] == '\r' ? 0 : 1;
      } else {
        spansCells |= c == separator;
      }
    }
    if (at == filled) {
      if (at - opening - 1 > limits.valueLength()) {
        throw tooLong("a cell, whose opening quote may never be closed,");
      }
      if (drained) {
        throw badQuote(
            opening,
            "is never closed. If the file is not cut short, and quotes in it are text, use withoutQuotes()");
      }
      return NEEDS_MORE;
    }
    int after = skipPadding(text, at + 1, separator);
    if (text[after] == separator || text[after] == '\n' || text[after] == '\r') {
      starts[cell] = opening + 1;
      ends[cell] = at;
      rowLines += breaks;
      return after;
    }
    if (text[at - 1] == '\\') {
      throw badQuote(
          opening,
          "is closed by one after a backslash. If that is an escape, use withEscape('\\\\')");
    }
    if (spansCells || breaks > 0) {
      throw badQuote(
          opening,
          "is closed in the middle of a cell. Double the quotes inside it or, if quotes are text, use withoutQuotes()");
    }
    // As in: "Heroes" and other songs
    return NOT_QUOTED;
  }

  private boolean isEscape(char c, char next) {
    return c == quote ? next == quote : c == escape && (next == quote || next == escape);
  }

  private int unescape(char[] text, int from, int to) {
    int end = from;
    for (int at = from; at < to; at++) {
      at += at + 1 < to && isEscape(text[at], text[at + 1]) ? 1 : 0;
      text[end++] = text[at];
    }
    return end;
  }

  private void widen() {
    if (starts.length > limits.columns()) {
      throw tooWide();
    }
    starts = Arrays.copyOf(starts, 2 * starts.length);
    ends = Arrays.copyOf(ends, starts.length);
    escaped = Arrays.copyOf(escaped, starts.length);
  }

  /** Moves the unfinished row to the front and reads on. A failure waits until its line is due. */
  private void fill() {
    int kept = filled - position;
    if (failure != null) {
      long breaks = new String(buffer, position, kept).concat(".").lines().count() - 1;
      String remedy =
          failure instanceof EncodingException
              ? ", or give its charset with withCharset(...) in the CsvOptions."
              : ".";
      throw new DataException(line + breaks, SourceContext.describe(failure) + remedy, failure);
    }
    // A whole row must fit. Growing fourfold keeps the old buffer small beside the new one.
    int largest = Math.max(limits.valueLength(), Limits.defaults().valueLength()) + FIRST_BUFFER;
    if (kept == largest - 1) {
      throw tooLong("the row, with all its cells,");
    }
    boolean grows = kept > buffer.length / 2 && buffer.length < largest;
    char[] into = grows ? new char[(int) Math.min(largest, 4L * buffer.length)] : buffer;
    System.arraycopy(buffer, position, into, 0, kept);
    buffer = into;
    delimiters.forget();
    dropped += position;
    position = 0;
    filled = kept;
    try {
      while (!drained && filled < buffer.length - 1) {
        int count = reader.read(buffer, filled, buffer.length - 1 - filled);
        drained = count < 0;
        filled += Math.max(count, 0);
      }
    } catch (IOException e) {
      failure = e;
    }
    buffer[filled] = '\n';
  }

  private DataException badQuote(int opening, String problem) {
    String start = new String(buffer, opening + 1, Math.min(30, filled - opening - 1));
    return new DataException(
        line + rowLines - 1,
        "the quote before " + Excerpts.quote(start) + " " + problem + " in the CsvOptions.");
  }

  private DataException tooLong(String what) {
    return DataException.limit(line, what, "valueLength", limits.valueLength());
  }

  private DataException tooWide() {
    return DataException.limit(line, "the row", "columns", limits.columns());
  }
}
