package dev.cmjoin.excel;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cells that store a date in ISO 8601, as all dates of Strict Open XML are. FastExcel refuses their
 * type, so a {@link PlainCopy} turns them into text with a mark, and this turns that back.
 */
final class IsoDates {
  /** A noncharacter, which Unicode keeps for such internal use. */
  private static final char MARK = '\uFDD0';

  private static final Pattern TAG =
      Pattern.compile("(<(?:\\w+:)?c(?: [^<>]*?)? t=\")d\"|<(?:\\w+:)?v>|</(?:\\w+:)?c>");
  private static final Pattern PARTS =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)?(?:T?(\\d\\d:[\\d:]+)(\\.\\d{1,99})?(Z|[+-][\\d:]+)?)?");

  private boolean inDateCell;

  /** Marks the dates in the next piece of a sheet. No tag may be cut. */
  String mark(String xml) {
    if (!inDateCell && !xml.contains("t=\"d\"")) {
      return xml;
    }
    return TAG.matcher(xml)
        .replaceAll(
            tag -> {
              boolean isItsValue = inDateCell && tag.group().endsWith("v>");
              inDateCell =
                  tag.group(1) != null && !xml.startsWith("/", xml.indexOf('>', tag.end()) - 1);
              return tag.group(1) != null
                  ? "$1str\""
                  : isItsValue ? "$0&#" + (int) MARK + ";" : "$0";
            });
  }

  static boolean isMarked(String text) {
    return !text.isEmpty() && text.charAt(0) == MARK;
  }

  /** The date or time of a marked text, or the text if it is neither, as a duration is. */
  static Object read(String marked) {
    String text = marked.substring(1).strip();
    Matcher parts = PARTS.matcher(text);
    try {
      return text.isEmpty() || !parts.matches() ? text : of(parts);
    } catch (DateTimeException refusedWhenItIsConverted) {
      return text;
    }
  }

  private static Object of(Matcher parts) {
    if (parts.group(2) == null) {
      return LocalDate.parse(parts.group(1));
    }
    // Excel spells out the error of its double, which it rounds to milliseconds when it reads.
    Duration fraction =
        Duration.ofMillis(
            new BigDecimal(parts.group(3) == null ? "0" : parts.group(3))
                .setScale(3, RoundingMode.HALF_UP)
                .unscaledValue()
                .longValue());
    LocalTime time = LocalTime.parse(parts.group(2));
    if (parts.group(1) == null) {
      return time.plus(fraction);
    }
    LocalDateTime local = LocalDate.parse(parts.group(1)).atTime(time).plus(fraction);
    return parts.group(4) == null ? local : local.atZone(ZoneOffset.of(parts.group(4)));
  }
}
