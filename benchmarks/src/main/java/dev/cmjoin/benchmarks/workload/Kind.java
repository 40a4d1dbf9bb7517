package dev.cmjoin.benchmarks.workload;

/** Which target a query counts towards. */
public enum Kind {
  /** One of the paper's queries. */
  PAPER,
  /** A cycle of tables, or a twig that a table closes into one. */
  CYCLIC,
  /** An acyclic query. */
  ORDINARY,
  /** A batch of look-ups by parameter. */
  LOOKUP,
  /** An acyclic count far larger than its input. */
  STAR,
  /** A query of TPC-H. */
  TPCH,
  /** A query of LSQB. */
  LSQB,
  /** A query that depends on itself. */
  RECURSIVE,
  /** A recursion that finds one row in each round. */
  RING,
  /** A query with lists. */
  NESTED,
  /** Two sibling lists whose lengths grow with the scale. */
  LONG_LISTS,
  /** Reading a file is part of each call. */
  FILE
}
