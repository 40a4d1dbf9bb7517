package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.Field;
import dev.cmjoin.runtime.read.table.TableReader;
import dev.cmjoin.runtime.source.Location;
import dev.cmjoin.runtime.value.text.Evidence;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Files in a {@link TableFormat}, as one table.
 *
 * @param <R> the record of a row
 */
public final class FormatTable<R> implements TableReader<R> {
  private final TableFormat format;
  private final TextRules rules;
  private final Location location;

  public FormatTable(TableFormat format, TableOptions options, Location location) {
    this.format = format;
    this.rules = TextRules.of(options);
    this.location = location;
  }

  @Override
  public boolean needsCallingThread() {
    return false;
  }

  /** The columns of all files, with types that hold their values. */
  public List<FileColumn> columns(SourceContext context) {
    ColumnSurvey survey = new ColumnSurvey(rules.nullMarkers());
    for (PartFile file : PartFile.list(location, format.extensions(), context)) {
      file.guard(() -> format.read(file, survey));
    }
    return survey.found();
  }

  @Override
  public List<Batch> read(List<Field<R>> declared, List<Field<R>> kept, SourceContext context) {
    List<PartFile> files = PartFile.list(location, format.extensions(), context);
    TableLoad load = new TableLoad(declared, kept, rules, context, new AtomicLong());
    List<FileTable> tables =
        context.map(
            files.size(), i -> new FileTable(files.get(i), load, files.size() == 1).read(format));
    if (declared.stream()
        .anyMatch(field -> tables.stream().allMatch(table -> table.lacks(field)))) {
      throw tables.get(0).missingColumns();
    }
    Map<String, Evidence> ofTable = new HashMap<>();
    tables.forEach(table -> Evidence.addAll(ofTable, table.evidence()));
    List<Batch> batches = new ArrayList<>();
    for (FileTable table : tables) {
      // As in CSV, a file settles its own numbers and dates, or else follows the others.
      Map<String, Evidence> evidence = table.evidence();
      evidence.replaceAll(
          (field, own) -> {
            Evidence all = Objects.requireNonNull(ofTable.get(field));
            return own.following(all).withCurrenciesOf(all);
          });
      table.batches().forEach(batch -> batch.settle(evidence, context));
      batches.addAll(table.batches());
    }
    return batches;
  }
}
