package dev.cmjoin.runtime;

import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.source.FormatChoice;
import dev.cmjoin.runtime.source.Location;
import dev.cmjoin.runtime.source.SourceDescription.Format;
import java.nio.file.Path;
import javax.sql.DataSource;

/**
 * Where the rows of a table are. Nothing is read before {@code build()}, and each {@code build()}
 * reads afresh. Not for applications to implement.
 *
 * @param <R> the record that declares the columns
 */
public interface Table<R> {
  /** CSV files, directories or globs, as {@link Input#files} takes them, as one table. */
  static <R> Table<R> csv(Path... files) {
    return csv(Input.files(files));
  }

  /** CSV files that need options. */
  static <R> Table<R> csv(CsvOptions options, Path... files) {
    return csv(options, Input.files(files));
  }

  /** CSV from files, a resource, a stream or a string. */
  static <R> Table<R> csv(Input input) {
    return csv(CsvOptions.defaults(), input);
  }

  /** CSV from any input that needs options. */
  static <R> Table<R> csv(CsvOptions options, Input input) {
    return new GivenSource<>(Format.CSV, options, input);
  }

  /** Files in a format that has a reader of its own. */
  static <R> Table<R> of(TableFormat format, Input input) {
    return of(TableOptions.defaults(), format, input);
  }

  /** Files in such a format whose text, numbers or local times need options. */
  static <R> Table<R> of(TableOptions options, TableFormat format, Input input) {
    return new GivenSource<>(Format.OTHER, new FormatChoice(format, options), input);
  }

  /** Records, which each {@code build()} iterates once, on the calling thread. */
  static <R> Table<R> of(Iterable<? extends R> rows) {
    return new GivenSource<>(Format.ROWS, TableOptions.defaults(), new Location.OfObjects(rows));
  }

  /**
   * The result of a query, whose labels are matched as headers are. Each {@code build()} takes a
   * connection on the calling thread, streams the rows, and closes it.
   */
  static <R> Table<R> jdbc(DataSource database, String sql) {
    return jdbc(TableOptions.defaults(), database, sql);
  }

  /** The result of a query whose text, numbers or local times need options. */
  static <R> Table<R> jdbc(TableOptions options, DataSource database, String sql) {
    return new GivenSource<>(Format.ROWS, options, new Location.OfQuery(database, sql));
  }
}
