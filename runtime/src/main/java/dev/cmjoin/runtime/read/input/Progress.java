package dev.cmjoin.runtime.read.input;

import dev.cmjoin.runtime.ProgressListener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the bytes of one source for a listener. */
public final class Progress {
  private static final long STEP = 1 << 20;

  private final String source;
  private final @Nullable ProgressListener listener;
  private boolean started;
  private long total;
  private long bytes;
  private long reported;
  private @Nullable RuntimeException failure;

  public Progress(String source, @Nullable ProgressListener listener) {
    this.source = source;
    this.listener = listener;
  }

  /** Reports that these parts are about to be read. */
  public synchronized void start(List<Part> parts) {
    started = true;
    for (Part part : parts) {
      total = total < 0 || part.size() < 0 ? -1 : total + part.size();
    }
    report();
  }

  void advance(long count) {
    if (listener != null) {
      synchronized (this) {
        rethrowFailure();
        // A chunk that was cut in the wrong place is read twice.
        bytes = total < 0 ? bytes + count : Math.min(total, bytes + count);
        if (bytes - reported >= STEP) {
          report();
        }
      }
    }
  }

  /** Reports that all has been read. */
  public synchronized void finish() {
    if (started) {
      total = Math.max(total, bytes);
      bytes = total;
      report();
    }
  }

  /**
   * Throws what the listener has thrown. A reader may have wrapped that, or taken it for bad data
   * and read on.
   */
  public synchronized void rethrowFailure() {
    if (failure != null) {
      throw failure;
    }
  }

  private void report() {
    rethrowFailure();
    reported = bytes;
    ProgressListener shared = listener;
    if (shared != null) {
      // All sources share the listener.
      synchronized (shared) {
        try {
          shared.onProgress(source, bytes, total);
        } catch (RuntimeException e) {
          failure = e;
          throw e;
        }
      }
    }
  }
}
