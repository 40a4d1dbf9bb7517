package dev.cmjoin.cli.source;

import dev.cmjoin.excel.Excel;
import dev.cmjoin.excel.ExcelOptions;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.format.DataFile;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.format.RowGroup;
import dev.cmjoin.runtime.format.Sheet;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.format.TableSink;
import dev.cmjoin.runtime.load.TableColumns;
import dev.cmjoin.runtime.source.FormatChoice;
import dev.cmjoin.runtime.source.SourceDescription;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The only class that names the Excel module, which is thus loaded only for such a file. */
final class ExcelSources {
  private ExcelSources() {}

  static Table<Object> table(SourceOptions options, @Nullable String sheet, List<Path> paths) {
    Integer footer = options.csv().footerRows();
    ExcelOptions excel = ExcelOptions.defaults().withValues(options.table());
    excel = sheet == null ? excel : excel.withSheet(sheet);
    return Excel.table(
        footer == null ? excel : excel.withFooterRows(footer), paths.toArray(Path[]::new));
  }

  /** The visible sheets of the first workbook that have anything in them. */
  static List<String> sheets(String source, List<Path> paths, Limits limits) {
    TableFormat workbooks =
        (TableFormat)
            ((SourceDescription) Excel.table(paths.toArray(Path[]::new)))
                .options(FormatChoice.class)
                .reader();
    SheetNames names = new SheetNames(workbooks);
    TableColumns.of(
        source,
        Table.of(TableOptions.defaults(), names, Input.files(paths.toArray(Path[]::new))),
        limits);
    return names.filled;
  }

  /** Stands between the runtime and the reader, and takes the sheets for itself. */
  private static final class SheetNames implements TableFormat, TableSink {
    final List<String> filled = new ArrayList<>();
    private final TableFormat workbooks;

    SheetNames(TableFormat workbooks) {
      this.workbooks = workbooks;
    }

    @Override
    public List<String> extensions() {
      return workbooks.extensions();
    }

    @Override
    public void read(DataFile file, TableSink sink) throws IOException {
      if (filled.isEmpty()) {
        workbooks.read(file, this);
      }
    }

    @Override
    public void columns(List<FileColumn> columns, List<? extends RowGroup> groups) {
      throw new IllegalStateException("a workbook has sheets");
    }

    @Override
    public void sheets(List<? extends Sheet> sheets) throws IOException {
      for (Sheet sheet : sheets) {
        sheet.read(
            (number, cells) ->
                cells.stream().allMatch(Objects::isNull) || !filled.add(sheet.name()));
      }
    }
  }
}
