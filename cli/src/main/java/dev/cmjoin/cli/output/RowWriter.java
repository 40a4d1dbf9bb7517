package dev.cmjoin.cli.output;

import java.util.List;

/** Writes rows in one format, as they come. One thread at a time calls it. */
interface RowWriter {
  void add(List<?> row);

  /** Writes what it has held back, since rows are slow to come. */
  default void release() {}

  /** Called after the last row, unless the query fails. */
  void end();
}
