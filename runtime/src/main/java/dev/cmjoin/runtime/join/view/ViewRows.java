package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.index.Relation;
import dev.cmjoin.runtime.index.trie.Columns;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.join.table.ExtendedDictionary;
import dev.cmjoin.runtime.join.table.Tuples;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Encoded;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The finished rows of a view, which other rules select from and index as they do a table's. A rule
 * reads each column in the dictionary of the variable that takes it. Threads may share it.
 */
public final class ViewRows implements Rows {
  private record Reading(int column, Object as) {}

  private final int size;

  /** By column, and then by row from 0. */
  private final int[][] ids;

  private final int[] greatestIds;
  private final List<@Nullable ExtendedDictionary<?>> values;
  private final IdColumn positions = IdColumn.positions(this);
  private final Map<Reading, Dictionary<?>> dictionaries = new HashMap<>();
  private final Map<Reading, IdColumn> columns = new HashMap<>();
  private final Indexes indexes;

  /** The columns with values that their dictionary lacks. Those have its limit as their id. */
  private final Set<IdColumn> partial = new HashSet<>();

  ViewRows(Tuples rows, List<@Nullable ExtendedDictionary<?>> values, Settings settings) {
    this.values = values;
    indexes = new Indexes(settings);
    size = rows.size;
    ids = new int[rows.columns][];
    greatestIds = new int[rows.columns];
    for (int column = 0; column < rows.columns; column++) {
      ids[column] = rows.column(column);
      greatestIds[column] = Columns.greatest(ids[column]);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public IdColumn positions() {
    return positions;
  }

  /** A sorted dictionary that has all values of a column, for a variable that no source binds. */
  @SuppressWarnings("unchecked") // It is made for this type.
  public synchronized <T> Dictionary<T> dictionary(int column, ValueType<T> type) {
    return (Dictionary<T>)
        dictionaries.computeIfAbsent(new Reading(column, type), unused -> encode(column, type));
  }

  /** A column of nodes, as their ranks in document order. */
  public synchronized IdColumn ordinals(int column) {
    return columns.computeIfAbsent(
        new Reading(column, this), unused -> IdColumn.of(this, ids[column], null));
  }

  /** A column in the ids of a dictionary. A row whose value is not in there is in no trie. */
  public synchronized IdColumn values(int column, Dictionary<?> dictionary) {
    return columns.computeIfAbsent(
        new Reading(column, dictionary), unused -> translate(column, dictionary));
  }

  /** The trie of a selection of the rows, with one level for each of these columns. */
  public synchronized Index<Trie> trie(Relation relation, IdColumn... levels) {
    Relation known = relation;
    for (IdColumn column : levels) {
      known = partial.contains(column) ? known.filtered(rows -> rows.known(column)) : known;
    }
    return indexes.trie(known, levels);
  }

  private Dictionary<?> encode(int column, ValueType<?> type) {
    ExtendedDictionary<?> own = Objects.requireNonNull(values.get(column));
    if (own.type().equals(type) && greatestIds[column] < own.base().limit()) {
      return own.base();
    }
    ValueBuilder builder = ValueBuilder.of(type);
    int[] local =
        map(
            column,
            id ->
                own.isWhole()
                    ? ((KeyBuilder) builder).addLong(own.longAt(id))
                    : builder.addValue(own.get(id)));
    if (Arrays.stream(local).anyMatch(id -> id == ValueBuilder.BAD)) {
      throw new CmjoinException("A value that a rule computed " + builder.problem() + ".");
    }
    Encoded<?> encoded = Encoded.merge(type, /* ordered= */ true, List.of(builder));
    int[] sorted = new int[size];
    encoded.reader(List.of(new Chunk(builder, local, size))).read(sorted, 0, size);
    columns.put(
        new Reading(column, encoded.dictionary()), IdColumn.of(this, sorted, encoded.dictionary()));
    return encoded.dictionary();
  }

  private IdColumn translate(int column, Dictionary<?> dictionary) {
    ExtendedDictionary<?> own = Objects.requireNonNull(values.get(column));
    int limit = dictionary.limit();
    int[] translated = ids[column];
    if (!dictionary.equals(own.base())) {
      translated =
          map(
              column,
              id -> {
                int found =
                    own.isWhole()
                        ? dictionary.findLong(own.longAt(id))
                        : dictionary.find(own.get(id));
                return found == 0 ? limit : found;
              });
    }
    IdColumn result = IdColumn.of(this, translated, dictionary);
    if (dictionary.equals(own.base())
        ? greatestIds[column] >= limit
        : Arrays.stream(translated).anyMatch(id -> id == limit)) {
      partial.add(result);
    }
    return result;
  }

  /** Applies a function to the ids that are not null, once for each if they are few enough. */
  private int[] map(int column, IntUnaryOperator function) {
    int[] known = new int[greatestIds[column] / 4 <= size ? greatestIds[column] + 1 : 0];
    int[] mapped = new int[size];
    for (int row = 0; row < size; row++) {
      int id = ids[column][row];
      if (id != 0 && known.length == 0) {
        mapped[row] = function.applyAsInt(id);
      } else if (id != 0) {
        known[id] = known[id] != 0 ? known[id] : function.applyAsInt(id);
        mapped[row] = known[id];
      }
    }
    return mapped;
  }
}
