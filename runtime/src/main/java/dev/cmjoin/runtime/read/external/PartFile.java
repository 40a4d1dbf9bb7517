package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.format.DataFile;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.source.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A part of a source, as a format's reader sees it. */
final class PartFile implements DataFile {
  /** Work of a format's reader. */
  interface Reading {
    void run() throws IOException;
  }

  final Part part;
  private final SourceContext context;
  private @Nullable Path path;

  private PartFile(Part part, SourceContext context) {
    this.part = part;
    this.context = context;
  }

  static List<PartFile> list(Location location, List<String> extensions, SourceContext context) {
    return context.parts(location, extensions.toArray(String[]::new)).stream()
        .map(part -> new PartFile(part, context))
        .toList();
  }

  /** Names the source and the file in whatever a reader throws, but for bad data at a line. */
  void guard(Reading reading) {
    try {
      reading.run();
    } catch (CmjoinException | DataException e) {
      throw e;
    } catch (IOException e) {
      throw context.error(name(), 0, SourceContext.describe(e) + ".", e);
    } catch (UncheckedIOException e) {
      throw context.error(
          name(), 0, SourceContext.describe(Objects.requireNonNull(e.getCause())) + ".", e);
    } catch (RuntimeException e) {
      // Decoders trust their input, and fail in any way where it is damaged.
      throw context.error(
          name(),
          0,
          "its reader failed, so it may be damaged ("
              + e
              + "). Get the file again, or write it anew.",
          e);
    }
  }

  static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException());
    }
  }

  @Override
  public String name() {
    return part.name();
  }

  @Override
  public InputStream open() throws IOException {
    return part.openBinary();
  }

  @Override
  public synchronized Path path() throws IOException {
    if (path == null) {
      path = part.asFile();
    }
    return path;
  }

  @Override
  public void checkExpansion(long packed, long unpacked) throws IOException {
    part.checkExpansion(packed, unpacked);
  }

  @Override
  public void checkLength(long length) {
    int limit = context.limits().valueLength();
    if (length > limit) {
      throw context.error(name(), 0, DataException.limit(0, "a value", "valueLength", limit));
    }
  }

  @Override
  public void warn(String problem) {
    context.warn(name(), problem + ".");
  }
}
