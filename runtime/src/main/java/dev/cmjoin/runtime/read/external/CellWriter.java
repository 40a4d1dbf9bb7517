package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.format.ColumnWriter;
import dev.cmjoin.runtime.read.table.ColumnBuilder;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.encode.StringInterner;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Fills a column. A value of the declared type goes straight to its builder. */
final class CellWriter implements ColumnWriter {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int MOST_PLACES = 18;
  private static final long FIRST_DAY = LocalDate.MIN.toEpochDay();
  private static final long LAST_DAY = LocalDate.MAX.toEpochDay();

  private final ColumnBuilder column;
  private final LongSupplier line;
  private final Limits limits;
  private final ValueType.Kind kind;

  // At most one of these is there, and none if values have to be compared with null markers.
  private final @Nullable KeyBuilder numbers;
  private final @Nullable KeyBuilder dates;
  private final @Nullable StringInterner strings;

  private int[] ids = {};

  CellWriter(ColumnBuilder column, LongSupplier line, List<String> nullMarkers, Limits limits) {
    this.column = column;
    this.line = line;
    this.limits = limits;
    kind = column.field().type().kind();
    ValueBuilder values = nullMarkers.isEmpty() ? column.values() : null;
    numbers = column.field().type().isNumber() ? (KeyBuilder) values : null;
    dates = kind == ValueType.Kind.DATE ? (KeyBuilder) values : null;
    strings = kind == ValueType.Kind.STRING ? (StringInterner) values : null;
  }

  @Override
  public int add(@Nullable Object value) {
    long at = line.getAsLong();
    if (value != null && column.reader().standsForNull(value)) {
      column.addObject(at, null, limits);
    } else if (value instanceof BadValue bad) {
      column.addRefused(at, bad.text(), bad.problem());
    } else {
      column.addObject(at, value, limits);
    }
    return column.sharedId();
  }

  @Override
  public int addLong(long value) {
    int id = numbers == null ? 0 : numbers.addLong(value);
    return id > 0 ? take(id) : add(value);
  }

  @Override
  public int addDouble(double value) {
    return numbers != null && kind == ValueType.Kind.DOUBLE
        ? take(numbers.addDouble(value))
        : add(value);
  }

  @Override
  public int addDecimal(long unscaled, int scale) {
    int id =
        numbers == null || scale < 0 || scale > MOST_PLACES
            ? 0
            : numbers.addDecimal(unscaled, scale);
    return id > 0 ? take(id) : add(BigDecimal.valueOf(unscaled, scale));
  }

  @Override
  public int addDate(long epochDay) {
    return dates != null && epochDay >= FIRST_DAY && epochDay <= LAST_DAY
        ? take(dates.addDay(epochDay))
        : add(LocalDate.ofEpochDay(epochDay));
  }

  @Override
  public int addText(byte[] bytes, int from, int to) {
    if (strings != null && isPlain(bytes, from, to)) {
      return take(strings.addAscii(bytes, from, to));
    }
    return add(BadValue.unlessText(bytes, from, to));
  }

  private static boolean isAscii(byte[] bytes, int from, int to) {
    long all = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      all |= (long) WORDS.get(bytes, at);
    }
    if (to - from >= Long.BYTES) {
      all |= (long) WORDS.get(bytes, to - Long.BYTES);
      at = to;
    }
    for (; at < to; at++) {
      all |= bytes[at];
    }
    return (all & HIGH_BITS) == 0;
  }

  private int take(int id) {
    column.add(id);
    return id;
  }

  @Override
  public void repeat(int handle) {
    column.add(handle);
  }

  @Override
  public void repeatAll(int[] handles, int from, int to) {
    column.addAll(handles, from, to);
  }

  @Override
  public void addAll(long[] unscaled, int scale, int from, int to) {
    int first =
        numbers == null || scale < 0 || scale > MOST_PLACES
            ? 0
            : numbers.appendAll(unscaled, scale, from, to);
    if (first > 0) {
      column.addConsecutive(first, to - from);
    } else {
      ColumnWriter.super.addAll(unscaled, scale, from, to);
    }
  }

  @Override
  public void addAll(byte[] bytes, int[] starts, int[] ends, int from, int to) {
    if (strings != null && arePlain(bytes, starts, ends, from, to)) {
      ids = ids.length < to - from ? new int[to - from] : ids;
      strings.addAllAscii(bytes, starts, ends, from, to, ids);
      column.addAll(ids, 0, to - from);
    } else {
      ColumnWriter.super.addAll(bytes, starts, ends, from, to);
    }
  }

  private boolean arePlain(byte[] bytes, int[] starts, int[] ends, int from, int to) {
    int next = from;
    while (next < to && isPlain(bytes, starts[next], ends[next])) {
      next++;
    }
    return next == to;
  }

  private boolean isPlain(byte[] bytes, int from, int to) {
    return to - from <= limits.valueLength() && isAscii(bytes, from, to);
  }
}
