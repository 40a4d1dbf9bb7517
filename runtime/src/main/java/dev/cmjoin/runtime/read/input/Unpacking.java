package dev.cmjoin.runtime.read.input;

import dev.cmjoin.runtime.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/** How far the packed files of one source may expand, and what stays open until all are read. */
public final class Unpacking implements AutoCloseable {
  /** Text shrinks about tenfold. Deflate's most, for one byte over and over, is a thousandfold. */
  private static final int RATIO = 200;

  private final Limits limits;
  private final List<Closeable> open = new ArrayList<>();

  public Unpacking(Limits limits) {
    this.limits = limits;
  }

  /** The most bytes that so many packed ones may become. */
  long allowance(long packed) {
    return (long) (limits.entityExpansion() + (double) RATIO * (double) packed);
  }

  /** Throws if so many packed bytes may not become that many. */
  public void check(long packed, long unpacked) throws IOException {
    if (unpacked > allowance(packed)) {
      throw tooLarge();
    }
  }

  IOException tooLarge() {
    return new IOException(
        String.format(
            Locale.ROOT,
            "unpacked, it passes the limit of %d times its size and %,d bytes more. If you trust the file, raise the second number with limits(Limits.defaults().withEntityExpansion(...)) on the builder",
            RATIO,
            limits.entityExpansion()));
  }

  /** Ends a stream with an error once it has given more than it may by then. */
  InputStream limit(InputStream unpacked, LongSupplier allowance) {
    return new WatchedStream(unpacked) {
      @Override
      void passed(byte[] bytes, int offset, int count) throws IOException {
        if (total() > allowance.getAsLong()) {
          throw tooLarge();
        }
      }
    };
  }

  synchronized void closeLater(Closeable resource) {
    open.add(resource);
  }

  @Override
  public synchronized void close() {
    // An archive must be closed before its copy is deleted.
    Collections.reverse(open);
    for (Closeable resource : open) {
      try {
        resource.close();
      } catch (IOException e) {
        // The data has been read, or the load has a failure of its own to report.
        System.getLogger("dev.cmjoin")
            .log(System.Logger.Level.WARNING, "A file is left open or behind: " + e);
      }
    }
    open.clear();
  }
}
