package dev.cmjoin.runtime.format;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Rows of cells, among which is a header. */
public interface Sheet {
  /** Takes the rows of a sheet. */
  @FunctionalInterface
  interface Handler {
    /**
     * Takes a row, and keeps its list.
     *
     * @param number of the row, from 1
     * @param cells from the first column on, as {@link ColumnWriter#add} takes them. Empty ones at
     *     the end may be left out
     * @return whether to go on
     */
    boolean row(long number, List<? extends @Nullable Object> cells);
  }

  /** Gives the rows in order. If the file has several sheets, this may be called twice. */
  void read(Handler handler) throws IOException;

  /** What messages call it; empty in a format that has no sheets by name. */
  default String name() {
    return "";
  }

  /** How many rows at the end are no data. If that is left open, a total is looked for. */
  default OptionalInt footerRows() {
    return OptionalInt.empty();
  }
}
