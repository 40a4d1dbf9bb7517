package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.table.ColumnBuilder;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The rows of a chunk that are not shaped as the header is. It keeps the first line of each kind.
 */
final class RowShapes {
  private enum Oddity {
    SWALLOWING(
        "a quoted cell goes on over lines that look like rows, and they are read as part of it. If quotes in this file are text, use withoutQuotes() in the CsvOptions."),
    SHORT(
        "the row has fewer cells than the %d columns, and the rest are null. Check that the file is not cut short; for a footer, use withFooterRows(n) in the CsvOptions."),
    SIMILAR_HEADER(
        "the row has the names of the header in another order or letter case, and is read as data. If it starts another table, give that a file of its own."),
    HEADER_OR_VALUE(
        "the row is the header again, and is skipped. If it is a value, remove the header and use withoutHeader() in the CsvOptions.");

    private final String warning;

    Oddity(String warning) {
      this.warning = warning;
    }
  }

  private final Layout layout;
  private final Map<Oddity, Long> firstLines = new EnumMap<>(Oddity.class);
  private boolean anyWithinWidth;
  private long firstWithEmptyExtras;
  private int widthWithEmptyExtras;

  RowShapes(Layout layout) {
    this.layout = layout;
  }

  /** Whether rows of one line and the table's width have nothing new to tell. */
  boolean knowsUsualRows() {
    return anyWithinWidth;
  }

  /** Whether a row has nothing new to tell. */
  boolean isUsual(RowScanner row) {
    return row.width() == layout.width() && anyWithinWidth && !row.isMultiline();
  }

  /** Notes a row's width. Returns false if it has values past the last column. */
  boolean note(long line, int width, boolean extrasAreEmpty) {
    anyWithinWidth |= width <= layout.width();
    if (width < layout.width()) {
      firstLines.putIfAbsent(Oddity.SHORT, line);
    } else if (width > layout.width() && firstWithEmptyExtras == 0) {
      firstWithEmptyExtras = line;
      widthWithEmptyExtras = width;
    }
    return extrasAreEmpty;
  }

  void noteLines(RowScanner row) {
    if (row.isMultiline()
        && !firstLines.containsKey(Oddity.SWALLOWING)
        && SwallowedRows.looksLikeRows(row.text(), layout)) {
      firstLines.put(Oddity.SWALLOWING, row.line());
    }
  }

  void noteHeader(RepeatedHeader.Match match, long line, ColumnBuilder[] columns) {
    if (match == RepeatedHeader.Match.SIMILAR) {
      firstLines.putIfAbsent(Oddity.SIMILAR_HEADER, line);
    } else if (layout.width() == 1
        && Arrays.stream(columns)
            .anyMatch(column -> column.field().type().equals(ValueType.STRING))) {
      // In a list of words, one may well be the list's name.
      firstLines.putIfAbsent(Oddity.HEADER_OR_VALUE, line);
    }
  }

  DataException tooManyCells(long line, List<String> cells) {
    String extra =
        cells.stream()
            .skip(layout.width())
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .orElseThrow();
    return tooManyCells(
        line,
        cells.size(),
        cells.size()
            + " for "
            + layout.width()
            + " columns, with "
            + Excerpts.quote(extra)
            + " left over");
  }

  private DataException tooManyCells(long line, int width, String detail) {
    return new DataException(
        line,
        "the row has too many cells: "
            + detail
            + ". Put quotes around a cell that holds the separator "
            + Excerpts.quote(String.valueOf(layout.separator()))
            + ", or use withSeparator(...) in the CsvOptions."
            + (width == layout.width() + 1 && !layout.header().isEmpty()
                ? " If every row starts with a name, as R writes row names, use withRowNames()."
                : ""));
  }

  /** Refuses or warns of the odd rows of a file, once all its chunks have been read. */
  static void check(List<CsvChunk> file, SourceContext context) {
    // Some programs end every row with a separator. Where only some rows do, cells have shifted.
    boolean anyWithinWidth = file.stream().anyMatch(chunk -> chunk.shapes.anyWithinWidth);
    for (CsvChunk chunk : file) {
      RowShapes shapes = chunk.shapes;
      if (anyWithinWidth && shapes.firstWithEmptyExtras > 0) {
        String detail = "more than the " + chunk.layout.width() + " columns, unlike other rows";
        throw chunk.batch.error(
            shapes.tooManyCells(shapes.firstWithEmptyExtras, shapes.widthWithEmptyExtras, detail),
            context);
      }
    }
    for (Oddity oddity : Oddity.values()) {
      for (CsvChunk chunk : file) {
        Long line = chunk.shapes.firstLines.get(oddity);
        if (line != null) {
          context.warn(
              chunk.batch.placeOfLine(line), oddity.warning.formatted(chunk.layout.width()));
          break;
        }
      }
    }
  }
}
