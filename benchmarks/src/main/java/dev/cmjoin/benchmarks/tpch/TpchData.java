package dev.cmjoin.benchmarks.tpch;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import dev.cmjoin.benchmarks.workload.Field;
import dev.cmjoin.benchmarks.workload.Sheet;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The eight tables as CSV files. The specification fixes their rows, so the seed has no effect. */
final class TpchData {
  // At 0.01, no part is of the brand and container that query 17 asks for.
  private static final int FEWEST_HUNDREDTHS = 2;

  // In no query and in no key.
  private static final Set<String> UNREAD =
      Set.of(
          "r_comment",
          "n_comment",
          "p_retailprice",
          "p_comment",
          "ps_comment",
          "o_clerk",
          "l_comment");

  private TpchData() {}

  static void write(Generation target) {
    // Some factors between the hundredths give a part the same supplier twice, against its key.
    double factor = Math.max(FEWEST_HUNDREDTHS, target.scaled(100)) / 100.0;
    for (TpchTable<?> table : TpchTable.getTables()) {
      write(table, factor, target);
    }
  }

  private static <E extends TpchEntity> void write(
      TpchTable<E> table, double factor, Generation target) {
    List<TpchColumn<E>> columns = table.getColumns();
    String header =
        columns.stream().map(TpchColumn::getSimplifiedColumnName).collect(Collectors.joining(","));
    Object[] cells = new Object[columns.size()];
    try (Output csv = target.csv(table.getTableName() + ".csv", header)) {
      for (E row : table.createGenerator(factor, 1, 1)) {
        for (int i = 0; i < cells.length; i++) {
          cells[i] = cell(columns.get(i), row);
        }
        csv.row(cells);
      }
    }
  }

  private static <E extends TpchEntity> Object cell(TpchColumn<E> column, E row) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> column.getIdentifier(row);
      case INTEGER -> column.getInteger(row);
      case DOUBLE -> BigDecimal.valueOf(Math.round(100 * column.getDouble(row)), 2);
      case DATE -> LocalDate.ofEpochDay(column.getDate(row));
      // Texts hold commas, and blanks at their ends, but never a quote.
      case VARCHAR -> '"' + column.getString(row) + '"';
    };
  }

  /** The tables under the specification's column names, which the files have without a prefix. */
  static List<Sheet> sheets() {
    return TpchTable.getTables().stream().map(TpchData::sheet).toList();
  }

  private static Sheet sheet(TpchTable<?> table) {
    List<Field> fields =
        table.getColumns().stream()
            .map(column -> Field.child(column.getColumnName(), sqlType(column)))
            .toList();
    List<String> unread = fields.stream().map(Field::name).filter(UNREAD::contains).toList();
    return new Sheet(table.getTableName(), fields, null, List.of(), unread);
  }

  private static String sqlType(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER, INTEGER -> "integer";
      case DOUBLE -> "decimal(15, 2)";
      case DATE -> "date";
      case VARCHAR -> "text";
    };
  }
}
