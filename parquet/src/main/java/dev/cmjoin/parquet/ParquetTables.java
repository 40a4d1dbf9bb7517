package dev.cmjoin.parquet;

import dev.cmjoin.runtime.format.ColumnWriter;
import dev.cmjoin.runtime.format.DataFile;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.format.RowGroup;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.format.TableSink;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parquet as a table: the top-level fields are its columns, and the partitions follow them. */
final class ParquetTables implements TableFormat {
  @Override
  public List<String> extensions() {
    return Parquet.EXTENSIONS;
  }

  @Override
  public void read(DataFile data, TableSink sink) throws IOException {
    ParquetFile file = ParquetFile.read(data);
    List<FileColumn> columns = new ArrayList<>();
    for (SchemaNode field : file.schema().children()) {
      columns.add(new FileColumn(field.name(), typeOf(field)));
    }
    file.partitions()
        .forEach(partition -> columns.add(new FileColumn(partition.name(), partition.type())));
    sink.columns(columns, file.groups().stream().map(group -> new Rows(file, group)).toList());
  }

  private static Class<?> typeOf(SchemaNode field) throws IOException {
    return field.isRepeated() || field.isList()
        ? List.class
        : field.isLeaf() ? LeafType.of(field.element()).kind().type : Map.class;
  }

  private record Rows(ParquetFile file, org.apache.parquet.format.RowGroup group)
      implements RowGroup {
    @Override
    public long size() {
      return group.getNum_rows();
    }

    @Override
    public void read(int column, ColumnWriter into) throws IOException {
      List<SchemaNode> fields = file.schema().children();
      if (column >= fields.size()) {
        fill(file.partitions().get(column - fields.size()).value(), into);
        return;
      }
      SchemaNode field = fields.get(column);
      if (!field.isLeaf() || field.isRepeated()) {
        throw new IOException(
            "the column "
                + field.name()
                + " is nested, and a table's cell holds one value. Read the file with Parquet.tree(...)");
      }
      try (FileChannel channel = FileChannel.open(file.path())) {
        new ColumnCopy(new Blocks(file, channel, group, field, ColumnCopy.BLOCK, true), into).run();
      }
    }

    private void fill(@Nullable String value, ColumnWriter into) {
      int handle = 0;
      for (long row = 0; row < size(); row++) {
        if (handle > 0) {
          into.repeat(handle);
        } else {
          handle = into.add(value);
        }
      }
    }
  }
}
