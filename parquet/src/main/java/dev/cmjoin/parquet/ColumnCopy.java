package dev.cmjoin.parquet;

import dev.cmjoin.parquet.LeafType.Kind;
import dev.cmjoin.runtime.format.ColumnWriter;
import java.io.IOException;

/** Writes a flat column of one row group to a table, as many values at once as it can. */
final class ColumnCopy {
  /** Large, so that the code around the loops runs seldom and is compiled late, if at all. */
  static final int BLOCK = 1 << 15;

  /** Adds one value, and returns its handle. */
  private interface Adder {
    int add(Values values, int index);
  }

  private final Blocks blocks;
  private final LeafType type;
  private final ColumnWriter into;

  /** Chosen once, so that the JIT compiler does not build every kind into each loop. */
  private final Adder adder;

  /** By entry of the dictionary; 0 until a row has it. */
  private int[] handles = {};

  ColumnCopy(Blocks blocks, ColumnWriter into) {
    this.blocks = blocks;
    this.into = into;
    type = blocks.type;
    adder =
        switch (type.kind()) {
          case INT, LONG -> (values, i) -> into.addLong(values.numbers[i]);
          case DOUBLE -> (values, i) -> into.addDouble(Double.longBitsToDouble(values.numbers[i]));
          case DECIMAL -> (values, i) -> into.addDecimal(values.numbers[i], type.scale());
          case WIDE_DECIMAL -> this::addWideDecimal;
          case DATE -> (values, i) -> into.addDate(values.numbers[i]);
          case TEXT -> (values, i) -> into.addText(values.bytes, values.starts[i], values.ends[i]);
          default -> (values, i) -> into.add(type.value(values, i));
        };
  }

  void run() throws IOException {
    while (blocks.next()) {
      if (handles.length < blocks.dictionary.capacity()) {
        handles = new int[blocks.dictionary.capacity()];
      }
      if (blocks.valueCount == blocks.size) {
        copy(0, blocks.size);
      } else {
        copyWithNulls();
      }
    }
  }

  /** Each run of values is followed by one null, or by the end. */
  private void copyWithNulls() {
    int defined = blocks.leaf.definition();
    for (int entry = 0, value = 0; entry < blocks.size; entry++) {
      int first = entry;
      while (entry < blocks.size && blocks.definition(entry) == defined) {
        entry++;
      }
      if (entry > first) {
        copy(value, value + entry - first);
        value += entry - first;
      }
      if (entry < blocks.size) {
        into.add(null);
      }
    }
  }

  private void copy(int from, int to) {
    Values values = blocks.values;
    Kind kind = type.kind();
    if (blocks.isIndexed()) {
      copyIndexed(from, to);
    } else if (kind == Kind.INT || kind == Kind.LONG || kind == Kind.DECIMAL) {
      into.addAll(values.numbers, kind == Kind.DECIMAL ? type.scale() : 0, from, to);
    } else if (kind == Kind.TEXT) {
      into.addAll(values.bytes, values.starts, values.ends, from, to);
    } else {
      for (int i = from; i < to; i++) {
        adder.add(values, i);
      }
    }
  }

  /** An entry of the dictionary is converted for the first row that has it. */
  private void copyIndexed(int from, int to) {
    int[] indexes = blocks.indexes;
    for (int row = from; row < to; row++) {
      int known = toHandles(indexes, row, to, handles);
      into.repeatAll(indexes, row, known);
      row = known;
      if (row < to) {
        handles[indexes[row]] = adder.add(blocks.dictionary, indexes[row]);
      }
    }
  }

  /** Replaces indexes by their handles, up to the first that has none, and tells where that is. */
  private static int toHandles(int[] indexes, int from, int to, int[] handles) {
    for (int row = from; row < to; row++) {
      int handle = handles[indexes[row]];
      if (handle <= 0) {
        return row;
      }
      indexes[row] = handle;
    }
    return to;
  }

  /** Most of them fit a long, however many bytes they take. */
  private int addWideDecimal(Values values, int index) {
    long unscaled = values.bytes[values.starts[index]];
    for (int at = values.starts[index] + 1; at < values.ends[index]; at++) {
      if (unscaled << Byte.SIZE >> Byte.SIZE != unscaled) {
        return into.add(type.value(values, index));
      }
      unscaled = unscaled << Byte.SIZE | (values.bytes[at] & 0xFF);
    }
    return values.starts[index] < values.ends[index]
        ? into.addDecimal(unscaled, type.scale())
        : into.add(type.value(values, index));
  }
}
