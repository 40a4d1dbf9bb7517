package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.table.Batch;

/** The rows in one range of a file's bytes. */
final class CsvChunk {
  private static final int FIRST_ESTIMATE = 1 << 10;
  private static final int MOST_GROWTH = 8;

  final Batch batch;
  final Layout layout;
  final CellReader[] readers;

  /** How many lines the chunk has. */
  long lines;

  // The first line of each kind of row, or 0.
  long firstShort;
  long firstWithinWidth;
  long firstWithEmptyExtras;

  CsvChunk(Batch batch, Layout layout, CsvOptions options) {
    this.batch = batch;
    this.layout = layout;
    this.readers =
        batch.columns().stream()
            .map(column -> new CellReader(column, layout.separator(), options))
            .toArray(CellReader[]::new);
  }

  /** Reads all rows. The length in bytes, or -1, only guides how much room is made for them. */
  void read(RowScanner rows, long length) {
    long nextEstimate = FIRST_ESTIMATE;
    int[] cells = layout.cells().stream().mapToInt(cell -> cell).toArray();
    char separator = layout.separator();
    for (; rows.peek(separator); rows.advance()) {
      if (!rows.isEmptyFrom(0)) {
        readRow(rows, cells);
      }
      if (batch.size() == nextEstimate) {
        // Doubling would allocate and copy as much again. The cap bounds the cost of a bad
        // estimate.
        nextEstimate *= MOST_GROWTH;
        batch.expect(
            (long)
                Math.min(
                    (double) nextEstimate,
                    1.05 * (double) length / (double) rows.passed() * batch.size()));
      }
    }
    lines = rows.line() - 1;
  }

  private void readRow(RowScanner rows, int[] cells) {
    long line = rows.line();
    int width = rows.width();
    if (width != layout.width() || firstWithinWidth == 0) {
      noteWidth(rows);
    }
    batch.startRow(line);
    char[] text = rows.buffer();
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      boolean present = cell < width;
      readers[i].add(text, present ? rows.start(cell) : 0, present ? rows.end(cell) : 0, line);
    }
  }

  private void noteWidth(RowScanner rows) {
    if (rows.width() <= layout.width()) {
      firstWithinWidth = firstWithinWidth == 0 ? rows.line() : firstWithinWidth;
      firstShort = firstShort == 0 && rows.width() < layout.width() ? rows.line() : firstShort;
    } else if (rows.isEmptyFrom(layout.width())) {
      firstWithEmptyExtras = firstWithEmptyExtras == 0 ? rows.line() : firstWithEmptyExtras;
    } else {
      String extra =
          rows.cells().stream()
              .skip(layout.width())
              .filter(cell -> !cell.isEmpty())
              .findFirst()
              .orElseThrow();
      throw tooManyCells(
          rows.line(),
          rows.width()
              + " for "
              + layout.width()
              + " columns, with "
              + DataException.quote(extra)
              + " left over");
    }
  }

  DataException tooManyCells(long line, String detail) {
    return new DataException(
        line,
        "the row has too many cells: "
            + detail
            + ". Put quotes around a cell that holds the separator "
            + DataException.quote(String.valueOf(layout.separator()))
            + ", or use withSeparator(...) in the CsvOptions.");
  }
}
