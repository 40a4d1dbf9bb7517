package dev.cmjoin.benchmarks.report;

/** A figure that should be at least, or at most, the goal. */
record Target(String work, boolean atLeast, double goal, Sample.Statistic measured) {
  boolean isMeasured() {
    return !Double.isNaN(measured.value());
  }

  Target withFigure(Sample.Statistic figure) {
    return new Target(work, atLeast, goal, figure);
  }

  /** Of the figure as it is shown, so that a row which is read back keeps its verdict. */
  String verdict() {
    double shown = Figures.threeDigits(measured.value()).doubleValue();
    return (atLeast ? shown >= goal : shown <= goal) ? "met" : "**missed**";
  }
}
