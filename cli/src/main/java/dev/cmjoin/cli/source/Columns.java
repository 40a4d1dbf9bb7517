package dev.cmjoin.cli.source;

import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The columns of a table.
 *
 * @param all each under its header's name, and of an open type unless the format declares one
 * @param rules how its text becomes values
 * @param hasNested whether the file also has lists or structs, which only a tree can show
 */
public record Columns(List<TableColumn> all, TextRules rules, boolean hasNested) {
  /** Names the columns of a header. One whose cell is empty or repeated is called by its number. */
  static Columns ofHeader(List<String> header, TextRules rules) {
    int width = header.size();
    while (width > 1 && header.get(width - 1).isEmpty()) {
      width--;
    }
    Set<String> taken = new HashSet<>();
    List<TableColumn> columns = new ArrayList<>();
    for (String cell : header.subList(0, width)) {
      String typable = typable(cell);
      String name = typable.isEmpty() || !taken.add(typable) ? numbered(columns.size()) : typable;
      columns.add(new TableColumn(name, cell, ScalarType.OPEN, false));
    }
    return new Columns(List.copyOf(columns), rules, false);
  }

  /** Those of a file that stores types. Its text is typed by its use, as any other. */
  static Columns ofTyped(List<FileColumn> stored, TextRules rules) {
    List<TableColumn> columns = new ArrayList<>();
    for (FileColumn column : stored) {
      if (column.type() != List.class && column.type() != Map.class) {
        columns.add(
            new TableColumn(
                typable(column.name()),
                column.name(),
                column.type() == String.class
                    ? ScalarType.OPEN
                    : TypeNames.parse(column.type().getSimpleName()),
                false));
      }
    }
    return new Columns(List.copyOf(columns), rules, columns.size() < stored.size());
  }

  /** No backtick can stand in a name, and nobody can type a line break into one. */
  private static String typable(String header) {
    return header.replaceAll(" *\\p{Cc}+ *", " ").replace('`', '\'');
  }

  static String numbered(int index) {
    return "column" + (index + 1);
  }

  /** Names match as they do in the library: without their case, blanks and punctuation. */
  public static boolean alike(String name, String other) {
    return name.equals(other)
        || (!letters(name).isEmpty() && letters(name).equalsIgnoreCase(letters(other)));
  }

  private static String letters(String name) {
    return name.replaceAll("[^\\p{L}\\p{M}\\p{N}]", "");
  }
}
