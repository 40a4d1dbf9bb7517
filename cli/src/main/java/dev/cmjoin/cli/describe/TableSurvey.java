package dev.cmjoin.cli.describe;

import dev.cmjoin.cli.console.LoadProgress;
import dev.cmjoin.cli.console.Remedies;
import dev.cmjoin.cli.source.Reading;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.cli.source.TypeNames;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.TableStore;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What a table holds.
 *
 * @param columns by name, in their order. One whose header is another's too cannot be read, and is
 *     left out
 */
public record TableSurvey(int rows, Map<String, Profile> columns) {
  public static TableSurvey of(Source source, TableSchema schema, Reading reading) {
    try (LoadProgress progress = new LoadProgress(reading.console())) {
      Loader loader = new Loader(reading.flags().settings(reading.console(), progress));
      source.declare(schema, loader);
      TableStore<?> table = loader.table(source.name());
      Map<TableColumn, IdColumn> read = new LinkedHashMap<>();
      for (TableColumn column : schema.columns()) {
        if (schema.columns().stream()
                .filter(other -> other.header().equals(column.header()))
                .count()
            == 1) {
          read.put(
              column,
              table.values(column.name(), loader.domain(TypeNames.inRuntime(column.type()))));
        }
      }
      List<String> warnings = new CopyOnWriteArrayList<>();
      reading.listen(warnings::add);
      loader.load();
      warnings.forEach(text -> reading.warn(Remedies.asFlags(text)));
      Map<String, Profile> columns = new LinkedHashMap<>();
      read.forEach(
          (column, values) -> {
            int[] ids = Arrays.copyOfRange(values.ids(), 1, table.size() + 1);
            columns.put(
                column.name(),
                column.type().isOpen()
                    ? Profile.ofText(ids, values.dictionary(), source.columns().rules())
                    : Profile.ofTyped(
                        ids, values.dictionary(), TypeNames.inRuntime(column.type())));
          });
      return new TableSurvey(table.size(), columns);
    }
  }
}
