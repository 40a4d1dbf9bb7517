package dev.cmjoin.spark;

import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.spark.read.DocumentColumn;
import dev.cmjoin.spark.read.DocumentFiles;
import dev.cmjoin.spark.read.DocumentRows;
import dev.cmjoin.spark.read.Syntax;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;

/**
 * Says where the documents of a tree source are. Paths are Hadoop's: files, directories or globs,
 * on any file system that the executors reach. Use the factories; do not implement it.
 */
public interface Documents {
  /**
   * A document for each row, read as its JSON would be: the columns, a struct's fields and a map's
   * keys are members. Values keep their types, and only the columns that a query reaches are read.
   */
  static Documents of(Dataset<?> rows) {
    return of(TreeOptions.defaults(), rows);
  }

  /** The same, with options for the values. */
  static Documents of(TreeOptions options, Dataset<?> rows) {
    return new GivenDocuments(
        new DocumentRows(
            Objects.requireNonNull(options, "options"), Objects.requireNonNull(rows, "rows")));
  }

  /** XML files, each of them one document that one task reads whole. They may be gzipped. */
  static Documents xml(String... paths) {
    return xml(TreeOptions.defaults(), paths);
  }

  /** The same, with options for the values. */
  static Documents xml(TreeOptions options, String... paths) {
    return new GivenDocuments(new DocumentFiles(Syntax.XML, options, null, List.of(paths)));
  }

  /** XML in a column of strings or bytes, one document in each row that is not null. */
  static Documents xml(Dataset<?> rows, String column) {
    return xml(TreeOptions.defaults(), rows, column);
  }

  /** The same, with options for the values. */
  static Documents xml(TreeOptions options, Dataset<?> rows, String column) {
    return new GivenDocuments(new DocumentColumn(Syntax.XML, options, rows, column));
  }

  /**
   * Large XML files, which are split where an element of this name starts outside any other of that
   * name. A query that needs the elements around those in one piece is refused.
   */
  static Documents xmlSplitAt(String record, String... paths) {
    return xmlSplitAt(TreeOptions.defaults(), record, paths);
  }

  /** The same, with options for the values. */
  static Documents xmlSplitAt(TreeOptions options, String record, String... paths) {
    return new GivenDocuments(
        new DocumentFiles(
            Syntax.XML, options, Objects.requireNonNull(record, "record"), List.of(paths)));
  }

  /** JSON files. Large ones are split between documents, unless they are gzipped. */
  static Documents json(String... paths) {
    return json(TreeOptions.defaults(), paths);
  }

  /** The same, with options for the values. */
  static Documents json(TreeOptions options, String... paths) {
    return new GivenDocuments(new DocumentFiles(Syntax.JSON, options, null, List.of(paths)));
  }

  /** JSON in a column of strings or bytes. Each row that is not null is read as a file would be. */
  static Documents json(Dataset<?> rows, String column) {
    return json(TreeOptions.defaults(), rows, column);
  }

  /** The same, with options for the values. */
  static Documents json(TreeOptions options, Dataset<?> rows, String column) {
    return new GivenDocuments(new DocumentColumn(Syntax.JSON, options, rows, column));
  }
}
