package dev.cmjoin.parquet;

import dev.cmjoin.runtime.format.BadValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/**
 * What the physical values of a column stand for.
 *
 * @param scale the places of a decimal
 * @param unit of a time or timestamp
 */
record LeafType(Kind kind, int scale, ChronoUnit unit) {
  private static final int LARGEST_SCALE = 10_000;
  private static final int JULIAN_1970 = 2_440_588;

  enum Kind {
    BOOLEAN(Boolean.class),
    INT(Integer.class),
    LONG(Long.class),
    UNSIGNED_INT(Long.class),
    UNSIGNED_LONG(BigDecimal.class),
    HALF(Double.class),
    FLOAT(Double.class),
    DOUBLE(Double.class),
    DECIMAL(BigDecimal.class),
    WIDE_DECIMAL(BigDecimal.class),
    DATE(LocalDate.class),
    TIME(String.class),
    LOCAL_TIMESTAMP(LocalDateTime.class),
    INSTANT(Instant.class),
    INT96(LocalDateTime.class),
    UUID(java.util.UUID.class),
    TEXT(String.class),
    INTERVAL(String.class);

    final Class<?> type;

    Kind(Class<?> type) {
      this.type = type;
    }
  }

  static LeafType of(SchemaElement field) throws IOException {
    LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
    ConvertedType converted = field.getConverted_type();
    int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : field.getScale();
    if (scale < -LARGEST_SCALE || scale > LARGEST_SCALE) {
      throw ParquetFile.damaged(field.getName() + " has " + scale + " decimal places");
    }
    TimeUnit unit =
        logical.isSetTIMESTAMP()
            ? logical.getTIMESTAMP().getUnit()
            : logical.isSetTIME() ? logical.getTIME().getUnit() : null;
    boolean millis =
        unit != null
            ? unit.isSetMILLIS()
            : converted == ConvertedType.TIME_MILLIS || converted == ConvertedType.TIMESTAMP_MILLIS;
    return new LeafType(
        kind(field, logical),
        scale,
        millis
            ? ChronoUnit.MILLIS
            : unit != null && unit.isSetNANOS() ? ChronoUnit.NANOS : ChronoUnit.MICROS);
  }

  /** Old files have only the converted type, whose name is looked at. */
  private static Kind kind(SchemaElement field, LogicalType logical) {
    String converted = String.valueOf(field.getConverted_type());
    boolean decimal = logical.isSetDECIMAL() || converted.equals("DECIMAL");
    return switch (field.getType()) {
      case BOOLEAN -> Kind.BOOLEAN;
      case FLOAT -> Kind.FLOAT;
      case DOUBLE -> Kind.DOUBLE;
      case INT96 -> Kind.INT96;
      case INT32, INT64 ->
          decimal ? Kind.DECIMAL : ofInteger(field.getType() == Type.INT64, logical, converted);
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          decimal
              ? Kind.WIDE_DECIMAL
              : logical.isSetUUID()
                  ? Kind.UUID
                  : logical.isSetFLOAT16()
                      ? Kind.HALF
                      : converted.equals("INTERVAL") ? Kind.INTERVAL : Kind.TEXT;
    };
  }

  private static Kind ofInteger(boolean wide, LogicalType logical, String converted) {
    if (logical.isSetDATE() || converted.equals("DATE")) {
      return Kind.DATE;
    } else if (logical.isSetTIME() || converted.startsWith("TIME_")) {
      return Kind.TIME;
    } else if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
      return logical.isSetTIMESTAMP() && !logical.getTIMESTAMP().isIsAdjustedToUTC()
          ? Kind.LOCAL_TIMESTAMP
          : Kind.INSTANT;
    } else if (logical.isSetINTEGER()
        ? !logical.getINTEGER().isIsSigned()
        : converted.startsWith("UINT_")) {
      return wide ? Kind.UNSIGNED_LONG : Kind.UNSIGNED_INT;
    }
    return wide ? Kind.LONG : Kind.INT;
  }

  Object value(Values values, int index) {
    long number = values.numbers.length > 0 ? values.numbers[index] : 0;
    return switch (kind) {
      case BOOLEAN -> number != 0;
      case INT, LONG -> number;
      case UNSIGNED_INT -> number & 0xFFFF_FFFFL;
      case UNSIGNED_LONG -> new BigDecimal(Long.toUnsignedString(number));
      case HALF -> half(values.slice(index).order(ByteOrder.LITTLE_ENDIAN).getShort());
      case FLOAT -> Float.intBitsToFloat((int) number);
      case DOUBLE -> Double.longBitsToDouble(number);
      case DECIMAL -> BigDecimal.valueOf(number, scale);
      case WIDE_DECIMAL ->
          new BigDecimal(
              new BigInteger(
                  values.bytes, values.starts[index], values.ends[index] - values.starts[index]),
              scale);
      case DATE -> LocalDate.ofEpochDay(number);
      case TIME -> timeOfDay(Duration.of(number, unit));
      case LOCAL_TIMESTAMP ->
          LocalDateTime.ofInstant(Instant.EPOCH.plus(number, unit), ZoneOffset.UTC);
      case INSTANT -> Instant.EPOCH.plus(number, unit).atOffset(ZoneOffset.UTC);
      case INT96 -> int96(values.slice(index).order(ByteOrder.LITTLE_ENDIAN));
      case UUID -> uuid(values.slice(index));
      case TEXT -> BadValue.unlessText(values.bytes, values.starts[index], values.ends[index]);
      case INTERVAL ->
          new BadValue("INTERVAL", "has no type in a query; write it as a number or as text");
    };
  }

  /** DuckDB has the end of the day, and fastparquet stores durations under this type. */
  private static Object timeOfDay(Duration time) {
    if (time.equals(Duration.ofDays(1))) {
      return "24:00";
    }
    return time.isNegative() || time.toDays() > 0
        ? new BadValue(time.toString(), "is no time of day; write a duration as a number")
        : LocalTime.MIDNIGHT.plus(time);
  }

  private static UUID uuid(ByteBuffer bytes) {
    return new UUID(bytes.getLong(), bytes.getLong());
  }

  /** Writers mean either a local time or one in UTC by it, and do not say which. */
  private static ZonedDateTime int96(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    return LocalDate.ofEpochDay((long) bytes.getInt() - JULIAN_1970)
        .atStartOfDay(ZoneOffset.UTC)
        .plusNanos(nanos);
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        exponent == 0x1F
            ? fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN
            : exponent == 0
                ? Math.scalb((double) fraction, -24)
                : Math.scalb(fraction + 1024.0, exponent - 25);
    return bits < 0 ? -size : size;
  }
}
