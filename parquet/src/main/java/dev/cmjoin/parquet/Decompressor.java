package dev.cmjoin.parquet;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Unpacks the pages of one column, on one thread. */
@FunctionalInterface
interface Decompressor {
  /** Returns how many bytes it wrote. */
  int unpack(byte[] packed, int from, int length, byte[] into, int at, int room) throws IOException;

  static Decompressor of(CompressionCodec codec, String column) throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> Decompressor::copy;
      case SNAPPY -> Snappy::unpack;
      case ZSTD -> new ZstdDecompressor()::decompress;
      case LZ4_RAW -> new Lz4Decompressor()::decompress;
      case LZ4 -> Decompressor::oldLz4;
      case GZIP -> Decompressor::gzip;
      default ->
          throw new IOException(
              "the column "
                  + column
                  + " is compressed with "
                  + codec
                  + ", which is not supported. Write the file with Snappy, gzip, zstd or LZ4");
    };
  }

  static int copy(byte[] packed, int from, int length, byte[] into, int at, int room) {
    System.arraycopy(packed, from, into, at, Math.min(length, room));
    return length;
  }

  private static int gzip(byte[] packed, int from, int length, byte[] into, int at, int room)
      throws IOException {
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(packed, from, length), 1 << 13)) {
      // Only reading past the end checks the checksum.
      return in.readNBytes(into, at, room) + (in.read() < 0 ? 0 : 1);
    }
  }

  /** Hadoop puts two lengths before each block. Other writers have used the name without them. */
  private static int oldLz4(byte[] packed, int from, int length, byte[] into, int at, int room) {
    Lz4Decompressor lz4 = new Lz4Decompressor();
    ByteBuffer blocks = ByteBuffer.wrap(packed, from, length);
    int written = 0;
    try {
      for (long end = 0;
          written < room
              && blocks.remaining() > 2 * Integer.BYTES - (written < end ? Integer.BYTES : 0); ) {
        end = written < end ? end : written + (long) blocks.getInt();
        int size = blocks.getInt();
        if (size <= 0 || size > blocks.remaining() || end > room) {
          break;
        }
        written +=
            lz4.decompress(packed, blocks.position(), size, into, at + written, room - written);
        blocks.position(blocks.position() + size);
      }
    } catch (MalformedInputException notHadoops) {
      written = -1;
    }
    return written == room ? written : lz4.decompress(packed, from, length, into, at, room);
  }
}
