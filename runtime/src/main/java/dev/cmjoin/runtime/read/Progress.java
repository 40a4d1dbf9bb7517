package dev.cmjoin.runtime.read;

import dev.cmjoin.runtime.ProgressListener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the bytes of one source for a listener. */
final class Progress {
  private static final long STEP = 1 << 20;

  private final String source;
  private final @Nullable ProgressListener listener;
  private boolean started;
  private long total;
  private long bytes;
  private long reported;

  Progress(String source, @Nullable ProgressListener listener) {
    this.source = source;
    this.listener = listener;
  }

  synchronized void start(List<Part> parts) {
    started = true;
    for (Part part : parts) {
      total = total < 0 || part.size() < 0 ? -1 : total + part.size();
    }
    report();
  }

  void advance(int count) {
    if (listener != null) {
      synchronized (this) {
        // A chunk that was cut in the wrong place is read twice.
        bytes = total < 0 ? bytes + count : Math.min(total, bytes + count);
        if (bytes - reported >= STEP) {
          report();
        }
      }
    }
  }

  synchronized void finish() {
    if (started) {
      total = Math.max(total, bytes);
      bytes = total;
      report();
    }
  }

  private void report() {
    reported = bytes;
    ProgressListener shared = listener;
    if (shared != null) {
      // All sources share the listener.
      synchronized (shared) {
        shared.onProgress(source, bytes, total);
      }
    }
  }
}
