package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.ValueType.Kind;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/**
 * Reads ISO 8601 dates and times, with the liberties that databases take: a blank for the {@code
 * T}, and offsets such as {@code +01}, {@code +0100} and {@code UTC}. Written out because {@code
 * DateTimeFormatter} fills a map for each value.
 */
final class TimeText {
  private final char[] text;
  private final int end;
  private int at;

  private TimeText(char[] text, int from, int to) {
    this.text = text;
    this.at = from;
    this.end = to;
  }

  static int add(KeyBuilder into, char[] text, int from, int to) {
    try {
      return new TimeText(text, from, to).addTo(into);
    } catch (DateTimeException e) {
      String example =
          switch (into.type.kind()) {
            case DATE -> "2024-12-31";
            case DATE_TIME -> "2024-12-31T23:59:00";
            default -> "2024-12-31T23:59:00Z";
          };
      return into.refuse("is not a valid " + into.type + " such as " + example);
    }
  }

  private int addTo(KeyBuilder into) {
    int year = digits(4);
    boolean dashes = take('-');
    int month = digits(2);
    require(dashes == take('-'));
    LocalDate date = LocalDate.of(year, month, digits(2));
    LocalTime time = take('T') || take(' ') || take('t') ? time() : LocalTime.MIDNIGHT;
    ZoneOffset offset = at < end ? offset() : null;
    require(at == end);
    Kind kind = into.type.kind();
    if (kind == Kind.DATE) {
      return time.equals(LocalTime.MIDNIGHT)
          ? into.addKey(date.toEpochDay(), 0)
          : into.refuse(
              "has a time of day; declare it as "
                  + (offset == null ? "LocalDateTime" : "Instant or OffsetDateTime"));
    }
    if (kind == Kind.DATE_TIME) {
      return offset == null
          ? into.addValue(LocalDateTime.of(date, time))
          : into.refuse("has an offset from UTC; declare it as Instant or OffsetDateTime");
    }
    return offset == null
        ? into.refuse("has no offset from UTC; declare it as LocalDateTime")
        : into.addValue(OffsetDateTime.of(date, time, offset));
  }

  private LocalTime time() {
    int hour = digits(at + 1 < end && text[at + 1] == ':' ? 1 : 2);
    require(take(':'));
    int minute = digits(2);
    int second = take(':') ? digits(2) : 0;
    int nanos = 0;
    if (take('.') || take(',')) {
      require(atDigit());
      for (int unit = 100_000_000; unit > 0 && atDigit(); unit /= 10) {
        nanos += unit * digits(1);
      }
    }
    take(' ');
    boolean afternoon = take('P') || take('p');
    if (afternoon || take('A') || take('a')) {
      require((take('M') || take('m')) && hour >= 1 && hour <= 12);
      hour = hour % 12 + (afternoon ? 12 : 0);
      take(' ');
    }
    return LocalTime.of(hour, minute, second, nanos);
  }

  private ZoneOffset offset() {
    if (take('Z') || take('z')) {
      return ZoneOffset.UTC;
    }
    if (take('U') || take('G')) {
      require(text[at - 1] == 'U' ? take('T') && take('C') : take('M') && take('T'));
      return ZoneOffset.UTC;
    }
    int sign = take('-') ? -1 : 1;
    require(sign < 0 || take('+'));
    int hours = digits(2);
    int minutes = take(':') || atDigit() ? digits(2) : 0;
    int seconds = take(':') ? digits(2) : 0;
    return ZoneOffset.ofHoursMinutesSeconds(sign * hours, sign * minutes, sign * seconds);
  }

  private int digits(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      require(atDigit());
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

  private static void require(boolean holds) {
    if (!holds) {
      throw new DateTimeException("not ISO 8601");
    }
  }
}
