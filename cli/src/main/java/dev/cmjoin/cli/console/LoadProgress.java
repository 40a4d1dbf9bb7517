package dev.cmjoin.cli.console;

import dev.cmjoin.runtime.ProgressListener;
import java.util.LinkedHashMap;
import java.util.Map;

/** Shows how far a load is, once it has taken long enough to make someone wonder. */
public final class LoadProgress implements ProgressListener, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000L;
  private static final long NANOS_ON_TERMINAL = 100_000_000L;
  private static final long NANOS_IN_LOG = 5_000_000_000L;

  private record Bytes(long read, long total) {}

  private final Console console;
  private final Map<String, Bytes> bySource = new LinkedHashMap<>();
  private long due;

  public LoadProgress(Console console) {
    this.console = console;
  }

  @Override
  public synchronized void onProgress(String source, long bytes, long total) {
    long now = System.nanoTime();
    if (bySource.isEmpty()) {
      due = now + QUIET_NANOS;
    }
    bySource.put(source, new Bytes(bytes, total));
    if (now - due >= 0 && bytes != total) {
      due = now + (console.reportsToTerminal() ? NANOS_ON_TERMINAL : NANOS_IN_LOG);
      long read = bySource.values().stream().mapToLong(Bytes::read).sum();
      long all = bySource.values().stream().mapToLong(Bytes::total).sum();
      console.status(
          bySource.values().stream().anyMatch(each -> each.total < 0)
              ? "Reading: %,d MB".formatted(read >> 20)
              : "Reading: %,d of %,d MB (%d%%)".formatted(read >> 20, all >> 20, 100 * read / all));
    }
  }

  @Override
  public void close() {
    console.clearStatus();
  }
}
