package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.input.TextReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/**
 * The header of a file of which no column is declared, as far as its first rows show it.
 *
 * @param names the cells of the header; in a file that has none, those of the first row
 * @param separator between cells
 * @param line where the header stands
 * @param passed how many rows that are not blank stand above it
 */
public record CsvHeader(List<String> names, char separator, long line, int passed) {
  private static final int ROWS_SEEN = 100;

  private record Row(long line, List<String> cells) {
    boolean isComment() {
      return cells.get(0).startsWith("#");
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** The empty cells after the first. */
    long gaps() {
      return cells.stream().skip(1).filter(String::isEmpty).count();
    }

    boolean isAllWords() {
      return cells.stream().allMatch(cell -> cell.codePoints().anyMatch(Character::isLetter));
    }
  }

  /** The first rows under one separator, with the width that most of them have. */
  private record Split(char separator, List<Row> rows, int width, long rowsOfWidth) {}

  /** Finds it in a part that can be opened several times. */
  public static CsvHeader of(Part part, CsvOptions options, SourceContext context) {
    try {
      Split best = null;
      for (char separator : separators(part, options, context).toCharArray()) {
        Split split = split(part, separator, options, context);
        if (best == null || isBetter(split, best)) {
          best = split;
        }
      }
      if (best == null || best.rows.isEmpty()) {
        throw new DataException(0, "there is no header, and no row that could be one.");
      }
      int at = options.header() ? headerIn(best) : 0;
      Row header = best.rows.get(at);
      return new CsvHeader(
          options.header() ? HeaderFinder.names(header.cells, options) : header.cells,
          best.separator,
          header.line,
          at);
    } catch (DataException e) {
      throw context.error(part.name(), 0, e);
    } catch (IOException e) {
      throw context.error(part.name(), 0, SourceContext.describe(e) + ".", e);
    }
  }

  private static String separators(Part part, CsvOptions options, SourceContext context)
      throws IOException {
    if (options.separator() != null) {
      return options.separator().toString();
    }
    try (TextReader text = new TextReader(part.open(), options.charset())) {
      Matcher line =
          HeaderFinder.SEPARATOR_LINE.matcher(
              new RowScanner(text, options, context.limits()).head());
      return line.lookingAt() ? line.group(1) : HeaderFinder.SEPARATORS;
    }
  }

  private static Split split(Part part, char separator, CsvOptions options, SourceContext context)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    try (TextReader text = new TextReader(part.open(), options.charset())) {
      RowScanner scanner = new RowScanner(text, options, context.limits());
      if (HeaderFinder.SEPARATOR_LINE.matcher(scanner.head()).lookingAt()
          && scanner.peekLine(separator)) {
        scanner.advance();
      }
      for (; rows.size() < ROWS_SEEN && peek(scanner, separator); scanner.advance()) {
        if (!scanner.isEmptyFrom(0)) {
          rows.add(new Row(scanner.line(), scanner.cells()));
        }
      }
    } catch (DataException e) {
      // A fault further down is the reader's to report.
      if (rows.isEmpty()) {
        throw e;
      }
    }
    Map.Entry<Integer, Long> usual =
        rows.stream()
            .filter(row -> !row.isComment() || row.cells.size() > 1)
            .collect(Collectors.groupingBy(row -> row.cells.size(), Collectors.counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .orElse(Map.entry(1, 0L));
    return new Split(separator, rows, usual.getKey(), usual.getValue());
  }

  /** A title may have a lone quote, and so may any row under the wrong separator. */
  private static boolean peek(RowScanner scanner, char separator) {
    try {
      return scanner.peek(separator);
    } catch (DataException badQuote) {
      return scanner.peekLine(separator);
    }
  }

  /**
   * A separator that splits at all wins, then the one that gives more rows alike, then more cells.
   */
  private static boolean isBetter(Split split, Split other) {
    return Comparator.<Split, Boolean>comparing(each -> each.width > 1)
            .thenComparingLong(Split::rowsOfWidth)
            .thenComparingInt(Split::width)
            .compare(split, other)
        > 0;
  }

  /**
   * Titles and comments fill few of the table's columns. Only the first cell of a header is often
   * empty.
   */
  private static int headerIn(Split split) {
    for (int at = 0; at < split.rows.size(); at++) {
      Row row = split.rows.get(at);
      int width = row.cells.size();
      boolean isComment = row.isComment() && (width != split.width || width == 1);
      if (!isComment
          && (2 * row.filled() > split.width || (width == split.width && row.gaps() == 0))) {
        // A row with gaps and numbers, above one that is all words, only numbers the columns.
        return row.gaps() > 1
                && row.cells.stream().anyMatch(cell -> cell.matches("\\d+"))
                && at + 1 < split.rows.size()
                && split.rows.get(at + 1).isAllWords()
            ? at + 1
            : at;
      }
    }
    return 0;
  }
}
