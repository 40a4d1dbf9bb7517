package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.PathStep.Property;
import dev.cmjoin.runtime.value.PackedIds;
import dev.cmjoin.runtime.value.ValueType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One linear path from the documents of a tree. The nodes that it reaches are numbered from 1 in
 * document order. Callers must not change the arrays that it returns.
 */
public final class Step implements Rows {
  private static final int[] NONE = {};

  private record PropertyAs(Property property, ValueType<?> type) {}

  private final TreeStore store;
  private final PathStep path;
  private final @Nullable Step parent;
  private final IdColumn positions = IdColumn.positions(this);
  private final Map<ValueType<?>, IdColumn> values = new LinkedHashMap<>();
  private final Map<PropertyAs, IdColumn> properties = new LinkedHashMap<>();
  private @Nullable IdColumn ordinals;
  private PackedIds parents = new PackedIds(0, 1);
  private int[] enclosing = NONE;
  private int[] firstBelow = NONE;
  private int[] endBelow = NONE;
  private List<Node> nodes = List.of();

  Step(TreeStore store, PathStep path, @Nullable Step parent) {
    this.store = store;
    this.path = path;
    this.parent = parent;
  }

  /** The children that pass a test, which is spelt as in a query. */
  public Step child(String test) {
    return store.below(this, false, test);
  }

  /** The proper descendants that pass a test, which is spelt as in a query. */
  public Step descendant(String test) {
    return store.below(this, true, test);
  }

  /** The values of the nodes, converted to the domain's type. */
  public IdColumn values(Domain<?> domain) {
    path.readAs(domain.type());
    IdColumn column =
        values.computeIfAbsent(domain.type(), type -> IdColumn.ofValues(this, domain));
    column.share(domain);
    return column;
  }

  /**
   * The names of the nodes, in a domain of strings: an XML name without its prefix, or a JSON key.
   * A document and {@code text()} have the empty name.
   */
  public IdColumn names(Domain<?> domain) {
    return property(Property.NAME, domain);
  }

  /**
   * The positions of the nodes from 1, in a domain of numbers. They count as {@code name[n]} does:
   * among the parent's children of that name, with the nulls of a JSON array. A document has its
   * number within its file.
   */
  public IdColumn siblingPositions(Domain<?> domain) {
    return property(Property.SIBLING_POSITION, domain);
  }

  /** What the nodes were read from, as {@link Node#file} says it, in a domain of strings. */
  public IdColumn files(Domain<?> domain) {
    return property(Property.FILE, domain);
  }

  private IdColumn property(Property property, Domain<?> domain) {
    ValueType<?> type = domain.type();
    if (property == Property.SIBLING_POSITION ? !type.isNumber() : !type.equals(ValueType.STRING)) {
      throw new IllegalArgumentException(property + " cannot be of the type " + type);
    }
    path.keep(property);
    IdColumn column =
        properties.computeIfAbsent(
            new PropertyAs(property, type), key -> IdColumn.ofValues(this, domain));
    column.share(domain);
    return column;
  }

  @Override
  public IdColumn positions() {
    return positions;
  }

  /** Numbers in document order, which compare between all steps of the tree. */
  public IdColumn ordinals() {
    path.keepOrdinals();
    if (ordinals == null) {
      ordinals = IdColumn.ofInts(this);
    }
    return ordinals;
  }

  /** Asks that {@link #node} work. */
  public Step keepContent() {
    path.keepContent();
    return this;
  }

  /** The step before this one; null for the documents. */
  public @Nullable Step parent() {
    return parent;
  }

  /** Whether matching nothing hints at a mistake. */
  public boolean canBeMisspelt() {
    return path.canBeMisspelt();
  }

  /** Whether a descendant axis leads here from the parent. */
  public boolean isDescendant() {
    return path.isDescendant();
  }

  @Override
  public int size() {
    return parents.length();
  }

  /** By position, the position in the parent step of the parent or the nearest such ancestor. */
  public int[] parents() {
    return parents.byRow();
  }

  /** Across a descendant axis: by position in the parent step, the first position below it. */
  public int[] firstBelow() {
    return firstBelow;
  }

  /** Across a descendant axis: by position in the parent step, the end of the range below it. */
  public int[] endBelow() {
    return endBelow;
  }

  /** Before a descendant axis: by position, the nearest proper ancestor in this step, or 0. */
  public int[] enclosing() {
    return enclosing;
  }

  /** A node of a step that keeps content. */
  public Node node(int position) {
    return nodes.get(position - 1);
  }

  /** The whole path, as a query spells it. */
  @Override
  public String toString() {
    return "$" + store.name + path;
  }

  PathStep path() {
    return path;
  }

  /** Takes what was read. The parent has done so already. */
  void fill(Forest forest, PathStep read) {
    int[] above = forest.parents(read);
    parents = PackedIds.ofRows(above);
    if (path.isFork()) {
      enclosing = forest.enclosing(read);
    }
    if (parent != null && isDescendant()) {
      findRanges(above, parent.enclosing);
    }
    if (ordinals != null) {
      ordinals.set(forest.ordinals(read), forest.ordinalLimit());
    }
    nodes = forest.stored(read);
    values.forEach((type, column) -> column.supply(forest.values(read, type)));
    properties.forEach(
        (key, column) -> column.supply(forest.property(read, key.property, key.type)));
  }

  private void findRanges(int[] parents, int[] outer) {
    firstBelow = new int[outer.length];
    endBelow = new int[outer.length];
    Arrays.fill(firstBelow, parents.length);
    for (int node = 1; node < parents.length; node++) {
      firstBelow[parents[node]] = Math.min(firstBelow[parents[node]], node);
      endBelow[parents[node]] = node + 1;
    }
    // Backwards, inner nodes come first. An empty range lies where the next one starts.
    int next = parents.length;
    for (int upper = outer.length - 1; upper > 0; upper--) {
      if (endBelow[upper] == 0) {
        firstBelow[upper] = next;
        endBelow[upper] = next;
      } else {
        next = firstBelow[upper];
        firstBelow[outer[upper]] = Math.min(firstBelow[outer[upper]], next);
        endBelow[outer[upper]] = Math.max(endBelow[outer[upper]], endBelow[upper]);
      }
    }
    firstBelow[0] = 0;
    endBelow[0] = 0;
  }
}
