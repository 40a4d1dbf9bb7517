package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.read.ParallelTasks;
import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Encoded;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Columns whose values can meet in a join, and so share a dictionary.
 *
 * @param <T> the class of the values
 */
public final class Domain<T> {
  private final ValueType<T> type;
  private final List<IdColumn> columns = new ArrayList<>();
  private @Nullable Domain<T> unitedWith;
  private boolean ordered;
  private @Nullable Dictionary<T> dictionary;

  Domain(ValueType<T> type) {
    this.type = type;
  }

  /** Asks that ids follow the order of the values. Only strings do not by themselves. */
  public Domain<T> ordered() {
    root().ordered = true;
    return this;
  }

  /** The distinct values of all its columns, once loaded. */
  public Dictionary<T> dictionary() {
    return Objects.requireNonNull(root().dictionary, "not loaded yet");
  }

  /** The type of its values. */
  public ValueType<T> type() {
    return type;
  }

  void add(IdColumn column) {
    root().columns.add(column);
  }

  /** Gives it and another domain of its type one dictionary. */
  public void unite(Domain<?> other) {
    if (!type.equals(other.type)) {
      throw new IllegalArgumentException(type + " cannot share ids with " + other.type);
    }
    @SuppressWarnings("unchecked") // The types are equal.
    Domain<T> absorbed = (Domain<T>) other.root();
    Domain<T> root = root();
    if (absorbed != root) {
      root.columns.addAll(absorbed.columns);
      root.ordered |= absorbed.ordered;
      absorbed.columns.clear();
      absorbed.unitedWith = root;
    }
  }

  /** Whether it builds a dictionary, and that of the columns of this one table. */
  boolean isWithin(Store store) {
    return !columns.isEmpty() && columns.stream().allMatch(column -> store.equals(column.rows()));
  }

  /**
   * Builds the dictionary and the columns' ids, unless that is done, or is up to another domain.
   */
  void encode(ParallelTasks threads) {
    if (unitedWith != null || dictionary != null) {
      return;
    }
    List<ValueBuilder> builders =
        columns.stream().flatMap(column -> column.chunks().stream()).map(Chunk::values).toList();
    Encoded<T> encoded = Encoded.merge(type, ordered, builders);
    dictionary = encoded.dictionary();
    threads.forEach(columns, column -> column.encode(encoded));
    columns.clear();
  }

  private Domain<T> root() {
    Domain<T> root = this;
    while (root.unitedWith != null) {
      root = root.unitedWith;
    }
    return root;
  }
}
