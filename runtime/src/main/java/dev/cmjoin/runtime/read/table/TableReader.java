package dev.cmjoin.runtime.read.table;

import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.read.SourceContext;
import java.util.List;

/**
 * A table as the loader sees it.
 *
 * @param <R> the record of a row
 */
public interface TableReader<R> extends Table<R> {
  /** Reads all rows, in order. The source must have each declared field; only some are kept. */
  List<Batch> read(List<Field<R>> declared, List<Field<R>> kept, SourceContext context);

  /** Whether reading may depend on the caller's thread, as a transaction or a lazy list does. */
  default boolean needsCallingThread() {
    return true;
  }
}
