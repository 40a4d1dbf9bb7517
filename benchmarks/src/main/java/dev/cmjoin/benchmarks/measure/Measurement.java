package dev.cmjoin.benchmarks.measure;

import org.jspecify.annotations.Nullable;

/**
 * One engine on one query. Times are in milliseconds, and what was not measured is NaN.
 *
 * @param detail what went wrong, if anything
 * @param heap the bytes that the repository retains after the first call
 * @param tuples the intermediate tuples of a call
 */
public record Measurement(
    String query,
    Outcome outcome,
    String detail,
    @Nullable Answer answer,
    double load,
    double first,
    double warm,
    double heap,
    double tuples) {

  /** How a query ended. */
  public enum Outcome {
    ANSWERED,
    TIME_LIMIT,
    OUT_OF_MEMORY,
    FAILED,
    /** It gave another answer than the engine before it. */
    DIFFERENT
  }

  /** A query that has no usable answer. */
  public static Measurement without(String query, Outcome outcome, String detail) {
    return new Measurement(
        query, outcome, detail, null, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  Measurement withHeap(double bytes) {
    return new Measurement(query, outcome, detail, answer, load, first, warm, bytes, tuples);
  }

  Measurement withTuples(double count) {
    return new Measurement(query, outcome, detail, answer, load, first, warm, heap, count);
  }
}
