package dev.cmjoin.runtime.read.input;

import dev.cmjoin.runtime.source.Location;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One file, resource, stream or string of a source. */
public final class Part {
  private static final long ALL = Long.MAX_VALUE;
  private static final int LARGEST_COPY = 8 << 20;

  private final String name;
  private final @Nullable Path path;
  private final long size;
  private final boolean isText;
  private final Location.StreamOpener opener;
  private final Progress progress;
  private final Unpacking unpacking;

  /** What a stream has given so far, if that was asked for and is not too much. */
  private @Nullable ByteArrayOutputStream copy;

  private @Nullable Spool spool;

  Part(
      String name,
      @Nullable Path path,
      long size,
      boolean isText,
      Location.StreamOpener opener,
      Progress progress,
      Unpacking unpacking) {
    this.name = name;
    this.path = path;
    this.size = size;
    this.isText = isText;
    this.opener = opener;
    this.progress = progress;
    this.unpacking = unpacking;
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

  /** Whether it can be opened twice. A stream or a pipe may give its bytes only once. */
  public boolean isRepeatable() {
    return size >= 0;
  }

  /** Opens the text, decompressed, and counts it as progress. */
  public InputStream open() throws IOException {
    return Compression.text(
        spool != null ? spool.open() : new Counted(opener.open(), ALL), unpacking);
  }

  /**
   * Lets a stream be {@link #open opened} again until {@link #stopSpooling}. Reading fails where
   * there is no room for a copy, and then only the opening after that call gets further.
   */
  public void startSpooling() {
    if (!isRepeatable()) {
      spool = new Spool(() -> new Counted(opener.open(), ALL));
      unpacking.closeLater(spool);
    }
  }

  /** Says that the next opening is the last. */
  public void stopSpooling() {
    if (spool != null) {
      spool.stopKeeping();
    }
  }

  /** Opens a range of a splittable file, and counts it as progress. */
  public InputStream open(long from, long to) throws IOException {
    return new Counted(peek(from), to - from);
  }

  /** As {@link #open()}, for a format that need not be text. */
  public InputStream openBinary() throws IOException {
    return Compression.unpack(new Counted(opener.open(), ALL), unpacking);
  }

  /** The content as a plain file: the part itself if it is one, or else a copy for this load. */
  public Path asFile() throws IOException {
    if (path != null && size >= 0 && path.getFileSystem().equals(FileSystems.getDefault())) {
      try (InputStream stream = peek(0)) {
        if (!Compression.isCompressed(stream.readNBytes(Compression.HEAD))) {
          return path;
        }
      }
    }
    Path file = Files.createTempFile("cmjoin", null);
    unpacking.closeLater(() -> Files.deleteIfExists(file));
    try (InputStream stream = Compression.unpack(opener.open(), unpacking);
        OutputStream out = Files.newOutputStream(file)) {
      stream.transferTo(out);
    }
    return file;
  }

  /** Counts a share of the part as progress, for a reader that does not {@link #open} it. */
  public void advance(double share) {
    progress.advance((long) (share * (double) Math.max(size, 0)));
  }

  /** Throws if so many packed bytes of the content may not become that many. */
  public void checkExpansion(long packed, long unpacked) throws IOException {
    unpacking.check(packed, unpacked);
  }

  /** Asks that {@link #openAgain} work for a stream too, if it has no more than 8 MiB. */
  public void keepCopy() {
    copy = isRepeatable() ? null : new ByteArrayOutputStream();
  }

  /** Opens the content that has been read once more, or gives null if it is gone. */
  public @Nullable InputStream openAgain() throws IOException {
    if (isRepeatable()) {
      return Compression.text(opener.open(), unpacking);
    }
    return copy == null
        ? null
        : Compression.text(new ByteArrayInputStream(copy.toByteArray()), unpacking);
  }

  /** The size of a regular file that is not compressed, and otherwise 0. */
  public long splittableSize() throws IOException {
    if (path == null || size <= 0 || !path.getFileSystem().provider().getScheme().equals("file")) {
      return 0;
    }
    try (InputStream stream = peek(0)) {
      return Compression.isPacked(stream.readNBytes(Compression.HEAD)) ? 0 : size;
    }
  }

  /** Opens the rest of a splittable file, without counting it. */
  public InputStream peek(long from) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(Objects.requireNonNull(path));
    return Channels.newInputStream(channel.position(from));
  }

  private final class Counted extends InputStream {
    private final InputStream stream;
    private final long length;
    private long passed;

    Counted(InputStream stream, long length) {
      this.stream = stream;
      this.length = length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      int count =
          passed == length
              ? -1
              : stream.read(into, offset, (int) Math.min(wanted, length - passed));
      if (count > 0) {
        passed += count;
        progress.advance(count);
        copy = passed > LARGEST_COPY ? null : copy;
        if (copy != null) {
          copy.write(into, offset, count);
        }
      } else if (count < 0 && hasShrunk()) {
        throw new EOFException("the file became shorter while it was read");
      }
      return count;
    }

    /**
     * Some of the kernel's files claim more bytes than they have, but they stick to their claim.
     */
    private boolean hasShrunk() throws IOException {
      return length != ALL
          ? passed < length
          : path != null && passed < size && Files.size(path) != size;
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }
  }
}
