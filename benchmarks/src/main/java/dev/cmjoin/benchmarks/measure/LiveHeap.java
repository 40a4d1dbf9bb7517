package dev.cmjoin.benchmarks.measure;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * The size of all reachable objects. The heap in use would round each large array up to a region.
 */
final class LiveHeap {
  private static final long SETTLED_BYTES = 100_000;
  private static final Duration PAUSE = Duration.ofMillis(50);

  private LiveHeap() {}

  /** Counts until two counts agree, since a thread that is just ending may still hold its data. */
  static long bytes() {
    long earlier = Long.MAX_VALUE;
    long latest = count();
    while (earlier - latest > SETTLED_BYTES) {
      earlier = latest;
      LockSupport.parkNanos(PAUSE.toNanos());
      latest = count();
    }
    return latest;
  }

  /** Collects all garbage, and reads the total that ends the class histogram. */
  private static long count() {
    try {
      String histogram =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "gcClassHistogram",
                  new Object[] {new String[0]},
                  new String[] {String[].class.getName()})
              .toString()
              .strip();
      return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    } catch (JMException e) {
      throw new IllegalStateException("This JVM gives no class histogram", e);
    }
  }
}
