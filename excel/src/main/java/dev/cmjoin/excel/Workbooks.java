package dev.cmjoin.excel;

import dev.cmjoin.runtime.format.DataFile;
import dev.cmjoin.runtime.format.Sheet;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.format.TableSink;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Opens workbooks with FastExcel, and offers the sheets that may be meant. */
final class Workbooks implements TableFormat {
  private final ExcelOptions options;

  Workbooks(ExcelOptions options) {
    this.options = options;
  }

  @Override
  public List<String> extensions() {
    return List.of("xlsx", "xlsm");
  }

  @Override
  public void read(DataFile file, TableSink sink) throws IOException {
    WorkbookCheck.Findings findings = WorkbookCheck.run(file);
    try (PlainCopy copy = findings.needsPlainCopy() ? PlainCopy.of(file.path()) : null;
        ReadableWorkbook workbook =
            new ReadableWorkbook(
                (copy == null ? file.path() : copy.path()).toFile(),
                new ReadingOptions(findings.hasStyles(), true))) {
      Cells cells =
          new Cells(workbook.isDate1904(), new Formulas(file.path()), Styles.of(file.path()));
      String name = options.sheet();
      List<Rows> sheets =
          workbook
              .getSheets()
              .filter(
                  sheet ->
                      name == null
                          ? sheet.getVisibility() == SheetVisibility.VISIBLE
                          : sheet.getName().equalsIgnoreCase(name))
              .map(sheet -> new Rows(sheet, cells, options.footerRows()))
              .toList();
      if (sheets.isEmpty() && name != null) {
        throw new IOException(
            "there is no sheet \""
                + name
                + "\". Name one of "
                + workbook
                    .getSheets()
                    .map(sheet -> '"' + sheet.getName() + '"')
                    .collect(Collectors.joining(", ")));
      }
      sink.sheets(sheets);
    }
  }

  private record Rows(org.dhatim.fastexcel.reader.Sheet sheet, Cells cells, OptionalInt footerRows)
      implements Sheet {
    @Override
    public String name() {
      return sheet.getName();
    }

    @Override
    public void read(Handler handler) throws IOException {
      if (sheet.getId() == null) {
        throw new IOException(
            "the workbook is damaged: the sheet \""
                + name()
                + "\" has no content. Get it again, or save it anew");
      }
      try (Stream<Row> stream = sheet.openStream()) {
        Iterator<Row> rows = stream.iterator();
        long number = 0;
        for (boolean more = true; more && rows.hasNext(); ) {
          Row row = rows.next();
          // A row need not say its number.
          number = Math.max(number + 1, row.getRowNum());
          more = handler.row(number, cells.of(row));
        }
      }
    }
  }
}
