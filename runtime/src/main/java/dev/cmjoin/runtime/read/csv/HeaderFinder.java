package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.table.Field;
import dev.cmjoin.runtime.read.table.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the separator and the header: the first row that has all declared columns. */
final class HeaderFinder {
  private static final int MOST_LINES = 1000;
  static final String SEPARATORS = ",\t;|";
  static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\r\n])\"?[,;\t |]*[\r\n]");

  private final RowScanner rows;
  private final List<? extends Field<?>> declared;
  private final List<? extends Field<?>> kept;
  private final CsvOptions options;
  private String separators;

  // The row that came nearest, for the message.
  private @Nullable Headers nearest;
  private long nearestLine;
  private int leastMissing = Integer.MAX_VALUE;

  HeaderFinder(
      RowScanner rows,
      List<? extends Field<?>> declared,
      List<? extends Field<?>> kept,
      CsvOptions options) {
    this.rows = rows;
    this.declared = declared;
    this.kept = kept;
    this.options = options;
    this.separators = options.separator() == null ? SEPARATORS : options.separator().toString();
  }

  /** Leaves the scanner before the first row of data. */
  Layout find() {
    takeSeparatorLine();
    return options.header() ? findHeader() : findWithoutHeader();
  }

  /** Excel's first line, such as {@code sep=;}. */
  private void takeSeparatorLine() {
    Matcher line = SEPARATOR_LINE.matcher(rows.head());
    if (line.lookingAt() && rows.peekLine(',')) {
      separators = options.separator() == null ? line.group(1) : separators;
      rows.advance();
    }
  }

  private Layout findHeader() {
    while (rows.line() <= MOST_LINES) {
      Layout layout = headerHere();
      if (layout != null) {
        boolean comment = rows.head().startsWith("#");
        rows.advance();
        // A comment that lists the columns is the header only if the real one does not follow.
        Layout next = comment ? headerHere() : null;
        if (next == null) {
          return layout;
        }
        rows.advance();
        return next;
      }
      // A title may have a lone quote, so it is passed as a line and not as a row.
      if (!rows.peekLine(separators.charAt(0))) {
        break;
      }
      rows.advance();
    }
    throw noHeader();
  }

  /** If the next row is the header, leaves it split by the separator that gives most cells. */
  private @Nullable Layout headerHere() {
    Headers best = null;
    char bestSeparator = 0;
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      if (splits(separator) && !rows.isEmptyFrom(0)) {
        Headers headers = new Headers(names(rows.cells(), options));
        int missing = headers.missing(declared).size();
        if (missing == 0 && (best == null || headers.size() > best.size())) {
          best = headers;
          bestSeparator = separator;
        }
        if (nearest == null
            || missing < leastMissing
            || (missing == leastMissing
                && nearestLine == rows.line()
                && headers.size() > nearest.size())) {
          nearest = headers;
          nearestLine = rows.line();
          leastMissing = missing;
        }
      }
    }
    if (best == null) {
      return null;
    }
    rows.peek(bestSeparator);
    List<Integer> cells = new ArrayList<>();
    for (Field<?> field : kept) {
      cells.add(best.indexOf(field, rows.line()));
    }
    return new Layout(bestSeparator, best.size(), cells, rows.cells(), rows.line());
  }

  /** The names of the columns. R leaves the header of its row names empty, or out. */
  static List<String> names(List<String> header, CsvOptions options) {
    return !options.rowNames()
        ? header
        : Stream.concat(Stream.of("rowName"), header.stream().skip(header.get(0).isEmpty() ? 1 : 0))
            .toList();
  }

  private boolean splits(char separator) {
    try {
      return rows.peek(separator);
    } catch (DataException notWithThisSeparator) {
      // A fault of the text itself is met again when the line is passed.
      return false;
    }
  }

  private DataException noHeader() {
    if (nearest == null) {
      return new DataException(
          0,
          "there is no header, and no row that could be one. A file with no rows still needs its header.");
    }
    return new DataException(
        nearestLine,
        nearest.describeMissing(declared)
            + ", or use withSeparator(...) or withoutHeader() in the CsvOptions."
            + (rows.line() > MOST_LINES
                ? " The search for a header ends at the fixed limit of 1,000 lines."
                : ""));
  }

  private Layout findWithoutHeader() {
    while (separators.chars().anyMatch(c -> splits((char) c) && rows.isEmptyFrom(0))) {
      rows.advance();
    }
    int[] fitting =
        separators
            .chars()
            .filter(c -> splits((char) c) && rows.width() == declared.size())
            .toArray();
    boolean open = separators.length() > 1 && declared.size() > 1 && rows.peekLine(',');
    if (open && fitting.length != 1) {
      throw new DataException(
          rows.line(),
          (fitting.length == 0 ? "no usual separator" : "more than one separator")
              + " gives the "
              + declared.size()
              + " cells that the record declares. Declare every column, and use withSeparator(...) in the CsvOptions.");
    }
    char separator = open ? (char) fitting[0] : separators.charAt(0);
    return new Layout(
        separator,
        declared.size(),
        kept.stream().map(declared::indexOf).toList(),
        List.of(),
        rows.line());
  }
}
