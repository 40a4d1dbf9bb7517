package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.format.RowGroup;
import dev.cmjoin.runtime.format.Sheet;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.format.TableSink;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.Field;
import dev.cmjoin.runtime.read.table.Headers;
import dev.cmjoin.runtime.value.text.Evidence;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows that one file gives to a table. */
final class FileTable implements TableSink {
  private final PartFile file;
  private final TableLoad load;
  private final boolean isOnlyFile;
  private @Nullable List<Batch> batches;
  private Headers headers = new Headers(List.of());
  private List<String> missing = List.of();

  FileTable(PartFile file, TableLoad load, boolean isOnlyFile) {
    this.file = file;
    this.load = load;
    this.isOnlyFile = isOnlyFile;
  }

  FileTable read(TableFormat format) {
    try {
      file.guard(() -> format.read(file, this));
    } catch (DataException e) {
      throw load.context().error(file.name(), 0, e);
    }
    if (batches == null) {
      throw load.context()
          .error(file.name(), 0, "its TableFormat gave no table. Let it call the TableSink.", null);
    }
    return this;
  }

  @Override
  public void columns(List<FileColumn> columns, List<? extends RowGroup> groups) {
    headers = new Headers(columns.stream().map(FileColumn::name).toList());
    missing = headers.missing(load.declared());
    if (load.declared().stream()
        .anyMatch(field -> lacks(field) && (isOnlyFile || field.primitive()))) {
      throw missingColumns();
    }
    int[] indexes =
        load.kept().stream()
            .mapToInt(field -> lacks(field) ? ColumnRuns.ABSENT : headers.indexOf(field, 0))
            .toArray();
    take(new ColumnRuns(file, load, indexes).read(groups));
  }

  @Override
  public void sheets(List<? extends Sheet> sheets) throws IOException {
    take(List.of(new SheetRows(file, load, SheetHeader.choose(sheets, load.declared())).read()));
  }

  private void take(List<Batch> read) {
    if (batches != null) {
      throw load.context()
          .error(
              file.name(),
              0,
              "its TableFormat gave two tables. Let it call the TableSink once.",
              null);
    }
    batches = read;
  }

  List<Batch> batches() {
    return Objects.requireNonNull(batches);
  }

  boolean lacks(Field<?> field) {
    return missing.contains(field.header());
  }

  CmjoinException missingColumns() {
    return load.context()
        .error(
            file.name(),
            0,
            headers.describeMissing(load.declared())
                + (isOnlyFile ? "." : ". A column that only some files have cannot be primitive."),
            null);
  }

  Map<String, Evidence> evidence() {
    Map<String, Evidence> evidence = new HashMap<>();
    batches().forEach(batch -> Evidence.addAll(evidence, batch.evidence(true)));
    return evidence;
  }
}
