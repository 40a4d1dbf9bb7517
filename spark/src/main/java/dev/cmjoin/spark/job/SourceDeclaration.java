package dev.cmjoin.spark.job;

import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.TableStore;
import dev.cmjoin.runtime.load.TreeStore;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.spark.value.Codec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The columns of a table, or the annotations of a tree. */
@SuppressWarnings("serial") // The collections are of serialisable classes.
public final class SourceDeclaration implements Serializable {
  private static final long serialVersionUID = 1;

  /** A component of the table's record. */
  public record Component(String name, String header, Codec codec, boolean primitive, boolean key)
      implements Serializable {}

  private final String name;
  private final boolean isTable;
  private final List<Component> components = new ArrayList<>();
  private final Map<String, String> namespaces = new LinkedHashMap<>();
  private final List<String> single = new ArrayList<>();
  private final List<String> unique = new ArrayList<>();
  private final List<String> flat = new ArrayList<>();

  SourceDeclaration(String name, boolean isTable) {
    this.name = name;
    this.isTable = isTable;
  }

  public SourceDeclaration column(
      String component, String header, ValueType<?> type, boolean primitive, boolean key) {
    components.add(new Component(component, header, Codec.of(type), primitive, key));
    return this;
  }

  public SourceDeclaration namespace(String prefix, String uri) {
    namespaces.put(prefix, uri);
    return this;
  }

  public SourceDeclaration single(String step) {
    single.add(step);
    return this;
  }

  public SourceDeclaration unique(String path) {
    unique.add(path);
    return this;
  }

  public SourceDeclaration flat(String step) {
    flat.add(step);
    return this;
  }

  public String name() {
    return name;
  }

  public boolean isTable() {
    return isTable;
  }

  public List<Component> components() {
    return components;
  }

  public List<Component> key() {
    return components.stream().filter(Component::key).toList();
  }

  /**
   * Declares one partition of this table to a loader. Its reader fills the columns by name, so the
   * accessors given here are placeholders.
   */
  public void declare(Loader loader, Table<Object> split) {
    declare(loader, split, Collections.nCopies(components.size(), row -> row));
  }

  /** Declares a table that may hold records, given an accessor for each component. */
  public <R> TableStore<R> declare(Loader loader, Table<R> rows, List<Function<R, ?>> accessors) {
    TableStore<R> table = loader.table(name, rows);
    for (int i = 0; i < components.size(); i++) {
      Component each = components.get(i);
      table.column(each.name, each.header, each.codec.type(), each.primitive, accessors.get(i));
    }
    return table.key(key().stream().map(Component::name).toArray(String[]::new));
  }

  /** Declares one partition of this tree to a loader. */
  public void declare(Loader loader, Tree split) {
    TreeStore tree = loader.tree(name, split);
    namespaces.forEach(tree::namespace);
    single.forEach(tree::single);
    unique.forEach(tree::unique);
    flat.forEach(tree::flat);
  }
}
