package dev.cmjoin.spark.read;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.table.ColumnBuilder;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.spark.job.SourceDeclaration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimeType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Copies one column of Spark's rows to the loader, which converts it as it would a database's. */
final class SqlValues {
  private static final List<DataType> INTEGERS =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);
  private static final List<DataType> READ_AS_THEY_ARE =
      List.of(
          DataTypes.FloatType,
          DataTypes.DoubleType,
          DataTypes.BooleanType,
          DataTypes.BinaryType,
          DataTypes.NullType,
          DataTypes.DateType,
          DataTypes.TimestampType,
          DataTypes.TimestampNTZType);

  private final int column;
  private final DataType type;
  private final ColumnBuilder target;
  private final Limits limits;
  private final @Nullable KeyBuilder numbers;

  SqlValues(int column, DataType type, ColumnBuilder target, Limits limits) {
    this.column = column;
    this.type = type;
    this.target = target;
    this.limits = limits;
    boolean direct = type.equals(DataTypes.LongType) && target.field().type().isNumber();
    numbers = direct ? (KeyBuilder) target.values() : null;
  }

  /** Whether {@link #value} reads a type. */
  static boolean isScalar(DataType type) {
    return INTEGERS.contains(type)
        || READ_AS_THEY_ARE.contains(type)
        || type instanceof StringType
        || type instanceof DecimalType
        || type instanceof TimeType;
  }

  /** The type to which Spark should cast a column. */
  static DataType readAs(DataType given, SourceDeclaration.Component component) {
    ValueType.Kind kind = component.codec().kind();
    if (INTEGERS.contains(given)) {
      return DataTypes.LongType;
    } else if (given instanceof StringType || given.equals(DataTypes.NullType)) {
      return DataTypes.StringType;
    } else if (given.equals(DataTypes.TimestampType) && kind == ValueType.Kind.DATE_TIME) {
      // Spark's readers give a time without a zone the session's, and this takes it off again.
      return DataTypes.TimestampNTZType;
    } else if (isScalar(given)) {
      return given;
    }
    throw new DataException(
        0,
        "%s has the type %s, which cannot be read as %s. Cast it in the Dataset."
            .formatted(component.name(), given.simpleString(), component.codec().name()));
  }

  /** Copies the cell of a row, and tells about how many bytes it has. */
  int copy(InternalRow row, long number) {
    if (row.isNullAt(column)) {
      target.addObject(number, null, limits);
      return 0;
    }
    int id = numbers == null ? 0 : numbers.addLong(row.getLong(column));
    if (id > 0) {
      target.add(id);
      return Long.BYTES;
    }
    Object value = value(row, column, type);
    if (value instanceof BadValue bad) {
      target.addRefused(number, bad.text(), bad.problem());
      return 0;
    }
    target.addObject(number, value, limits);
    return Long.BYTES + (value instanceof String text ? text.length() : 0);
  }

  /** A value that is not null, as a format's reader would give it. */
  static Object value(SpecializedGetters row, int column, DataType type) {
    if (type instanceof StringType) {
      // Spark would replace the bytes that it cannot decode.
      UTF8String text = row.getUTF8String(column);
      return text.isValid()
          ? text.toString()
          : new BadValue(
              text.toString(), "is not valid UTF-8; give the encoding where the Dataset is read");
    } else if (type.equals(DataTypes.BinaryType)) {
      byte[] bytes = row.getBinary(column);
      return BadValue.unlessText(bytes, 0, bytes.length);
    } else if (type instanceof DecimalType decimal) {
      return row.getDecimal(column, decimal.precision(), decimal.scale()).toJavaBigDecimal();
    } else if (type.equals(DataTypes.DateType)) {
      return LocalDate.ofEpochDay(row.getInt(column));
    } else if (type instanceof TimeType) {
      return LocalTime.ofNanoOfDay(row.getLong(column));
    } else if (type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType)) {
      OffsetDateTime time =
          Instant.EPOCH.plus(row.getLong(column), ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
      return type.equals(DataTypes.TimestampType) ? time : time.toLocalDateTime();
    }
    Object value = row.get(column, type);
    return value instanceof Byte || value instanceof Short
        ? Long.valueOf(((Number) value).longValue())
        : value;
  }
}
