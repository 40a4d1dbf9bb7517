package dev.cmjoin.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cmjoin.runtime.format.DataFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;

/**
 * What the footer and the path of a file say. It holds nothing open.
 *
 * @param partitions the values in its folders' names, but for those that it has columns for
 */
record ParquetFile(
    DataFile data,
    Path path,
    SchemaNode schema,
    List<RowGroup> groups,
    List<Partition> partitions) {
  private static final String MAGIC = "PAR1";
  private static final String ENCRYPTED = "PARE";

  /** The footer's length and the magic. */
  private static final int TAIL = 8;

  static ParquetFile read(DataFile data) throws IOException {
    Path path = data.path();
    FileMetaData footer;
    try (FileChannel channel = FileChannel.open(path)) {
      footer = footer(channel);
    }
    SchemaNode schema = SchemaNode.root(footer.getSchema());
    for (RowGroup group : footer.getRow_groups()) {
      if (group.getNum_rows() < 0 || group.getColumnsSize() != schema.leaves().count()) {
        throw damaged("a row group does not fit the schema");
      }
    }
    Partition.warnOfLog(data, path);
    List<Partition> partitions =
        Partition.inPath(data.name()).stream()
            .filter(
                partition ->
                    schema.children().stream()
                        .noneMatch(field -> field.name().equalsIgnoreCase(partition.name())))
            .toList();
    return new ParquetFile(data, path, schema, footer.getRow_groups(), partitions);
  }

  private static FileMetaData footer(FileChannel channel) throws IOException {
    long size = channel.size();
    String head = new String(new FileRange(channel, 0).readNBytes(MAGIC.length()), ISO_8859_1);
    if (head.equals(ENCRYPTED)) {
      throw encrypted("the file");
    }
    if (!head.equals(MAGIC)) {
      throw new IOException(
          (size == 0 ? "the file is empty" : "this is no Parquet file")
              + ". Name only Parquet files, or their folder");
    }
    byte[] tail = new FileRange(channel, Math.max(MAGIC.length(), size - TAIL)).readNBytes(TAIL);
    if (tail.length < TAIL || !new String(tail, ISO_8859_1).endsWith(MAGIC)) {
      throw new IOException(
          "the file is cut short: it has no footer. Wait until its writer has finished, or get it again");
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length <= 0 || length > size - TAIL - MAGIC.length()) {
      throw damaged("its footer is longer than itself");
    }
    return Thrift.read(
        new FileMetaData(),
        new BufferedInputStream(new FileRange(channel, size - TAIL - length)),
        length,
        "its footer");
  }

  static IOException unreadable(String what, Exception cause) {
    if (Thread.currentThread().isInterrupted()) {
      return new InterruptedIOException();
    }
    return new IOException(damaged(what + " cannot be read").getMessage(), cause);
  }

  static IOException damaged(String how) {
    return new IOException("the file is damaged: " + how + ". Get it again, or write it anew");
  }

  static IOException encrypted(String what) {
    return new IOException(
        what + " is encrypted. Write a copy without encryption, with a tool that has the key");
  }
}
