package dev.cmjoin.runtime.read.input;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.source.Location;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a stream or pipe has given, so that it can be read again from its start. The first
 * bytes stay in memory and the rest go to a temporary file. One thread reads at a time.
 */
final class Spool implements Closeable {
  private static final int IN_MEMORY = 4 << 20;
  private static final long MOST_ON_DISK = 1L << 30;

  private final Location.StreamOpener opener;
  private final long mostOnDisk;
  private @Nullable InputStream source;
  private @Nullable IOException failure;
  private boolean isOver;
  private boolean keeps = true;

  // The copy, in this order.
  private byte[] head = {};
  private int headSize;
  private @Nullable FileChannel file;
  private long fileSize;

  /** The bytes for which the disk had no room. Nothing is kept after them. */
  private byte[] tail = {};

  private long room;

  Spool(Location.StreamOpener opener) {
    this(opener, MOST_ON_DISK);
  }

  Spool(Location.StreamOpener opener, long mostOnDisk) {
    this.opener = opener;
    this.mostOnDisk = mostOnDisk;
  }

  /** Makes the next reading the last one, which needs no copy and so cannot run out of room. */
  void stopKeeping() {
    keeps = false;
  }

  InputStream open() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int wanted) throws IOException {
        int count = wanted == 0 ? 0 : readAt(position, into, offset, wanted);
        position += Math.max(count, 0);
        return count;
      }
    };
  }

  private int readAt(long position, byte[] into, int offset, int wanted) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
    long inFile = position - headSize;
    long inTail = inFile - fileSize;
    if (inFile < 0) {
      int count = (int) Math.min(wanted, -inFile);
      System.arraycopy(head, (int) position, into, offset, count);
      return count;
    } else if (inTail < 0) {
      ByteBuffer target = ByteBuffer.wrap(into, offset, (int) Math.min(wanted, -inTail));
      int count = Objects.requireNonNull(file).read(target, inFile);
      if (count < 0) {
        throw new EOFException("its temporary copy became shorter");
      }
      return count;
    } else if (inTail < tail.length) {
      int count = (int) Math.min(wanted, tail.length - inTail);
      System.arraycopy(tail, (int) inTail, into, offset, count);
      return count;
    } else if (keeps && tail.length > 0) {
      throw new IOException("there is no room for a copy of the stream");
    }
    int count = readSource(into, offset, wanted);
    if (keeps && count > 0) {
      keep(into, offset, count);
    }
    return count;
  }

  /** A stream that has failed may well go on with less, so its failure is kept too. */
  private int readSource(byte[] into, int offset, int wanted) throws IOException {
    if (failure != null) {
      throw failure;
    } else if (isOver) {
      return -1;
    }
    try {
      source = source == null ? opener.open() : source;
      int count = source.read(into, offset, wanted);
      if (count < 0) {
        closeSource();
      }
      return count;
    } catch (IOException e) {
      failure = e;
      throw e;
    } catch (CmjoinException e) {
      failure = new IOException(e.getMessage(), e);
      throw failure;
    }
  }

  private void keep(byte[] bytes, int offset, int count) {
    if (file == null && count <= IN_MEMORY - headSize) {
      if (count > head.length - headSize) {
        head = Arrays.copyOf(head, Math.min(IN_MEMORY, 2 * (headSize + count)));
      }
      System.arraycopy(bytes, offset, head, headSize, count);
      headSize += count;
    } else if (!write(ByteBuffer.wrap(bytes, offset, count))) {
      tail = Arrays.copyOfRange(bytes, offset, offset + count);
    }
  }

  private boolean write(ByteBuffer bytes) {
    try {
      file = file == null ? createFile() : file;
      long end = fileSize + bytes.remaining();
      if (end > room) {
        return false;
      }
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
      fileSize = end;
      return true;
    } catch (IOException readWithoutACopy) {
      return false;
    }
  }

  private FileChannel createFile() throws IOException {
    Path path = Files.createTempFile("cmjoin", null);
    room = Math.min(mostOnDisk, path.toFile().getUsableSpace() / 4);
    return FileChannel.open(
        path,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  private void closeSource() throws IOException {
    InputStream open = source;
    source = null;
    isOver = true;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      closeSource();
    } finally {
      if (file != null) {
        file.close();
      }
    }
  }
}
