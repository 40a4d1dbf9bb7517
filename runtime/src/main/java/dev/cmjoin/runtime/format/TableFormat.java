package dev.cmjoin.runtime.format;

import java.io.IOException;
import java.util.List;

/** A file format that holds tables. Several files are read at once, so it must be thread-safe. */
public interface TableFormat {
  /** The endings, in lower case and without a dot, of the files that a folder or archive gives. */
  List<String> extensions();

  /**
   * Opens a file, and calls one method of the sink, once.
   *
   * @throws IOException with the fault and the remedy, and no full stop. The runtime adds the names
   *     of the source and the file
   */
  void read(DataFile file, TableSink sink) throws IOException;
}
