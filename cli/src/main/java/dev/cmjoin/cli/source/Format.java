package dev.cmjoin.cli.source;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of file that are read. */
public enum Format {
  CSV("csv", "tsv", "psv", "tab"),
  JSON("json", "ndjson", "jsonl", "geojson"),
  XML("xml"),
  PARQUET("parquet", "parq"),
  EXCEL("xlsx", "xlsm");

  private static final Pattern PACKED = Pattern.compile("(?i)\\.(gz|zip|zst|bz2|xz)$");

  /** A JSON array starts with a value, and a header such as {@code [id],name} does not. */
  private static final Pattern JSON_START =
      Pattern.compile("\\{|\\[\\s*([\\[\\]{\"\\d-]|true|false|null|$)|//|/\\*");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  Format(String... endings) {
    this.endings = List.of(endings);
  }

  List<String> endings() {
    return endings;
  }

  /** By its name or one of its endings, in any letter case. */
  static Optional<Format> named(String word) {
    return Stream.of(values())
        .filter(
            format ->
                format.name().equalsIgnoreCase(word)
                    || format.endings.contains(word.toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  static Optional<Format> ofFile(String name) {
    String plain = PACKED.matcher(name).replaceAll("");
    return plain.contains(".")
        ? named(plain.substring(plain.lastIndexOf('.') + 1))
        : Optional.empty();
  }

  /** A file's name without its endings. */
  static String stem(String name) {
    return PACKED.matcher(name).replaceAll("").replaceAll("(?<=.)\\.[^.]*$", "");
  }

  /** Tells by the first bytes. Byte-order marks and the zero bytes of UTF-16 are passed over. */
  static Format ofContent(byte[] start) {
    String raw = new String(start, StandardCharsets.ISO_8859_1);
    String text =
        raw.replace("\0", "")
            .replaceAll("^(\u00EF\u00BB\u00BF|\u00FF\u00FE|\u00FE\u00FF)?\\s*", "");
    if (raw.startsWith("PAR1")) {
      return PARQUET;
    } else if (raw.startsWith("PK\003\004")) {
      return EXCEL;
    }
    return text.startsWith("<") ? XML : JSON_START.matcher(text).lookingAt() ? JSON : CSV;
  }
}
