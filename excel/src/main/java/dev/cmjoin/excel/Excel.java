package dev.cmjoin.excel;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import java.nio.file.Path;

/**
 * Says where {@code .xlsx} workbooks are. Nothing is read before {@code build()}, which streams the
 * sheet. Its header, title rows and total are found as in CSV.
 */
public final class Excel {
  private Excel() {}

  /**
   * The one visible sheet that has the record's columns, from each workbook. Files, folders and
   * globs are taken as {@link Input#files} takes them.
   */
  public static <R> Table<R> table(Path... paths) {
    return table(ExcelOptions.defaults(), paths);
  }

  /** The sheet of this name. */
  public static <R> Table<R> table(Path path, String sheet) {
    return table(ExcelOptions.defaults().withSheet(sheet), path);
  }

  /** Workbooks that need options. */
  public static <R> Table<R> table(ExcelOptions options, Path... paths) {
    return table(options, Input.files(paths));
  }

  /** A workbook from files, a resource or a stream. */
  public static <R> Table<R> table(Input input) {
    return table(ExcelOptions.defaults(), input);
  }

  /** A workbook from any input that needs options. */
  public static <R> Table<R> table(ExcelOptions options, Input input) {
    return Table.of(options.values(), new Workbooks(options), input);
  }
}
