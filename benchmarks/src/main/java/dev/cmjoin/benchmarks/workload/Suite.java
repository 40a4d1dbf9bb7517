package dev.cmjoin.benchmarks.workload;

/** A part of the benchmark that can be run alone. */
public enum Suite {
  /** The paper's 24 queries on its four kinds of data. */
  PAPER,
  /** Patterns in generated graphs. */
  GRAPH,
  /** Twigs joined with a table, on skewed baskets. */
  TWIG,
  /** Everyday queries on data without skew. */
  ORDINARY,
  /** The queries of TPC-H. */
  TPCH,
  /** The queries of LSQB. */
  LSQB,
  /** Recursive queries on generated graphs. */
  RECURSION,
  /** Results with lists, on generated orders. */
  NESTED,
  /** From a file on disk to the answer. */
  FILES,
  /** Public files from the data folder. */
  REAL,
  /** CMJoin alone, on ten times the data. */
  GROWTH,
  /** What the annotation processor adds to javac. */
  BUILD;

  /**
   * Whether it is a benchmark that others defined. Its files are large, so they are kept for later
   * runs, and its queries share one load.
   */
  public boolean standard() {
    return this == TPCH || this == LSQB;
  }
}
