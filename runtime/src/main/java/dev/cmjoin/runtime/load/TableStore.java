package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.Field;
import dev.cmjoin.runtime.value.ValueType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A table: what is declared of it and, once loaded, the columns that were asked for.
 *
 * @param <R> the record of a row
 */
public final class TableStore<R> extends Store implements Rows {
  private final Loader loader;
  private final Map<String, Field<R>> fields = new LinkedHashMap<>();
  private final Map<String, Map<ValueType<?>, IdColumn>> columns = new LinkedHashMap<>();

  private final Map<String, IdColumn> key = new LinkedHashMap<>();

  /** The key's columns, if queries read them all. */
  private List<IdColumn> readKey = List.of();

  /** The columns that queries read. */
  private final Set<IdColumn> read = new HashSet<>();

  private final IdColumn positions = IdColumn.positions(this);
  private @Nullable Table<R> table;
  private List<Batch> batches = List.of();
  private HeldData.@Nullable OfSource held;
  private int size;

  TableStore(Loader loader, String name, @Nullable Table<R> table) {
    super(name, table != null);
    this.loader = loader;
    this.table = table;
  }

  /** Declares the next component of the record. */
  public TableStore<R> column(
      String component,
      String header,
      ValueType<?> type,
      boolean primitive,
      Function<R, ?> accessor) {
    fields.put(component, new Field<>(component, header, type, primitive, accessor));
    return this;
  }

  /** Declares that these components are never null, and together identify a row. */
  public TableStore<R> key(String... components) {
    for (String component : components) {
      key.put(component, declare(component, loader.domain(field(component).type())));
    }
    return this;
  }

  /** Asks for a component's values, in a domain of its own type or of a wider type of number. */
  public IdColumn values(String component, Domain<?> domain) {
    IdColumn column = declare(component, domain);
    read.add(column);
    return column;
  }

  private IdColumn declare(String component, Domain<?> domain) {
    ValueType<?> own = field(component).type();
    ValueType<?> type = domain.type();
    if (!own.equals(type)
        && !(own.isNumber() && type.isNumber() && own.kind().compareTo(type.kind()) < 0)) {
      throw new IllegalArgumentException(name + "." + component + " is " + own + ", not " + type);
    }
    IdColumn column =
        columns
            .computeIfAbsent(component, unused -> new LinkedHashMap<>())
            .computeIfAbsent(type, unused -> IdColumn.ofValues(this, domain));
    column.share(domain);
    return column;
  }

  /** Asks that a component be read and checked, although no query needs its values. */
  public void check(String component) {
    columns.computeIfAbsent(field(component).name(), unused -> new LinkedHashMap<>());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public IdColumn positions() {
    return positions;
  }

  @Override
  public boolean isKey(List<IdColumn> columns) {
    return columns.contains(positions) || (!readKey.isEmpty() && columns.containsAll(readKey));
  }

  private Field<R> field(String component) {
    return Objects.requireNonNull(fields.get(component), "undeclared column " + component);
  }

  @Override
  boolean needsCallingThread() {
    return Readers.of(name, table).needsCallingThread();
  }

  @Override
  boolean restore(HeldData.OfSource held) {
    Map<HeldData.ColumnAs, IdColumn> wanted = wanted();
    // A breach of the key is reported with its lines, which are not held.
    if (held.rows < 0
        || !held.columns.keySet().containsAll(wanted.keySet())
        || !held.keys.contains(keyColumns())
        || columns.containsValue(Map.of())) {
      return false;
    }
    size = held.rows;
    wanted.forEach((name, column) -> column.supply(Objects.requireNonNull(held.columns.get(name))));
    key.clear();
    return true;
  }

  private Map<HeldData.ColumnAs, IdColumn> wanted() {
    Map<HeldData.ColumnAs, IdColumn> wanted = new LinkedHashMap<>();
    columns.forEach(
        (component, types) ->
            types.forEach((type, column) -> wanted.put(columnAs(component, type), column)));
    return wanted;
  }

  private List<HeldData.ColumnAs> keyColumns() {
    return key.keySet().stream()
        .map(component -> columnAs(component, field(component).type()))
        .toList();
  }

  private HeldData.ColumnAs columnAs(String component, ValueType<?> type) {
    return new HeldData.ColumnAs(field(component).header(), field(component).type(), type);
  }

  @Override
  void read(SourceContext context, HeldData.@Nullable OfSource held) {
    this.held = held;
    List<Field<R>> kept =
        fields.values().stream().filter(field -> columns.containsKey(field.name())).toList();
    batches = Readers.of(name, table).read(List.copyOf(fields.values()), kept, context);
    for (Batch batch : batches) {
      size += batch.size();
      batch.reportRejects(context);
    }
    for (int i = 0; i < kept.size(); i++) {
      int index = i;
      Objects.requireNonNull(columns.get(kept.get(i).name()))
          .forEach(
              (type, column) ->
                  column.supply(
                      batches.stream()
                          .map(batch -> batch.columns().get(index).chunk(type))
                          .toList()));
    }
    batches.forEach(Batch::dropColumns);
    if (held != null) {
      held.rows = size;
      wanted().forEach((column, ids) -> held.columns.put(column, ids.chunks()));
    }
  }

  @Override
  void finish() {
    if (!key.isEmpty()) {
      new KeyCheck(name, key, batches).run();
    }
    if (held != null) {
      held.keys.add(keyColumns());
    }
    // A snapshot keeps neither the application's objects nor columns that only the key needed.
    table = null;
    held = null;
    batches = List.of();
    readKey = read.containsAll(key.values()) ? List.copyOf(key.values()) : List.of();
    key.clear();
    columns.clear();
  }
}
