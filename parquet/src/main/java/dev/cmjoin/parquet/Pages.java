package dev.cmjoin.parquet;

import dev.cmjoin.runtime.format.DataFile;
import io.airlift.compress.MalformedInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;

/**
 * The pages of a column in one row group, unpacked one at a time. No size is believed unchecked.
 */
final class Pages {
  /** Decoders read a whole word at the last byte. */
  static final int PADDING = Long.BYTES;

  private static final int LARGEST = Integer.MAX_VALUE - 4 * PADDING;

  /** The values and nulls in all of them. */
  final long entries;

  private final DataFile file;
  private final String column;
  private final InputStream in;
  private final long fileSize;
  private final Decompressor decompressor;
  private byte[] packed = {};
  private byte[] plain = {};

  Pages(DataFile file, FileChannel channel, ColumnChunk chunk, String column) throws IOException {
    if (chunk.isSetCrypto_metadata()) {
      throw ParquetFile.encrypted("the column " + column);
    }
    if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
      throw new IOException("this is a summary of other files. Name those, or their folder");
    }
    ColumnMetaData about = chunk.getMeta_data();
    long dictionary = about.getDictionary_page_offset();
    long data = about.getData_page_offset();
    this.file = file;
    this.column = column;
    entries = about.getNum_values();
    fileSize = channel.size();
    decompressor = Decompressor.of(about.getCodec(), column);
    in =
        new BufferedInputStream(
            new FileRange(
                channel, dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data),
            1 << 10);
  }

  PageHeader nextHeader() throws IOException {
    return Thrift.read(new PageHeader(), in, fileSize, "a page of " + column);
  }

  /** The content after that header. The next call overwrites it. */
  ByteBuffer content(PageHeader header) throws IOException {
    int length = header.getCompressed_page_size();
    int size = header.getUncompressed_page_size();
    if (length < 0 || length > Math.min(fileSize, LARGEST) || size < 0 || size > LARGEST) {
      throw damaged("has an impossible size");
    }
    file.checkExpansion(length, size);
    packed = packed.length < length ? new byte[length] : packed;
    plain = plain.length < size + PADDING ? new byte[size + PADDING] : plain;
    if (in.readNBytes(packed, 0, length) < length) {
      throw damaged("is cut short");
    }
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(packed, 0, length);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw damaged("does not fit its checksum");
      }
    }
    unpack(header.getData_page_header_v2(), length, size);
    return ByteBuffer.wrap(plain, 0, size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The second version of pages leaves the levels, and perhaps all, unpacked. */
  private void unpack(@Nullable DataPageHeaderV2 second, int length, int size) throws IOException {
    int bare =
        second == null
            ? 0
            : !second.isIs_compressed()
                ? length
                : second.getRepetition_levels_byte_length()
                    + second.getDefinition_levels_byte_length();
    if (bare < 0 || bare > Math.min(length, size)) {
      throw damaged("has an impossible size");
    }
    System.arraycopy(packed, 0, plain, 0, bare);
    int written;
    try {
      written =
          bare == size
              ? 0
              : decompressor.unpack(packed, bare, length - bare, plain, bare, size - bare);
    } catch (IOException | MalformedInputException | IllegalArgumentException e) {
      throw new IOException(damaged("cannot be unpacked").getMessage(), e);
    }
    if (bare + written != size) {
      throw damaged("unpacks to another size than it should");
    }
  }

  /** The bytes of the last page, for a dictionary to keep. */
  void giveAway() {
    plain = new byte[0];
  }

  IOException damaged(String how) {
    return ParquetFile.damaged("a page of " + column + " " + how);
  }
}
