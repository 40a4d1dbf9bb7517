package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.read.ParallelTasks;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.external.FormatTable;
import java.util.ArrayList;
import java.util.List;

/** Lists the columns of a table before any record declares them, for tools that write one. */
public final class TableColumns {
  private TableColumns() {}

  /**
   * The columns of all files of a table that has a {@link TableFormat}, each with a type that holds
   * its values. Of a file with several sheets, the first that has a header counts.
   *
   * @param name what messages call the source
   */
  public static List<FileColumn> of(String name, Table<?> table, Limits limits) {
    if (!(Readers.of(name, table) instanceof FormatTable<?> reader)) {
      throw new IllegalArgumentException(name + " has no TableFormat");
    }
    SourceContext context =
        new SourceContext(name, limits, false, false, null, new ParallelTasks(1));
    List<FileColumn> columns = new ArrayList<>();
    context.read(() -> columns.addAll(reader.columns(context)));
    return List.copyOf(columns);
  }
}
