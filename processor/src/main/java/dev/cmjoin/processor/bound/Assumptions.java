package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.model.TableColumn;
import dev.cmjoin.processor.model.TableSource;
import dev.cmjoin.processor.model.TreeSource;
import java.util.ArrayList;
import java.util.List;

/** Shows sources as they would be with some more declarations. */
record Assumptions(List<Declaration> declarations) {
  static final Assumptions NONE = new Assumptions(List.of());

  TreeSource amend(TreeSource tree) {
    if (declarations.isEmpty()) {
      return tree;
    }
    List<String> single = new ArrayList<>(tree.single());
    List<String> unique = new ArrayList<>(tree.unique());
    List<String> flat = new ArrayList<>(tree.flat());
    for (Declaration declaration : declarations) {
      if (!declaration.source().name().equals(tree.name())) {
        continue;
      }
      if (declaration instanceof Declaration.Single assumed) {
        single.add(assumed.name());
      } else if (declaration instanceof Declaration.Unique assumed) {
        unique.add(assumed.path());
      } else if (declaration instanceof Declaration.Flat assumed) {
        flat.add(assumed.name());
      }
    }
    return new TreeSource(tree.name(), single, unique, flat, tree.namespaces(), tree.sample());
  }

  /** The names of the key's columns; none if the table has no key. */
  List<String> keyOf(TableSource table) {
    for (Declaration declaration : declarations) {
      if (declaration instanceof Declaration.Key key && key.source().name().equals(table.name())) {
        return key.columns();
      }
    }
    List<String> key = new ArrayList<>();
    for (TableColumn column : table.columns()) {
      if (column.key()) {
        key.add(column.name());
      }
    }
    return key;
  }
}
