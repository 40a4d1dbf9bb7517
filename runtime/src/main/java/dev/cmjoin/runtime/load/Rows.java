package dev.cmjoin.runtime.load;

import java.util.List;

/** The rows of a table or the nodes of a step, numbered from 1. */
public interface Rows {
  /** How many there are, once loaded. */
  int size();

  /** The column that holds each row's own number; the same object each time. */
  IdColumn positions();

  /** Whether no two rows can agree in all these columns. */
  default boolean isKey(List<IdColumn> columns) {
    return columns.contains(positions());
  }
}
