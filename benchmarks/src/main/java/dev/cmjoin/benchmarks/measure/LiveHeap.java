package dev.cmjoin.benchmarks.measure;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * The size of all reachable objects. The heap in use would round each large array up to a region.
 */
final class LiveHeap {
  private LiveHeap() {}

  /** Collects all garbage, and reads the total that ends the class histogram. */
  static long bytes() {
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
