package dev.cmjoin.parquet;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.TreeOptions;
import java.nio.file.Path;
import java.util.List;

/**
 * Says where Parquet files are. Nothing is read before {@code build()}, and then only the columns
 * that queries use. Folders named {@code key=value} on a file's path are columns too.
 */
public final class Parquet {
  static final List<String> EXTENSIONS = List.of("parquet", "parq");

  private Parquet() {}

  /** Files, folders or globs, as {@link Input#files} takes them, as one table. */
  public static <R> Table<R> table(Path... paths) {
    return table(TableOptions.defaults(), paths);
  }

  /** Files whose text, numbers or local times need options. */
  public static <R> Table<R> table(TableOptions options, Path... paths) {
    return table(options, Input.files(paths));
  }

  /** A table from files, a resource or a stream. */
  public static <R> Table<R> table(Input input) {
    return table(TableOptions.defaults(), input);
  }

  /** A table from any input that needs options. */
  public static <R> Table<R> table(TableOptions options, Input input) {
    return Table.of(options, new ParquetTables(), input);
  }

  /**
   * Files, folders or globs in which each row is a document, read as its JSON would be. A struct's
   * fields and a map's keys are members, and a list is an array.
   */
  public static Tree tree(Path... paths) {
    return tree(TreeOptions.defaults(), paths);
  }

  /** Documents whose text, numbers or local times need options. */
  public static Tree tree(TreeOptions options, Path... paths) {
    return tree(options, Input.files(paths));
  }

  /** Documents from files, a resource or a stream. */
  public static Tree tree(Input input) {
    return tree(TreeOptions.defaults(), input);
  }

  /** Documents from any input that needs options. */
  public static Tree tree(TreeOptions options, Input input) {
    return Tree.of(options, new ParquetDocuments(), input);
  }
}
