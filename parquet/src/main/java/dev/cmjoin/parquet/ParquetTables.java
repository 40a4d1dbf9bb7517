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
        copy(new Blocks(file, channel, group, field, true), into);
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

  private static void copy(Blocks blocks, ColumnWriter into) throws IOException {
    int[] handles = {};
    while (blocks.next()) {
      if (handles.length < blocks.dictionary.capacity()) {
        handles = new int[blocks.dictionary.capacity()];
      }
      int[] definitions = blocks.definitions;
      int defined = blocks.leaf.definition();
      // Each run of values is followed by one null, or by the end.
      for (int entry = 0, value = 0; entry < blocks.size; entry++) {
        int first = entry;
        entry = blocks.valueCount == blocks.size ? blocks.size : entry;
        while (entry < blocks.size && definitions[entry] == defined) {
          entry++;
        }
        int end = value + entry - first;
        if (blocks.isIndexed()) {
          copyIndexed(blocks, value, end, handles, into);
        } else {
          blocks.type.write(blocks.values, value, end, into);
        }
        value = end;
        if (entry < blocks.size) {
          into.add(null);
        }
      }
    }
  }

  /** An entry of the dictionary is converted for the first row that has it. */
  private static void copyIndexed(
      Blocks blocks, int from, int to, int[] handles, ColumnWriter into) {
    int[] indexes = blocks.indexes;
    for (int row = from; row < to; row++) {
      int known = toHandles(indexes, row, to, handles);
      into.repeatAll(indexes, row, known);
      row = known;
      if (row < to) {
        handles[indexes[row]] = blocks.type.write(blocks.dictionary, indexes[row], into);
      }
    }
  }

  /** Replaces indexes by their handles, up to the first that has none, and tells where that is. */
  private static int toHandles(int[] indexes, int from, int to, int[] handles) {
    for (int row = from; row < to; row++) {
      int handle = handles[indexes[row]];
      if (handle <= 0) {
        return row;
      }
      indexes[row] = handle;
    }
    return to;
  }
}
