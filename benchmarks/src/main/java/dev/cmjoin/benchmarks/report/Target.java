package dev.cmjoin.benchmarks.report;

/** A figure that should be at least, or at most, the goal. */
record Target(String work, boolean atLeast, double goal, Sample.Statistic measured) {
  String verdict() {
    if (Double.isNaN(measured.value())) {
      return "not measured";
    }
    return (atLeast ? measured.value() >= goal : measured.value() <= goal) ? "met" : "**missed**";
  }
}
