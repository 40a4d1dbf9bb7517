package dev.cmjoin.runtime.read.table;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Rejects;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Growth;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import dev.cmjoin.runtime.value.text.CellBlock;
import dev.cmjoin.runtime.value.text.Evidence;
import dev.cmjoin.runtime.value.text.Excerpts;
import dev.cmjoin.runtime.value.text.ValueReader;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The values of one field in one batch. */
public final class ColumnBuilder {
  private final Field<?> field;
  private final ValueReader reader;
  private final ValueBuilder values;
  private final Rejects rejects;
  private int[] ids = new int[8];
  private int size;

  ColumnBuilder(Field<?> field, ValueReader reader, Rejects rejects) {
    this.field = field;
    this.reader = reader;
    this.values = reader.values();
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

  /** Adds a row with a local id. */
  public void add(int id) {
    if (size == ids.length) {
      ids = Arrays.copyOf(ids, Growth.after(size));
    }
    ids[size++] = id;
  }

  /** Adds a row for each of a stretch of local ids. */
  public void addAll(int[] more, int from, int to) {
    reserve(to - from);
    System.arraycopy(more, from, ids, size, to - from);
    size += to - from;
  }

  /** Adds rows whose local ids count on from the first. */
  public void addConsecutive(int first, int count) {
    reserve(count);
    for (int i = 0; i < count; i++) {
      ids[size + i] = first + i;
    }
    size += count;
  }

  private void reserve(int more) {
    while (ids.length - size < more) {
      ids = Arrays.copyOf(ids, Growth.after(ids.length));
    }
  }

  /** The local id of the last row, if other rows may share it, and otherwise 0. */
  public int sharedId() {
    // A value that waits for its meaning may yet be refused, which is counted row by row.
    return reader.isHolding() ? 0 : ids[size - 1];
  }

  /** Makes room for this many rows in all. */
  public void expect(int rows) {
    if (rows > ids.length) {
      ids = Arrays.copyOf(ids, rows);
      values.expect(size, rows);
    }
  }

  /** Adds a row from the text of a cell. An empty one is null. */
  public void addText(long line, char[] text, int from, int to) {
    int id = from == to ? 0 : reader.add(text, from, to);
    add(id > 0 ? id : id == 0 ? missing(line) : reject(line, new String(text, from, to - from)));
  }

  /**
   * Adds the rows of a block up to the first whose cell needs {@link #addText}, and tells how many
   * those are.
   */
  public int addPlain(CellBlock block, int cell) {
    reserve(block.rows);
    int rows = reader.addPlain(block, cell, !field.primitive(), ids, size);
    size += rows;
    return rows;
  }

  /** Takes a text that belongs to no row as evidence of the column's spelling. */
  public void observe(String text) {
    reader.observe(text);
  }

  /** Adds a row whose value has no reading, for a reason that only the source knows. */
  public void addRefused(long line, String value, String problem) {
    add(reject(line, value, problem));
  }

  private int reject(long line, String text) {
    return reject(line, text, reader.problem(text));
  }

  /** What converts the values. */
  public ValueReader reader() {
    return reader;
  }

  /** Converts the values that had to wait for the evidence of the whole column. */
  void settle(Evidence evidence) {
    BitSet refused = reader.settle(evidence, this::reject);
    for (int row = 0; !refused.isEmpty() && row < size; row++) {
      ids[row] = refused.get(ids[row]) ? 0 : ids[row];
    }
  }

  /**
   * The sum of a column of numbers, roughly. It stops early past a limit, and is NaN while some
   * numbers are not converted.
   */
  public double approximateSum(double limit) {
    double sum = reader.isHolding() ? Double.NaN : 0;
    for (int row = 0; row < size && Math.abs(sum) <= limit; row++) {
      sum += approximate(row);
    }
    return sum;
  }

  /** The number in a row, counted from 0, or 0 if it has none. */
  public double approximate(int row) {
    return ids[row] == 0 ? 0 : ((KeyBuilder) values).doubleAt(ids[row]);
  }

  /** Returns the id of no value, if the field may have none. */
  private int missing(long line) {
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
  private int reject(long line, String value, String problem) {
    rejects.add(line, field.name(), value, problem);
    if (field.primitive()) {
      throw new DataException(
          line,
          field.name()
              + ": "
              + Excerpts.quote(value)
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
    int id = reader.addValue(value);
    add(id > 0 ? id : id == 0 ? missing(row) : reject(row, String.valueOf(value)));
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
