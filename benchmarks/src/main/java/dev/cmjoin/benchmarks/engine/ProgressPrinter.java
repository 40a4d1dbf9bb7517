package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.runtime.ProgressListener;
import java.io.PrintStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Shows how far a long load is, once every few seconds. */
final class ProgressPrinter implements ProgressListener {
  private static final long INTERVAL = Duration.ofSeconds(3).toNanos();

  private final PrintStream out;
  private final Map<String, Long> lastShown = new HashMap<>();

  ProgressPrinter(PrintStream out) {
    this.out = out;
  }

  @Override
  public void onProgress(String source, long bytes, long total) {
    long now = System.nanoTime();
    if (bytes == total) {
      lastShown.remove(source);
    } else if (now - lastShown.computeIfAbsent(source, absent -> now) > INTERVAL) {
      lastShown.put(source, now);
      out.printf(
          Locale.ROOT,
          "  loading %s: %,d of %,d MB%n",
          source,
          bytes / 1_000_000,
          total / 1_000_000);
    }
  }
}
