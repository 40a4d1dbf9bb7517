package dev.cmjoin.runtime.value.text.notation;

import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;

/**
 * Reads ISO 8601 dates and times, with the liberties that databases take: a blank for the {@code
 * T}, and offsets such as {@code +01}, {@code +0100}, {@code UTC} and {@code GMT+1}. Written out
 * because {@code DateTimeFormatter} fills a map for each value.
 */
final class TimeText {
  private static final int[] DAYS_IN_MONTH = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  private static final int DAYS_BEFORE_1970 = 719_469;
  private final char[] text;
  private final int end;
  private int at;

  /** Whether the text is no date. A query may try every word, and exceptions are slow. */
  private boolean failed;

  private TimeText(char[] text, int from, int to) {
    this.text = text;
    this.at = from;
    this.end = to;
  }

  /** Adds a date or time, or gives 0 if the text is none. */
  static int add(KeyBuilder into, char[] text, int from, int to, TextRules rules) {
    try {
      return new TimeText(text, from, to).addTo(into, rules);
    } catch (DateTimeException outOfRange) {
      return 0;
    }
  }

  /**
   * Adds {@code 2024-12-31}, whose dashes have been checked, to a builder of dates; otherwise gives
   * 0.
   */
  static int addPlainDate(KeyBuilder into, char[] text, int from) {
    int century = twoDigits(text, from);
    int year = twoDigits(text, from + 2);
    int month = twoDigits(text, from + 5);
    int day = twoDigits(text, from + 8);
    // The day of a leap year is left to the general way.
    boolean exists =
        century > 0
            && year >= 0
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= DAYS_IN_MONTH[month];
    return exists && into.type().kind() == ValueType.Kind.DATE
        ? into.addDay(epochDay(100 * century + year, month, day))
        : 0;
  }

  /** Counts in years that start in March, so that a leap day comes last and nothing branches. */
  private static int epochDay(int year, int month, int day) {
    int isEarly = (month - 3) >>> 31;
    int years = year - isEarly;
    int months = month - 3 + 12 * isEarly;
    return 365 * years
        + years / 4
        - years / 100
        + years / 400
        + (153 * months + 2) / 5
        + day
        - DAYS_BEFORE_1970;
  }

  private static int twoDigits(char[] text, int at) {
    return Notation.isDigit(text[at]) && Notation.isDigit(text[at + 1])
        ? 10 * (text[at] - '0') + text[at + 1] - '0'
        : -1;
  }

  private int addTo(KeyBuilder into, TextRules rules) {
    int year = atDigit() ? digits(4) : expandedYear();
    boolean dashes = take('-');
    int month = digits(2);
    require(dashes == take('-'));
    int day = digits(2);
    require(month >= 1 && month <= 12 && day >= 1);
    if (failed || day > Month.of(month).length(Year.isLeap(year))) {
      return 0;
    }
    LocalDate date = LocalDate.of(year, month, day);
    LocalTime time = null;
    if (take('T') || take(' ') || take('t')) {
      time = time();
    } else if (!dashes && atDigit()) {
      time = time();
    }
    ZoneOffset offset = at < end ? offset() : null;
    // A ZonedDateTime prints its zone after the offset.
    require(at == end || (offset != null && text[at] == '[' && text[end - 1] == ']'));
    return failed ? 0 : TimeValues.add(into, date, time, offset, rules);
  }

  /** A year before 0 or after 9999 has a sign. */
  private int expandedYear() {
    int sign = take('-') ? -1 : 1;
    require(sign < 0 || take('+'));
    int year = digits(4);
    for (int more = 0; more < 5 && atDigit(); more++) {
      year = 10 * year + digits(1);
    }
    require(at < end && text[at] == '-');
    return sign * year;
  }

  private LocalTime time() {
    int hour = digits(at + 1 < end && text[at + 1] == ':' ? 1 : 2);
    boolean colons = take(':');
    int minute = digits(2);
    int second = !colons || take(':') ? digits(2) : 0;
    int nanos = 0;
    if (take('.') || take(',')) {
      require(atDigit());
      for (int unit = 100_000_000; unit > 0 && atDigit(); unit /= 10) {
        nanos += unit * digits(1);
      }
    }
    // The JDK and browsers put a narrow space before AM and PM.
    at += at < end && Blanks.is(text[at]) ? 1 : 0;
    boolean afternoon = take('P') || take('p');
    if (afternoon || take('A') || take('a')) {
      require((take('M') || take('m')) && hour >= 1 && hour <= 12);
      hour = hour % 12 + (afternoon ? 12 : 0);
      take(' ');
    }
    require(hour < 24 && minute < 60 && second < 60);
    return failed ? LocalTime.MIDNIGHT : LocalTime.of(hour, minute, second, nanos);
  }

  private ZoneOffset offset() {
    if (take('Z') || take('z')) {
      return ZoneOffset.UTC;
    }
    if (take('U') || take('G')) {
      require(text[at - 1] == 'U' ? take('T') && take('C') : take('M') && take('T'));
      if (at == end) {
        return ZoneOffset.UTC;
      }
    }
    int sign = take('-') ? -1 : 1;
    require(sign < 0 || take('+'));
    int hours = digits(at + 1 == end || (at + 1 < end && text[at + 1] == ':') ? 1 : 2);
    int minutes = take(':') || atDigit() ? digits(2) : 0;
    int seconds = take(':') ? digits(2) : 0;
    return failed
        ? ZoneOffset.UTC
        : ZoneOffset.ofHoursMinutesSeconds(sign * hours, sign * minutes, sign * seconds);
  }

  private int digits(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      if (!atDigit()) {
        failed = true;
        return 0;
      }
      value = 10 * value + text[at++] - '0';
    }
    return value;
  }

  private boolean atDigit() {
    return at < end && text[at] >= '0' && text[at] <= '9';
  }

  private boolean take(char wanted) {
    boolean found = at < end && text[at] == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean holds) {
    failed |= !holds;
  }
}
