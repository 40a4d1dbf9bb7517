package dev.cmjoin.spark.job;

/** The aggregate functions. */
public enum Fold {
  COUNT,
  SUM,
  AVG,
  MIN,
  MAX
}
