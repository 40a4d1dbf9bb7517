package dev.cmjoin.benchmarks.workload;

import dev.cmjoin.benchmarks.data.Forest;
import java.util.function.BiFunction;

/**
 * A column of a {@link Sheet}.
 *
 * @param cell its value for a node, where the sheet is shredded from a tree
 */
public record Field(String name, String type, BiFunction<Forest, Integer, Object> cell) {
  /** The node's number in document order. */
  public static Field id() {
    return new Field("id", "integer", (forest, node) -> node);
  }

  /** The number of its parent. */
  public static Field parent() {
    return new Field("parent", "integer", Forest::parent);
  }

  /** The number of the last node below it. */
  public static Field stop() {
    return new Field("stop", "integer", Forest::last);
  }

  /** The number of its nearest ancestor of a name. */
  public static Field ancestor(String column, String name) {
    return new Field(column, "integer", (forest, node) -> forest.ancestor(node, name));
  }

  /** Its own value. */
  public static Field value(String column, String type) {
    return new Field(column, type, Forest::value);
  }

  /** The value of its one child of a name, under that name. */
  public static Field child(String name, String type) {
    return child(name, name, type);
  }

  /** The value of its parent's one child of a name, under that name. */
  public static Field sibling(String name, String type) {
    return new Field(
        name, type, (forest, node) -> forest.value(forest.child(forest.parent(node), name)));
  }

  /** The value of its one child of a name. */
  public static Field child(String column, String name, String type) {
    return new Field(column, type, (forest, node) -> forest.value(forest.child(node, name)));
  }
}
