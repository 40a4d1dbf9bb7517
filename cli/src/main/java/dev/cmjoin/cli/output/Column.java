package dev.cmjoin.cli.output;

import dev.cmjoin.processor.catalog.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A column of a result.
 *
 * @param elements what a row of it has, if it is a list
 */
record Column(String name, boolean isNumber, List<Column> elements) {
  static List<Column> of(Result result) {
    if (result.shape() == Result.Shape.EXISTS) {
      return List.of(new Column("exists", false, List.of()));
    }
    Set<String> names = new HashSet<>();
    List<Column> columns = new ArrayList<>();
    for (Result.Component component : result.components()) {
      String written = component.name().replaceAll("^`([^`]*)`$", "$1");
      String name = written;
      // JSON would lose one of two members that share a name.
      for (int number = 2; !names.add(name); number++) {
        name = written + "_" + number;
      }
      Result elements = component.elements();
      columns.add(
          new Column(
              name, component.type().isNumber(), elements == null ? List.of() : of(elements)));
    }
    return columns;
  }
}
