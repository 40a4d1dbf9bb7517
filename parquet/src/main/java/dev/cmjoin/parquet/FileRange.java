package dev.cmjoin.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * A file from an offset on. It leaves the channel's position alone, so that several can share one.
 */
final class FileRange extends InputStream {
  /** The JDK keeps a direct buffer of the largest read for each thread. */
  private static final int LARGEST_READ = 1 << 18;

  private final FileChannel channel;
  private long position;

  FileRange(FileChannel channel, long position) {
    this.channel = channel;
    this.position = position;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count =
        channel.read(ByteBuffer.wrap(into, offset, Math.min(length, LARGEST_READ)), position);
    position += Math.max(count, 0);
    return count;
  }
}
