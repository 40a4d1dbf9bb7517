package dev.cmjoin.runtime.read;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.read.input.FileFinder;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.input.Parts;
import dev.cmjoin.runtime.read.input.Progress;
import dev.cmjoin.runtime.read.input.Unpacking;
import dev.cmjoin.runtime.source.Location;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the reader of one source works with. Thread-safe. */
public final class SourceContext {
  private final String source;
  private final Limits limits;
  private final boolean strict;
  private final boolean lenient;
  private final ParallelTasks workers;
  private final Progress progress;
  private final Unpacking unpacking;
  private final Map<String, Rejects> rejectsByFile = new LinkedHashMap<>();

  public SourceContext(
      String source,
      Limits limits,
      boolean strict,
      boolean lenient,
      @Nullable ProgressListener listener,
      ParallelTasks workers) {
    this.source = source;
    this.limits = limits;
    this.strict = strict;
    this.lenient = lenient;
    this.workers = workers;
    this.progress = new Progress(source, listener);
    this.unpacking = new Unpacking(limits);
  }

  /** The name of the source's method. */
  public String source() {
    return source;
  }

  public Limits limits() {
    return limits;
  }

  public int parallelism() {
    return workers.parallelism();
  }

  /**
   * Lists a location, with the extensions that pick files from a directory, and starts the
   * progress.
   */
  public List<Part> parts(Location location, String... extensions) {

    try {
      List<Part> parts =
          Parts.list(
              location,
              new FileFinder(List.of(extensions), warning -> warn(source + ": " + warning)),
              progress,
              unpacking);
      progress.start(parts);
      return parts;
    } catch (IOException e) {
      throw new CmjoinException(source + ": " + describe(e) + ".", e);
    }
  }

  /** Runs tasks in parallel, and returns their results in order. Calls may nest. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    return workers.map(count, task);
  }

  /** A new collector, for one chunk. */
  public Rejects rejects() {
    return new Rejects(lenient);
  }

  /** Takes the rejects of a chunk. Called in the order of the data. */
  public synchronized void report(String file, long linesBefore, Rejects rejects) {
    if (!rejects.isEmpty()) {
      rejectsByFile.computeIfAbsent(file, unused -> rejects()).addAll(rejects, linesBefore);
    }
  }

  /** Passes on all that was reported. */
  public synchronized void describeRejects(Consumer<SkippedValues> report) {
    rejectsByFile.forEach((file, rejects) -> rejects.describe(source, file, report));
  }

  /** Runs the source's reader, and tells the progress listener when it is done. */
  public void read(Runnable reader) {
    try (unpacking) {
      reader.run();
    } catch (RuntimeException e) {
      progress.rethrowFailure();
      throw e;
    }
    progress.finish();
  }

  /** Logs something that was done to the data, and that is not in doubt. */
  public void inform(String message) {
    System.getLogger("dev.cmjoin").log(System.Logger.Level.INFO, message);
  }

  /** Whether values that cannot be converted are treated as missing. */
  public boolean isLenient() {
    return lenient;
  }

  /** Logs a warning, or throws it if the load is strict. */
  public void warn(String message) {
    if (strict) {
      throw new CmjoinException(message);
    }
    System.getLogger("dev.cmjoin").log(System.Logger.Level.WARNING, message);
  }

  /** Warns of something at a place in the source. */
  public void warn(String place, String problem) {
    warn(source + ": " + place + ": " + problem);
  }

  /** An error that names the source, the file and, if above 0, the line. */
  public CmjoinException error(String file, long line, String problem, @Nullable Throwable cause) {
    return new CmjoinException(
        source + ": " + file + (line > 0 ? ", line " + line : "") + ": " + problem, cause);
  }

  /** The error for bad data in a chunk. */
  public CmjoinException error(String file, long linesBefore, DataException e) {
    return error(file, e.line() > 0 ? linesBefore + e.line() : 0, e.problem(), e.getCause());
  }

  /** What went wrong in a read, for exceptions whose own message is only a path, or nothing. */
  public static String describe(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "no permission to read " + e.getMessage();
    }
    if (e instanceof NoSuchFileException) {
      return "the file " + e.getMessage() + " is gone";
    }
    if (e instanceof ClosedByInterruptException
        || (e instanceof InterruptedIOException && Thread.currentThread().isInterrupted())) {
      return "the thread was interrupted while it read";
    }
    if (e instanceof EOFException) {
      return "the data is cut short"
          + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")")
          + ". Get it again";
    }
    return e.getMessage() == null ? e.toString() : e.getMessage();
  }
}
