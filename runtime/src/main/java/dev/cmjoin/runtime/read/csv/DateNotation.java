package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.value.encode.Blanks;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.ResolverStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Dates in the usual spellings with a full year, perhaps before a time, or by the user's patterns.
 */
final class DateNotation extends Notation {
  private static final int ISO_LENGTH = 10;
  private static final int NAMED = -1;
  private static final int WEEKDAY = 13;

  private final List<DateTimeFormatter> patterns = new ArrayList<>();
  private final Locale locale;
  private final int prescribed;
  private @Nullable Map<String, Integer> months;

  // The three parts of the date that was split last: their numbers, their digits, and their end.
  private final int[] parts = new int[3];
  private final int[] digits = new int[3];
  private int rest;
  private char[] iso = new char[64];

  DateNotation(CsvOptions options) {
    locale = Objects.requireNonNullElse(options.locale(), Locale.ENGLISH);
    prescribed = options.locale() == null ? NEUTRAL : orderOf(locale);
    for (String pattern : options.datePatterns()) {
      // Only strict parsing refuses 31 April, and it wants an era for yyyy.
      patterns.add(
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(pattern)
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(locale)
              .withResolverStyle(ResolverStyle.STRICT));
    }
  }

  /** A locale that puts the year first says nothing of dates that put it last. */
  private static int orderOf(Locale locale) {
    String pattern =
        DateTimeFormatterBuilder.getLocalizedDateTimePattern(
            FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
    return pattern.startsWith("d") ? FIRST : pattern.startsWith("M") ? SECOND : NEUTRAL;
  }

  @Override
  int addPlain(KeyBuilder into, char[] text, int from, int to, int convention) {
    if (!patterns.isEmpty()) {
      String cell = new String(text, from, to - from);
      return into.add(byPattern(cell));
    }
    boolean isIso =
        to - from >= ISO_LENGTH
            && text[from + 4] == '-'
            && text[from + 7] == '-'
            && isDigit(text[from + 2])
            && isDigit(text[from + 1])
            && isDigit(text[from + 5])
            && isDigit(text[from + 9])
            && (to - from == ISO_LENGTH || text[from + ISO_LENGTH] != ',');
    return isIso ? into.add(text, from, to - from) : 0;
  }

  /** The value in ISO 8601, or the cell itself if no pattern fits. */
  private String byPattern(String cell) {
    for (DateTimeFormatter pattern : patterns) {
      try {
        TemporalAccessor parsed = pattern.parse(cell);
        LocalTime time = parsed.query(TemporalQueries.localTime());
        if (time == null
            && (parsed.isSupported(ChronoField.HOUR_OF_AMPM)
                || parsed.isSupported(ChronoField.MINUTE_OF_HOUR))) {
          continue; // hh with no AM or PM: midnight would be a guess.
        }
        LocalDateTime local =
            LocalDate.from(parsed).atTime(time == null ? LocalTime.MIDNIGHT : time);
        ZoneId zone = parsed.query(TemporalQueries.offset());
        zone = zone == null ? parsed.query(TemporalQueries.zone()) : zone;
        return zone == null ? local.toString() : local.atZone(zone).toOffsetDateTime().toString();
      } catch (DateTimeException ignored) {
        // The next pattern may fit.
      }
    }
    return cell;
  }

  @Override
  int conventions(char[] text, int from, int to) {
    if (!split(text, from, to)
        || digits[2] != 4
        || digits[0] == NAMED
        || digits[1] == NAMED
        || parts[0] == parts[1]) {
      return NEUTRAL;
    }
    return (exists(parts[0], parts[1]) ? FIRST : 0) | (exists(parts[1], parts[0]) ? SECOND : 0);
  }

  private boolean exists(int day, int month) {
    return month >= 1
        && month <= 12
        && day >= 1
        && day <= Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(parts[2]));
  }

