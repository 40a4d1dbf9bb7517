package dev.cmjoin.excel;

import dev.cmjoin.runtime.format.BadValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a cell's format says that its number is. Nothing else tells a date from an amount. */
enum NumberFormat {
  NUMBER,
  DATE,
  TIME,
  DATE_TIME;

  /** Quoted and escaped text, padding, and colours, conditions and locales in brackets. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!(?:h+|m+|s+)])[^]]*]|general|standard|e[+-]");

  private static final Pattern CONDITION = Pattern.compile("\\[[<>=][^]\"]*]");

  /** Beside digits, other letters are a unit, as in {@code 0 days}. */
  private static final Pattern SURELY_TIME = Pattern.compile("yy|h:m|m:s|s[.,]0");

  private static final BigDecimal MILLIS_PER_DAY = BigDecimal.valueOf(86_400_000);
  private static final LocalDate ZERO = LocalDate.of(1899, 12, 30);
  private static final LocalDate ZERO_1904 = LocalDate.of(1904, 1, 1);

  /** Spreadsheets count a 29 February 1900, which did not exist. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final int LAST_DAY = 2_958_465;

  /** The code is null for a built-in format, which a file does not spell out. */
  static NumberFormat of(int id, @Nullable String code) {
    if (code == null) {
      return builtIn(id);
    }
    // Positive numbers take the first section, unless that is only for some of them.
    String marked = CONDITION.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("=");
    String[] sections = LITERALS.matcher(marked).replaceAll("").split(";", -1);
    String symbols =
        Stream.of(sections)
            .filter(section -> !section.contains("="))
            .findFirst()
            .orElse(sections[0]);
    boolean hasDigits = symbols.contains("0") || symbols.contains("#");
    // Elapsed time, as in [h]:mm, is an amount of days.
    if (symbols.contains("[") || (hasDigits && !SURELY_TIME.matcher(symbols).find())) {
      return NUMBER;
    }
    boolean hasTime = symbols.contains("h") || symbols.contains("s");
    boolean hasDate =
        symbols.contains("y") || symbols.contains("d") || (!hasTime && symbols.contains("m"));
    return hasDate ? hasTime ? DATE_TIME : DATE : hasTime ? TIME : NUMBER;
  }

  /** Those from 27 to 36 and from 50 on belong to East Asian and Thai versions. */
  private static NumberFormat builtIn(int id) {
    return switch (id) {
      case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 79, 80 -> TIME;
      case 22 -> DATE_TIME;
      default ->
          (id >= 14 && id <= 17)
                  || (id >= 27 && id <= 36)
                  || (id >= 50 && id <= 58)
                  || (id >= 71 && id <= 81)
              ? DATE
              : NUMBER;
    };
  }

  /** The date or time of a serial number. No part of it is dropped because the format hides it. */
  Object time(BigDecimal serial, boolean from1904) {
    if (serial.signum() < 0 || serial.doubleValue() >= LAST_DAY + 1) {
      return noDate(serial);
    }
    // The fraction of a day is a double, which spreadsheets round to milliseconds.
    long millis = serial.multiply(MILLIS_PER_DAY).setScale(0, RoundingMode.HALF_UP).longValue();
    long day = millis / MILLIS_PER_DAY.longValue();
    LocalTime time = LocalTime.MIDNIGHT.plus(millis, ChronoUnit.MILLIS);
    if (day == 0 && this == TIME) {
      return time;
    }
    if (!from1904 && (day == 0 || day == FALSE_LEAP_DAY)) {
      return noDate(serial);
    }
    LocalDate date =
        from1904 ? ZERO_1904.plusDays(day) : ZERO.plusDays(day < FALSE_LEAP_DAY ? day + 1 : day);
    return this == DATE && time.equals(LocalTime.MIDNIGHT) ? date : date.atTime(time);
  }

  private static BadValue noDate(BigDecimal serial) {
    return new BadValue(
        serial.toString(),
        "is formatted as a date, but stands for none; correct the cell or its format");
  }
}
