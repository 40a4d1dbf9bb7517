package dev.cmjoin.runtime.read.input;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that pass, and shows them to a subclass. */
class WatchedStream extends InputStream {
  private final InputStream stream;
  private long total;

  WatchedStream(InputStream stream) {
    this.stream = stream;
  }

  /** The bytes so far. */
  final long total() {
    return total;
  }

  /** Follows each read. The count is -1 at the end. */
  void passed(byte[] bytes, int offset, int count) throws IOException {}

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = stream.read(into, offset, length);
    total += Math.max(count, 0);
    passed(into, offset, count);
    return count;
  }

  @Override
  public final void close() throws IOException {
    stream.close();
  }
}
