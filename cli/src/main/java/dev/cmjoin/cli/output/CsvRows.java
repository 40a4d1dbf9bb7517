package dev.cmjoin.cli.output;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Printable;
import java.util.List;
import java.util.regex.Pattern;

/**
 * CSV as RFC 4180 has it, with line feeds. Null is an empty cell, and the empty text a quoted one.
 */
final class CsvRows implements RowWriter {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[-+](\\d+[.,]?\\d*|\\.\\d+)([eE][-+]?\\d+)?|-");

  private final List<Column> columns;
  private final Cells cells;
  private final Console console;
  private final boolean raw;
  private final StringBuilder line = new StringBuilder();
  private long guarded;

  CsvRows(List<Column> columns, Cells cells, Console console, boolean raw) {
    this.columns = columns;
    this.cells = cells;
    this.console = console;
    this.raw = raw;
    add(columns.stream().map(Column::name).toList());
  }

  @Override
  public void add(List<?> row) {
    line.setLength(0);
    for (int at = 0; at < columns.size(); at++) {
      Object value = row.get(at);
      line.append(at == 0 ? "" : ",");
      if (value instanceof Number) {
        line.append(cells.text(value, columns.get(at)));
      } else if (value != null) {
        addText(cells.text(value, columns.get(at)));
      }
    }
    // Readers pass over a blank line.
    console.write(line.append(line.isEmpty() ? "\"\"\n" : "\n"));
  }

  private void addText(String value) {
    String text = value;
    if (!raw && isFormula(text)) {
      guarded++;
      text = "'" + text;
    }
    if (!raw && console.writesTerminal()) {
      text = Printable.line(text);
    }
    if (needsQuotes(text)) {
      line.append('"').append(text.replace("\"", "\"\"")).append('"');
    } else {
      line.append(text);
    }
  }

  private static boolean isFormula(String text) {
    int start = 0;
    while (start < text.length() && (text.charAt(start) == ' ' || text.charAt(start) == '\n')) {
      start++;
    }
    return start < text.length()
        && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0
        && !SIGNED_NUMBER.matcher(text).matches();
  }

  /** A spreadsheet may split at a semicolon or a tab too, and start a formula there. */
  private static boolean needsQuotes(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        return true;
      }
    }
    return text.isEmpty() || text.startsWith(" ") || text.endsWith(" ");
  }

  @Override
  public void end() {
    if (guarded > 0) {
      console.flush();
      console.note(
          "%,d %s that a spreadsheet would run as a formula got a ' in front. To leave text as it is, use --raw."
              .formatted(guarded, guarded == 1 ? "cell" : "cells"));
    }
  }
}
