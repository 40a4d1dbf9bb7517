package dev.cmjoin.runtime.read;

import dev.cmjoin.runtime.Input;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** One file, resource, stream or string of a source. */
public final class Part {
  private static final String GZIP = "\037\213";
  private static final String ZIP = "PK\3\4";
  private static final long ALL = Long.MAX_VALUE;

  private final String name;
  private final @Nullable Path path;
  private final long size;
  private final boolean isText;
  private final Input.Opener opener;
  private final Progress progress;

  Part(
      String name,
      @Nullable Path path,
      long size,
      boolean isText,
      Input.Opener opener,
      Progress progress) {
    this.name = name;
    this.path = path;
    this.size = size;
    this.isText = isText;
    this.opener = opener;
    this.progress = progress;
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  /** The file, if it is one. */
  public @Nullable Path path() {
    return path;
  }

  /** Whether it was given as a string, and so is UTF-8 whatever it declares. */
  public boolean isText() {
    return isText;
  }

  /** The bytes before decompression, or -1 if that is unknown. */
  public long size() {
    return size;
  }

  /** Opens the content, decompressed, and counts it as progress. */
  public InputStream open() throws IOException {
    PushbackInputStream stream =
        new PushbackInputStream(new Counted(opener.open(), ALL), ZIP.length());
    try {
      byte[] magic = stream.readNBytes(ZIP.length());
      stream.unread(magic);
      if (startsWith(magic, ZIP)) {
        throw new IOException(
            "this is a zip archive, perhaps a workbook. Unpack it, or export it as text");
      }
      return startsWith(magic, GZIP) ? new GZIPInputStream(stream, 1 << 16) : stream;
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  /** Opens a range of a splittable file, and counts it as progress. */
  public InputStream open(long from, long to) throws IOException {
    return new Counted(peek(from), to - from);
  }

  /** The size of a regular file that is not compressed, and otherwise 0. */
  public long splittableSize() throws IOException {
    if (path == null || size <= 0 || !path.getFileSystem().provider().getScheme().equals("file")) {
      return 0;
    }
    try (InputStream stream = peek(0)) {
      byte[] magic = stream.readNBytes(ZIP.length());
      return startsWith(magic, GZIP) || startsWith(magic, ZIP) ? 0 : size;
    }
  }

  private static boolean startsWith(byte[] bytes, String magic) {
    return new String(bytes, StandardCharsets.ISO_8859_1).startsWith(magic);
  }

  /** Opens the rest of a splittable file, without counting it. */
  public InputStream peek(long from) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(Objects.requireNonNull(path));
    return Channels.newInputStream(channel.position(from));
  }

  private final class Counted extends InputStream {
    private final InputStream stream;
    private final boolean bounded;
    private long left;

    Counted(InputStream stream, long length) {
      this.stream = stream;
      this.bounded = length != ALL;
      this.left = length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("the thread was interrupted");
      }
      int count = left == 0 ? -1 : stream.read(into, offset, (int) Math.min(length, left));
      if (count > 0) {
        left -= count;
        progress.advance(count);
      } else if (count < 0 && bounded && left > 0) {
        throw new EOFException("the file became shorter while it was read");
      }
      return count;
    }

    /** GZIPInputStream drops the members after the first unless this says that more may come. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }
  }
}
