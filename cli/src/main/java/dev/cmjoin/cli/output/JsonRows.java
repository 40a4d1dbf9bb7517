package dev.cmjoin.cli.output;

import dev.cmjoin.cli.console.Console;
import java.util.List;

/** An object on each line, alone or in one array. */
final class JsonRows implements RowWriter {
  private final List<Column> columns;
  private final Cells cells;
  private final Console console;
  private final boolean inArray;
  private final StringBuilder line = new StringBuilder();
  private boolean any;

  JsonRows(List<Column> columns, Cells cells, Console console, boolean inArray) {
    this.columns = columns;
    this.cells = cells;
    this.console = console;
    this.inArray = inArray;
  }

  @Override
  public void add(List<?> row) {
    line.setLength(0);
    cells.object(row, columns, line.append(!inArray ? "" : any ? ",\n" : "[\n"));
    console.write(line.append(inArray ? "" : "\n"));
    any = true;
  }

  @Override
  public void end() {
    if (inArray) {
      console.write(any ? "\n]\n" : "[]\n");
    }
  }
}
