package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.ColumnBuilder;
import dev.cmjoin.runtime.value.text.CellBlock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows in one range of a file's bytes. */
final class CsvChunk {
  private static final int FIRST_ESTIMATE = 1 << 10;
  private static final int MOST_GROWTH = 8;

  /** Rows are read one by one for this long at first, and again after several short blocks. */
  private static final int ROWS_BEFORE_BLOCK = 32;

  private static final int SHORT_BLOCK = 4;

  /** The end of each buffer gives up to two short blocks. */
  private static final int MOST_SHORT_BLOCKS = 3;

  /** A row that may be one of the file's last, and so is not converted yet. */
  record HeldRow(long line, List<String> cells) {}

  final Batch batch;
  final Layout layout;
  final RowShapes shapes;

  /** How many lines the chunk has. */
  long lines;

  private final ColumnBuilder[] columns;
  private final int[] cells;
  private final int footerRows;
  private final boolean hasQuotes;
  private final RepeatedHeader header;
  private final Deque<HeldRow> held = new ArrayDeque<>();

  CsvChunk(Batch batch, Layout layout, CsvOptions options) {
    this.batch = batch;
    this.layout = layout;
    shapes = new RowShapes(layout);
    columns = batch.columns().toArray(ColumnBuilder[]::new);
    cells = layout.cells().stream().mapToInt(cell -> cell).toArray();
    footerRows = Objects.requireNonNullElse(options.footerRows(), 0);
    hasQuotes = options.quote() != null;
    header = new RepeatedHeader(layout.header());
  }

  /**
   * Reads the rows. At the end of a file, the footer and the row before it stay held.
   *
   * @param length in bytes, or -1; it only guides how much room is made
   */
  void read(RowScanner rows, long length, boolean endsFile) {
    int footer = endsFile ? footerRows : 0;
    try {
      readRows(rows, length, footer);
    } catch (DataException e) {
      // A fault in an earlier row comes first, whether or not that row happened to be held.
      release(footer);
      throw e;
    }
    if (!endsFile) {
      release(0);
    }
    lines = rows.line() - 1;
  }

  private void readRows(RowScanner rows, long length, int footer) {
    long nextEstimate = FIRST_ESTIMATE;
    char separator = layout.separator();
    BlockSplitter blocks = null;
    int shortBlocks = 0;
    for (int untilBlock = ROWS_BEFORE_BLOCK; rows.peek(separator); ) {
      if ((footer == 0 && isUsual(rows, separator)) || screen(rows, footer)) {
        add(rows);
      }
      rows.advance();
      if (--untilBlock == 0) {
        blocks = blocks == null && footer == 0 ? rows.blocks(layout.width(), separator) : blocks;
        shortBlocks = blocks != null && addBlock(rows, blocks) >= SHORT_BLOCK ? 0 : shortBlocks + 1;
        untilBlock = shortBlocks <= MOST_SHORT_BLOCKS ? 1 : ROWS_BEFORE_BLOCK;
      }

      if (batch.size() >= nextEstimate) {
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
  }

  /** Adds the ordinary rows that come next, a column at a time, and tells how many there were. */
  private int addBlock(RowScanner scanner, BlockSplitter splitter) {
    if (!held.isEmpty() || !shapes.knowsUsualRows()) {
      return 0;
    }
    CellBlock block = scanner.peekBlock(splitter, layout.separator());
    // The last row stays, as it may be the file's.
    block.rows = (int) Math.min(header.rowsBefore(block) - 1L, batch.room());
    if (block.rows <= 0) {
      return 0;
    }
    int[] plain = new int[cells.length];
    int allPlain = block.rows;
    for (int i = 0; i < cells.length; i++) {
      plain[i] = cells[i] < block.width ? columns[i].addPlain(block, cells[i]) : 0;
      allPlain = Math.min(allPlain, plain[i]);
    }
    if (allPlain > 0) {
      batch.startRow(scanner.line());
      batch.addRows(allPlain - 1);
    }
    // Row by row, so that the first fault is the one reported.
    for (int row = allPlain; row < block.rows; row++) {
      long line = scanner.line() + row;
      batch.startRow(line);
      for (int i = 0; i < cells.length; i++) {
        if (row >= plain[i]) {
          boolean present = cells[i] < block.width;
          addCell(
              columns[i],
              line,
              block.text,
              present ? block.start(row, cells[i]) : 0,
              present ? block.end(row, cells[i]) : 0);
        }
      }
    }
    scanner.advance(splitter);
    return block.rows;
  }

  private boolean isUsual(RowScanner row, char separator) {
    return shapes.isUsual(row)
        && !row.isEmptyFrom(0)
        && held.isEmpty()
        && !header.mayMatch(row)
        && row.moreFollows(separator);
  }

  /** Deals with all that can be odd about a row, and tells whether to add it now. */
  private boolean screen(RowScanner row, int footer) {
    if (row.isEmptyFrom(0)) {
      return false;
    }
    release(footer);
    shapes.noteLines(row);
    RepeatedHeader.Match match = header.match(row);
    if (match != RepeatedHeader.Match.NONE) {
      shapes.noteHeader(match, row.line(), columns);
    }
    if (match == RepeatedHeader.Match.SAME) {
      return false;
    } else if (footer > 0 || !row.moreFollows(layout.separator())) {
      held.add(new HeldRow(row.line(), row.cells()));
      return false;
    } else if (!shapes.note(row.line(), row.width(), row.isEmptyFrom(layout.width()))) {
      throw shapes.tooManyCells(row.line(), row.cells());
    }
    return true;
  }

  private void add(RowScanner row) {
    long line = row.line();
    int width = row.width();

    batch.startRow(line);
    char[] text = row.buffer();
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      boolean present = cell < width;
      addCell(columns[i], line, text, present ? row.start(cell) : 0, present ? row.end(cell) : 0);
    }
  }

  private void release(int keep) {
    while (held.size() > keep) {
      add(held.remove());
    }
  }

  /** The last row before the footer, which has not been added; null if the chunk has none. */
  @Nullable HeldRow lastRow() {
    return held.size() > footerRows ? held.element() : null;
  }

  void add(HeldRow row) {
    int width = row.cells.size();
    if (!shapes.note(
        row.line, width, row.cells.stream().skip(layout.width()).allMatch(String::isEmpty))) {
      throw shapes.tooManyCells(row.line, row.cells);
    }
    batch.startRow(row.line);
    for (int i = 0; i < cells.length; i++) {
      char[] text = (cells[i] < width ? row.cells.get(cells[i]) : "").toCharArray();
      addCell(columns[i], row.line, text, 0, text.length);
    }
  }

  /** Lets the numbers of a row that is left out show how their columns are spelt. */
  void observe(HeldRow row) {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] < row.cells.size()) {
        columns[i].observe(row.cells.get(cells[i]));
      }
    }
  }

  private void addCell(ColumnBuilder column, long line, char[] text, int from, int to) {
    if (from < to && text[from] == '=' && isTextFormula(text, from, to)) {
      char[] inner = new String(text, from + 2, to - from - 3).replace("\"\"", "\"").toCharArray();
      column.addText(line, inner, 0, inner.length);
    } else {
      column.addText(line, text, from, to);
    }
  }

  /** Exports write {@code ="0042"} so that a spreadsheet keeps the zeros. */
  private boolean isTextFormula(char[] text, int from, int to) {
    return hasQuotes
        && to - from >= 3
        && text[from + 1] == '"'
        && text[to - 1] == '"'
        && new String(text, from + 2, to - from - 3).replace("\"\"", "").indexOf('"') < 0;
  }
}
