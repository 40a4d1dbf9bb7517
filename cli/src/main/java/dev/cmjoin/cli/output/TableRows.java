package dev.cmjoin.cli.output;

import dev.cmjoin.cli.console.Console;
import java.util.ArrayList;
import java.util.List;

/** Rows in aligned columns. The first rows decide the widths, so that the rest can stream. */
final class TableRows implements RowWriter {
  private static final int MOST_HELD = 1000;

  private final List<Column> columns;
  private final Cells cells;
  private final Console console;
  private final Grid grid;
  private long rows;

  TableRows(List<Column> columns, Cells cells, Console console) {
    this.columns = columns;
    this.cells = cells;
    this.console = console;
    grid = new Grid(columns.stream().map(Column::name).toList(), at -> columns.get(at).isNumber());
  }

  @Override
  public void add(List<?> row) {
    List<String> texts = new ArrayList<>();
    for (int at = 0; at < columns.size(); at++) {
      Object value = row.get(at);
      texts.add(value == null ? "" : cells.text(value, columns.get(at)));
    }
    grid.add(texts);
    if (++rows % MOST_HELD == 0) {
      release();
    }
  }

  @Override
  public void release() {
    if (rows > 0) {
      console.write(grid.take());
    }
  }

  @Override
  public void end() {
    console.write(grid.take() + "(%,d %s)\n".formatted(rows, rows == 1 ? "row" : "rows"));
  }
}
