package dev.cmjoin.processor.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Rows and documents for each source of a schema. */
public record Database(
    Schema schema, Map<String, List<List<Object>>> tables, Map<String, List<DataNode>> trees) {

  /** The rows of the largest table. */
  int size() {
    return tables.values().stream().mapToInt(List::size).max().orElse(0);
  }

  /** Every database that lacks just one source's content, row, document or subtree. */
  Stream<Supplier<Database>> smaller() {
    List<Supplier<Database>> wholes = new ArrayList<>();
    List<Supplier<Database>> parts = new ArrayList<>();
    tables.forEach(
        (name, rows) -> {
          if (!rows.isEmpty()) {
            wholes.add(() -> withTable(name, List.of()));
          }
          for (int i = 0; i < rows.size(); i++) {
            List<List<Object>> rest = new ArrayList<>(rows);
            rest.remove(i);
            parts.add(() -> withTable(name, rest));
          }
        });
    trees.forEach(
        (name, documents) -> {
          if (!documents.isEmpty()) {
            wholes.add(() -> withTree(name, List.of()));
          }
          documents.stream()
              .flatMap(DataNode::withDescendants)
              .forEach(node -> parts.add(() -> withTree(name, without(documents, node))));
        });
    return Stream.concat(wholes.stream(), parts.stream());
  }

  private static List<DataNode> without(List<DataNode> documents, DataNode gone) {
    return documents.stream()
        .map(document -> document.without(gone))
        .filter(document -> !document.equals(gone) && !document.children().isEmpty())
        .toList();
  }

  private Database withTable(String name, List<List<Object>> rows) {
    Map<String, List<List<Object>>> changed = new TreeMap<>(tables);
    changed.put(name, rows);
    return new Database(schema, changed, trees);
  }

  private Database withTree(String name, List<DataNode> documents) {
    Map<String, List<DataNode>> changed = new TreeMap<>(trees);
    changed.put(name, documents);
    return new Database(schema, tables, changed);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n");
    tables.forEach(
        (name, rows) -> {
          if (!rows.isEmpty()) {
            text.add(name + ": " + rows);
          }
        });
    for (Schema.TreeShape tree : schema.trees()) {
      for (DataNode document : trees.get(tree.name())) {
        text.add(tree.name() + ": " + SourceText.of(document, tree.xml()).replace("\n", ""));
      }
    }
    return text.toString();
  }
}
