package dev.cmjoin.parquet;

import dev.cmjoin.runtime.format.DataFile;
import dev.cmjoin.runtime.format.DocumentFormat;
import dev.cmjoin.runtime.format.DocumentWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.RowGroup;

/** Parquet as a tree: each row is a document, and each row group is read by one thread. */
final class ParquetDocuments implements DocumentFormat {
  @Override
  public List<String> extensions() {
    return Parquet.EXTENSIONS;
  }

  @Override
  public List<Group> split(DataFile data) throws IOException {
    ParquetFile file = ParquetFile.read(data);
    List<Group> groups = new ArrayList<>();
    long rows = 0;
    for (RowGroup group : file.groups()) {
      long before = rows;
      rows += group.getNum_rows();
      if (group.getNum_rows() > 0) {
        groups.add(into -> read(file, group, before, into));
      }
    }
    return groups;
  }

  private static void read(ParquetFile file, RowGroup group, long before, DocumentWriter into)
      throws IOException {
    try (FileChannel channel = FileChannel.open(file.path())) {
      Assembly assembly = new Assembly(file, channel, group, into);
      Assembly.Piece document = assembly.document();
      for (long row = 1; row <= group.getNum_rows(); row++) {
        into.line(before + row);
        document.write();
      }
      assembly.requireEnd();
    }
  }
}