  @Override
  int add(KeyBuilder into, char[] text, int from, int to, int convention) {
    if (!split(text, from, to)) {
      return into.add(text, from, to - from);
    }
    boolean yearFirst = digits[0] == 4;
    boolean monthFirst = digits[0] == NAMED || (digits[1] != NAMED && convention == SECOND);
    if (iso.length < ISO_LENGTH + to - rest) {
      iso = new char[ISO_LENGTH + to - rest];
    }
    write(parts[yearFirst ? 0 : 2], 0, 4);
    write(parts[!yearFirst && monthFirst ? 0 : 1], 5, 7);
    write(parts[yearFirst ? 2 : monthFirst ? 1 : 0], 8, ISO_LENGTH);
    iso[4] = '-';
    iso[7] = '-';
    System.arraycopy(text, rest, iso, ISO_LENGTH, to - rest);
    return into.add(iso, 0, ISO_LENGTH + to - rest);
  }

  private void write(int number, int from, int to) {
    for (int at = to - 1, left = number; at >= from; at--, left /= 10) {
      iso[at] = (char) ('0' + left % 10);
    }
  }

  /** Whether the text starts with a day, a month and a year of four digits, in some order. */
  private boolean split(char[] text, int from, int to) {
    int at = from;
    for (int part = 0; part < 3; part++) {
      while (at > from && at < to && ("./-,".indexOf(text[at]) >= 0 || Blanks.is(text[at]))) {
        at++;
      }
      int start = at;
      for (parts[part] = 0; at < to && isDigit(text[at]); at++) {
        parts[part] = 10 * parts[part] + text[at] - '0';
      }
      digits[part] = at - start;
      if (at == start) {
        while (at < to && Character.isLetter(text[at])) {
          at++;
        }
        parts[part] = month(new String(text, start, at - start));
        digits[part] = parts[part] == 0 || parts[part] == WEEKDAY ? 0 : NAMED;
        part -= parts[part] == WEEKDAY && start == from ? 1 : 0;
      } else if (part < 2
          && at + 2 < to
          && Character.isLetter(text[at])
          && !Character.isLetter(text[at + 2])) {
        at += List.of("st", "nd", "rd", "th").contains(new String(text, at, 2)) ? 2 : 0;
      }
    }
    rest = at < to && text[at] == ',' ? at + 1 : at;
    boolean dayAndMonth =
        isSmall(1) ? isSmall(0) || digits[0] == NAMED : isSmall(0) && digits[1] == NAMED;
    return digits[0] == 4
        ? isSmall(2) && (isSmall(1) || digits[1] == NAMED)
        : digits[2] == 4 && dayAndMonth;
  }

  private boolean isSmall(int part) {
    return digits[part] == 1 || digits[part] == 2;
  }

  /**
   * The number of a month's name in English or the locale's language, {@link #WEEKDAY} for a day's,
   * or 0.
   */
  private int month(String name) {
    if (months == null) {
      months = new HashMap<>(Map.of("sept", 9));
      for (Locale language : List.of(Locale.ENGLISH, locale)) {
        for (TextStyle style :
            List.of(
                TextStyle.FULL,
                TextStyle.FULL_STANDALONE,
                TextStyle.SHORT,
                TextStyle.SHORT_STANDALONE)) {
          for (Month month : Month.values()) {
            months.put(key(month.getDisplayName(style, language)), month.getValue());
          }
          for (DayOfWeek day : DayOfWeek.values()) {
            months.putIfAbsent(key(day.getDisplayName(style, language)), WEEKDAY);
          }
        }
      }
    }
    return months.getOrDefault(key(name), 0);
  }

  private static String key(String name) {
    return name.replace(".", "").toLowerCase(Locale.ROOT);
  }

  @Override
  int prescribed() {
    return prescribed;
  }

  @Override
  boolean needsProof(char[] text, int from, int to, char separator) {
    return true;
  }

  @Override
  String describe(int convention) {
    return convention == FIRST ? "the day first" : "the month first";
  }

  @Override
  String remedy() {
    return "withDatePattern(\"d/M/yyyy\"), or the like, or withLocale(...)";
  }
}
