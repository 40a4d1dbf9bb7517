package dev.cmjoin.runtime.value.text.notation;

import dev.cmjoin.runtime.NumericDates;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fits a date, a time and an offset to the declared type. Nothing is dropped or assumed. */
public final class TimeValues {
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final LocalDate SERIAL_ZERO_1904 = LocalDate.of(1904, 1, 1);

  /** Spreadsheets count a 29 February 1900, which did not exist. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final BigDecimal MILLIS_PER_DAY = BigDecimal.valueOf(86_400_000);
  private static final int LAST_YEAR = 9999;

  private TimeValues() {}

  /**
   * Adds a date or time object to a builder of any type of date or time, by the rules for the text
   * that says the same. Gives 0 for other objects.
   */
  public static int addObject(KeyBuilder into, Object value, TextRules rules) {
    if (value instanceof LocalDate date) {
      return add(into, date, null, null, rules);
    } else if (value instanceof LocalDateTime time) {
      return add(into, time.toLocalDate(), time.toLocalTime(), null, rules);
    } else if (value instanceof OffsetDateTime time) {
      return add(into, time.toLocalDate(), time.toLocalTime(), time.getOffset(), rules);
    } else if (value instanceof ZonedDateTime time) {
      boolean isLocal = into.type().kind() == ValueType.Kind.DATE_TIME;
      return add(
          into, time.toLocalDate(), time.toLocalTime(), isLocal ? null : time.getOffset(), rules);
    }
    return value instanceof Instant time
        ? addObject(into, time.atOffset(ZoneOffset.UTC), rules)
        : 0;
  }

  static int add(
      KeyBuilder into,
      LocalDate date,
      @Nullable LocalTime time,
      @Nullable ZoneOffset offset,
      TextRules rules) {
    ValueType.Kind kind = into.type().kind();
    if (kind == ValueType.Kind.DATE) {
      return time == null || time.equals(LocalTime.MIDNIGHT)
          ? into.addValue(date)
          : into.refuse(
              "has a time of day; declare it as "
                  + (offset == null ? "LocalDateTime" : "Instant or OffsetDateTime"));
    }
    LocalDateTime local = date.atTime(time == null ? LocalTime.MIDNIGHT : time);
    if (kind == ValueType.Kind.DATE_TIME) {
      return offset == null
          ? into.addValue(local)
          : into.refuse("has an offset from UTC; declare it as Instant or OffsetDateTime");
    } else if (offset != null) {
      return into.addValue(local.atOffset(offset));
    }
    ZoneId zone = rules.zone();
    if (zone == null) {
      return into.refuse(
          "has no offset from UTC; declare it as LocalDateTime, or use "
              + rules.option("withZone(...)"));
    }
    return time == null
        ? into.addValue(date.atStartOfDay(zone).toOffsetDateTime())
        : addInZone(into, local, zone, rules);
  }

  /** Adds a time that its zone's clocks showed exactly once. */
  static int addInZone(KeyBuilder into, LocalDateTime time, ZoneId zone, TextRules rules) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
    if (offsets.size() == 1 || into.type().kind() == ValueType.Kind.DATE) {
      return add(
          into, time.toLocalDate(), time.toLocalTime(), zone.getRules().getOffset(time), rules);
    }
    return into.refuse(
        "is a time that "
            + zone
            + (offsets.isEmpty() ? " skips" : " repeats")
            + " when its clocks change; give it an offset from UTC, or declare it as LocalDateTime");
  }

  /** Adds a count of days or seconds, or gives 0 if it stands for no year up to 9999. */
  static int addCount(KeyBuilder into, BigDecimal count, NumericDates unit, TextRules rules) {
    try {
      return switch (unit) {
        case SPREADSHEET_SERIAL, SPREADSHEET_SERIAL_1904 -> addSerial(into, count, unit, rules);
        case EPOCH_SECONDS -> addEpoch(into, count, rules);
        case EPOCH_MILLISECONDS -> addEpoch(into, count.movePointLeft(3), rules);
      };
    } catch (ArithmeticException | DateTimeException outOfRange) {
      return 0;
    }
  }

  private static int addSerial(
      KeyBuilder into, BigDecimal days, NumericDates unit, TextRules rules) {
    // The fraction of a day is a double, which spreadsheets round to milliseconds.
    long millis = days.multiply(MILLIS_PER_DAY).setScale(0, RoundingMode.HALF_UP).longValueExact();
    long day = millis / MILLIS_PER_DAY.longValue();
    boolean from1900 = unit == NumericDates.SPREADSHEET_SERIAL;
    LocalDate zero =
        from1900 ? SERIAL_ZERO.plusDays(day < FALSE_LEAP_DAY ? 1 : 0) : SERIAL_ZERO_1904;
    LocalDateTime time = zero.atStartOfDay().plus(millis, ChronoUnit.MILLIS);
    boolean exists =
        millis >= 0
            && time.getYear() <= LAST_YEAR
            && !(from1900 && (day == 0 || day == FALSE_LEAP_DAY));
    return exists ? add(into, time.toLocalDate(), time.toLocalTime(), null, rules) : 0;
  }

  private static int addEpoch(KeyBuilder into, BigDecimal seconds, TextRules rules) {
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    Instant instant =
        Instant.ofEpochSecond(
            whole.longValueExact(), seconds.subtract(whole).movePointRight(9).longValueExact());
    ZonedDateTime time = instant.atZone(Objects.requireNonNullElse(rules.zone(), ZoneOffset.UTC));
    ValueType.Kind kind = into.type().kind();
    if (Math.abs(time.getYear()) > LAST_YEAR) {
      return 0;
    } else if (kind == ValueType.Kind.INSTANT || kind == ValueType.Kind.OFFSET_DATE_TIME) {
      return into.addValue(time.toOffsetDateTime());
    }
    return rules.zone() == null
        ? into.refuse(
            "is an instant; declare it as Instant, or use " + rules.option("withZone(...)"))
        : add(into, time.toLocalDate(), time.toLocalTime(), null, rules);
  }
}
