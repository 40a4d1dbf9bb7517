package dev.cmjoin.runtime.format;

import org.jspecify.annotations.Nullable;

/**
 * Takes the values of a column, row by row, and converts them to the declared type. The methods for
 * primitives and bytes only save making an object for {@link #add}.
 *
 * <p>Each returns a handle for {@link #repeat}, or 0 if the value cannot be repeated so. A reader
 * that keeps the handles of a dictionary's entries has each of them converted once.
 */
public interface ColumnWriter {
  /**
   * Adds a value: null, a {@link BadValue}, or an object of a type that a record's component can
   * have. Any other object is converted through its text. A {@code ZonedDateTime} serves both as an
   * instant and as a local time.
   */
  int add(@Nullable Object value);

  /** Adds a whole number. */
  int addLong(long value);

  /** Adds a floating-point number. */
  int addDouble(double value);

  /** Adds the number that {@code BigDecimal.valueOf(unscaled, scale)} is. */
  int addDecimal(long unscaled, int scale);

  /** Adds a date, as the days since 1970. */
  int addDate(long epochDay);

  /** Adds text in UTF-8. Other bytes are a {@link BadValue}. */
  int addText(byte[] bytes, int from, int to);

  /** Adds a value again, by a handle above 0 that this writer has returned. */
  void repeat(int handle);

  /** Adds the values of the handles from index {@code from} up to but not including {@code to}. */
  default void repeatAll(int[] handles, int from, int to) {
    for (int i = from; i < to; i++) {
      repeat(handles[i]);
    }
  }

  /** Adds a stretch of numbers of one scale, which is 0 for whole numbers. */
  default void addAll(long[] unscaled, int scale, int from, int to) {
    for (int i = from; i < to; i++) {
      if (scale == 0) {
        addLong(unscaled[i]);
      } else {
        addDecimal(unscaled[i], scale);
      }
    }
  }

  /** Adds a stretch of texts, each from its start up to its end. */
  default void addAll(byte[] bytes, int[] starts, int[] ends, int from, int to) {
    for (int i = from; i < to; i++) {
      addText(bytes, starts[i], ends[i]);
    }
  }
}
