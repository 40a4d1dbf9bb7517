package dev.cmjoin.runtime.format;

import java.io.IOException;

/** A run of rows whose columns can be read apart, on several threads at once. */
public interface RowGroup {
  /** The number of rows. */
  long size();

  /** Writes one value for each row of the column at this index, from 0. */
  void read(int column, ColumnWriter into) throws IOException;
}
