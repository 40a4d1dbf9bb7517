package dev.cmjoin.runtime;

import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a CSV file leaves open; most files need none of it. Immutable: {@code
 * CsvOptions.defaults().withLocale(Locale.GERMANY)} makes a changed copy.
 *
 * @param separator between cells, or null to find it from the header
 * @param quote around cells, or null if every quote is text
 * @param escape before a quote inside a quoted cell, or null if such quotes are only doubled
 * @param charset of files with no byte-order mark, or null to tell it from the bytes
 * @param locale of numbers and dates, or null to settle each column from its values
 * @param datePatterns as for {@link DateTimeFormatter}, tried in order
 * @param nullMarkers cells that stand for no value, as an empty one does
 * @param header whether files have one; if not, their columns are the record's, in order
 */
public record CsvOptions(
    @Nullable Character separator,
    @Nullable Character quote,
    @Nullable Character escape,
    @Nullable Charset charset,
    @Nullable Locale locale,
    List<String> datePatterns,
    List<String> nullMarkers,
    boolean header) {
  private static final CsvOptions DEFAULTS =
      new CsvOptions(null, '"', null, null, null, List.of(), List.of(), true);

  /** Refuses marks that clash and patterns that are not valid. Start from {@link #defaults}. */
  public CsvOptions {
    Set<Character> taken = new HashSet<>(List.of('\n', '\r'));
    for (Character mark : Arrays.asList(separator, quote, escape)) {
      if (mark != null && !taken.add(mark)) {
        throw new IllegalArgumentException(
            "the separator, quote and escape must differ from each other and from line ends");
      }
    }
    datePatterns = List.copyOf(datePatterns);
    nullMarkers = List.copyOf(nullMarkers);
    for (String pattern : datePatterns) {
      DateTimeFormatter unused = DateTimeFormatter.ofPattern(pattern);
    }
  }

  /** Expects a header and double quotes, and finds out all else. */
  public static CsvOptions defaults() {
    return DEFAULTS;
  }

  /** A copy with this separator. Comma, tab, semicolon and pipe are found without it. */
  public CsvOptions withSeparator(char separator) {
    return new CsvOptions(
        separator, quote, escape, charset, locale, datePatterns, nullMarkers, header);
  }

  /** A copy for files that put another character than {@code "} around cells. */
  public CsvOptions withQuote(char quote) {
    return new CsvOptions(
        separator, quote, escape, charset, locale, datePatterns, nullMarkers, header);
  }

  /** A copy for files in which every quote is text, as in many with tabs. */
  public CsvOptions withoutQuotes() {
    return new CsvOptions(
        separator, null, escape, charset, locale, datePatterns, nullMarkers, header);
  }

  /** A copy in which, inside quotes, this character before a quote or itself makes that text. */
  public CsvOptions withEscape(char escape) {
    return new CsvOptions(
        separator, quote, escape, charset, locale, datePatterns, nullMarkers, header);
  }

  /** A copy with this charset. A byte-order mark still overrules it. */
  public CsvOptions withCharset(Charset charset) {
    return new CsvOptions(
        separator, quote, escape, charset, locale, datePatterns, nullMarkers, header);
  }

  /** A copy with this locale's decimal mark, order of day and month, and names of months. */
  public CsvOptions withLocale(Locale locale) {
    return new CsvOptions(
        separator, quote, escape, charset, locale, datePatterns, nullMarkers, header);
  }

  /** A copy that reads dates and times by the first of these patterns that fits, or as ISO 8601. */
  public CsvOptions withDatePattern(String... patterns) {
    return new CsvOptions(
        separator, quote, escape, charset, locale, List.of(patterns), nullMarkers, header);
  }

  /** A copy in which cells such as {@code NA} are null, in every column. Letter case counts. */
  public CsvOptions withNullMarkers(String... markers) {
    return new CsvOptions(
        separator, quote, escape, charset, locale, datePatterns, List.of(markers), header);
  }

  /** A copy for files whose first row is data. */
  public CsvOptions withoutHeader() {
    return new CsvOptions(
        separator, quote, escape, charset, locale, datePatterns, nullMarkers, false);
  }
}
