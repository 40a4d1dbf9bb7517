package dev.cmjoin.runtime.read.table;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Rejects;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Growth;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of one field in one batch. */
public final class ColumnBuilder {
  private final Field<?> field;
  private final ValueBuilder values;
  private final Rejects rejects;
  private int[] ids = new int[8];
  private int size;

  ColumnBuilder(Field<?> field, Rejects rejects) {
    this.field = field;
    this.values = ValueBuilder.of(field.type());
    this.rejects = rejects;
  }

  public Field<?> field() {
    return field;
  }

  /** What gives the local ids. */
  public ValueBuilder values() {
    return values;
  }

  /** The rows so far. */
  public int size() {
    return size;
  }

  /** Adds a row with a local id, or with the 0 of {@link #missing} or {@link #reject}. */
  public void add(int id) {
    if (size == ids.length) {
      ids = Arrays.copyOf(ids, Growth.after(size));
    }
    ids[size++] = id;
  }

  void expect(int rows) {
    if (rows > ids.length) {
      ids = Arrays.copyOf(ids, rows);
      // A column that has been mostly empty needs no room for a value in each row.
      if (values instanceof KeyBuilder keys) {
        keys.growBy((double) rows / size);
      }
    }
  }

  /** Changes the local id of a row, counted from 0. */
  public void set(int row, int id) {
    ids[row] = id;
  }

  /** Returns the id of no value, if the field may have none. */
  public int missing(long line) {
    if (field.primitive()) {
      throw new DataException(
          line,
          field.name()
              + " is empty or null, which the primitive "
              + field.type()
              + " cannot be. Declare it as "
              + box()
              + ".");
    }
    return 0;
  }

  /** Returns the id of no value for one that cannot be converted, if the load is lenient. */
  public int reject(long line, String value, String problem) {
    rejects.add(line, field.name(), value, problem);
    if (field.primitive()) {
      throw new DataException(
          line,
          field.name()
              + ": "
              + DataException.quote(value)
              + " "
              + problem
              + ", and a primitive cannot be missing. Declare it as "
              + box()
              + ".");
    }
    return 0;
  }

  /** Adds a row from an object of the field's type, or one whose text can be read as that. */
  public void addObject(long row, @Nullable Object value, Limits limits) {
    if (value instanceof String text && text.length() > limits.valueLength()) {
      throw DataException.limit(row, field.name(), "valueLength", limits.valueLength());
    }
    int id = values.addValue(value);
    add(
        id > 0
            ? id
            : id == 0 ? missing(row) : reject(row, String.valueOf(value), values.problem()));
  }

  /** The rows as values of the field's type, or of a wider type of number. */
  public Chunk chunk(ValueType<?> type) {
    return new Chunk(
        type.equals(field.type()) ? values : ((KeyBuilder) values).widen(type), ids, size);
  }

  private String box() {
    return switch (field.type().kind()) {
      case INT -> "Integer";
      case LONG -> "Long";
      case DOUBLE -> "Double";
      default -> "Boolean";
    };
  }
}
