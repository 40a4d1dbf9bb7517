package dev.cmjoin.benchmarks.workload;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of the SQL engines, read from the CSV file of its name.
 *
 * @param shredding how that file is made from a tree, or null if it is an input file
 * @param indexes the column lists that PostgreSQL and H2 index
 * @param unread the columns that CMJoin does not load, so that DuckDB leaves them out too
 */
public record Sheet(
    String name,
    List<Field> fields,
    @Nullable Shredding shredding,
    List<String> indexes,
    List<String> unread) {
  /** A row for each node of a name in a tree's file. */
  public record Shredding(String tree, String node) {}

  /** An input table, with columns such as {@code "id integer, name text"}. */
  public static Sheet input(String name, String columns) {
    List<Field> fields =
        Stream.of(columns.split(", ", -1))
            .map(column -> column.split(" ", 2))
            .map(column -> Field.child(column[0], column[1]))
            .toList();
    return new Sheet(name, fields, null, List.of(), List.of());
  }

  /** A table of nodes. */
  public static Sheet shredded(String name, String tree, String node, Field... fields) {
    return new Sheet(name, List.of(fields), new Shredding(tree, node), List.of(), List.of());
  }

  /** A copy with indexes. */
  public Sheet indexedBy(String... columnLists) {
    return new Sheet(name, fields, shredding, List.of(columnLists), unread);
  }

  /** Its file. */
  public Path file(Path folder) {
    return folder.resolve(name + ".csv");
  }

  /** The names of its columns. */
  public List<String> columns() {
    return fields.stream().map(Field::name).toList();
  }

  /** The statement that creates it. */
  public String definition() {
    return fields.stream()
        .map(field -> field.name() + " " + field.type())
        .collect(Collectors.joining(", ", "CREATE TABLE " + name + " (", ")"));
  }
}
