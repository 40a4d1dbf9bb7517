package dev.cmjoin.annotations;

/** How a query's patterns become tables for the join. */
public enum Mode {
  /** {@link #NODES} where node positions do not raise the bound, and otherwise {@link #PATHS}. */
  AUTO,
  /** Each step is a table over node positions. */
  NODES,
  /** Each root-to-leaf path is a table, without the positions that neither branch nor are named. */
  PATHS
}
