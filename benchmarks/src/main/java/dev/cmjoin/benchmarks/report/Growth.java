package dev.cmjoin.benchmarks.report;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.measure.Measurement;

/** CMJoin on one query at two sizes, its heap holding the indexes of the queries before it too. */
public record Growth(Row usual, Row tenfold) {
  double time() {
    return tenfold.warm(Engine.CMJOIN) / usual.warm(Engine.CMJOIN);
  }

  double heap() {
    return tenfold.figure(Engine.CMJOIN, Measurement::heap)
        / usual.figure(Engine.CMJOIN, Measurement::heap);
  }

  double rows() {
    return Figures.rows(tenfold) / Figures.rows(usual);
  }

  /** The growth of the time over that of the input or of the output, whichever grew more. */
  double timePerWork() {
    return time() / Math.max((double) tenfold.inputBytes() / (double) usual.inputBytes(), rows());
  }
}
