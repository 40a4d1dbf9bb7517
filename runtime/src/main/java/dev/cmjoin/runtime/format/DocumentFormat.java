package dev.cmjoin.runtime.format;

import java.io.IOException;
import java.util.List;

/**
 * A file format that holds documents shaped as JSON is. Several files are read at once, so it must
 * be thread-safe.
 */
public interface DocumentFormat {
  /** A run of documents, which one thread reads. It opens and closes what it needs. */
  @FunctionalInterface
  interface Group {
    /**
     * Writes the documents. Each top-level value is one, and so is each item of a top-level array.
     */
    void read(DocumentWriter into) throws IOException;
  }

  /** The endings, in lower case and without a dot, of the files that a folder or archive gives. */
  List<String> extensions();

  /**
   * Cuts a file into groups, in order. One will do.
   *
   * @throws IOException with the fault and the remedy, and no full stop. The runtime adds the names
   *     of the source and the file
   */
  List<? extends Group> split(DataFile file) throws IOException;
}
