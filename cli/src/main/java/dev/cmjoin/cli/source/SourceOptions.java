package dev.cmjoin.cli.source;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.processor.catalog.TreeSchema;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.NumericDates;
import dev.cmjoin.runtime.Percentages;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.ValueOptions;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the flags say of one source. */
public final class SourceOptions {
  private final SourceFlags flags;
  private final String source;
  private final Set<String> sources;

  SourceOptions(SourceFlags flags, String source, Set<String> sources) {
    this.flags = flags;
    this.source = source;
    this.sources = sources;
  }

  Optional<Format> format() {
    return last(flags.input)
        .map(
            word ->
                Format.named(word)
                    .orElseThrow(() -> wrong("--input", word, "csv, json, xml, parquet or xlsx")));
  }

  CsvOptions csv() {
    TableOptions values = table();
    try {
      return new CsvOptions(
          character("--separator", flags.separator).orElse(null),
          isSet("--no-quotes", flags.noQuotes)
              ? null
              : character("--quote", flags.quote).orElse('"'),
          character("--escape", flags.escape).orElse(null),
          parsed("--charset", flags.charset, "a charset, such as windows-1250", Charset::forName)
              .orElse(null),
          values.locale(),
          values.datePatterns(),
          values.nullMarkers(),
          !isSet("--no-header", flags.noHeader),
          values.zone(),
          values.percentages(),
          values.numericDates(),
          parsed("--footer-rows", flags.footerRows, "a number from 0", Integer::parseUnsignedInt)
              .orElse(null),
          isSet("--row-names", flags.rowNames));
    } catch (IllegalArgumentException e) {
      throw Fault.wrongCall(source + ": " + e.getMessage() + ".");
    }
  }

  TableOptions table() {
    return values(TableOptions.defaults());
  }

  TreeOptions tree() {
    return values(TreeOptions.defaults());
  }

  Optional<String> sheet() {
    return last(flags.sheet);
  }

  List<String> columns() {
    return names(flags.columns);
  }

  List<String> key() {
    return names(flags.key);
  }

  TreeSchema treeSchema() {
    Map<String, String> namespaces = new LinkedHashMap<>();
    for (String binding : own(flags.namespace)) {
      int sign = binding.indexOf('=');
      if (sign < 0) {
        throw wrong("--namespace", binding, "PREFIX=URI, or =URI for names without a prefix");
      }
      namespaces.put(binding.substring(0, sign), binding.substring(sign + 1));
    }
    return new TreeSchema(
        source, names(flags.single), names(flags.unique), names(flags.flat), namespaces, null);
  }

  private <O extends ValueOptions<O>> O values(O defaults) {
    O options = defaults.withNullMarkers(own(flags.nullMarker).toArray(String[]::new));
    try {
      options = options.withDatePattern(own(flags.datePattern).toArray(String[]::new));
    } catch (IllegalArgumentException e) {
      throw Fault.wrongCall(
          "--date-pattern takes a pattern such as d/M/yy. " + e.getMessage() + ".");
    }
    options =
        parsed("--locale", flags.locale, "a language tag, such as de-DE", SourceOptions::locale)
            .map(options::withLocale)
            .orElse(options);
    options =
        parsed("--zone", flags.zone, "a zone, such as Europe/Oslo or UTC", ZoneId::of)
            .map(options::withZone)
            .orElse(options);
    options =
        constant("--percentages", flags.percentages, Percentages.class)
            .map(options::withPercentages)
            .orElse(options);
    return constant("--numeric-dates", flags.numericDates, NumericDates.class)
        .map(options::withNumericDates)
        .orElse(options);
  }

  private static Locale locale(String tag) {
    Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
    if (Stream.of(Locale.getAvailableLocales())
        .noneMatch(
            known ->
                !known.getLanguage().isEmpty()
                    && known.getLanguage().equals(locale.getLanguage()))) {
      throw new IllegalArgumentException(tag);
    }
    return locale;
  }

  private <E extends Enum<E>> Optional<E> constant(String flag, List<String> given, Class<E> type) {
    String wanted =
        Stream.of(type.getEnumConstants())
            .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .collect(Collectors.joining(" or "));
    return parsed(
        flag,
        given,
        wanted,
        word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_')));
  }

  private Optional<Character> character(String flag, List<String> given) {
    return last(given)
        .map(text -> text.equals("tab") || text.equals("\\t") ? "\t" : text)
        .map(
            text -> {
              if (text.length() != 1) {
                throw wrong(flag, text, "one character");
              }
              return text.charAt(0);
            });
  }

  private <T> Optional<T> parsed(
      String flag, List<String> given, String wanted, Function<String, T> parser) {
    return last(given)
        .map(
            text -> {
              try {
                return parser.apply(text);
              } catch (IllegalArgumentException | DateTimeException e) {
                throw wrong(flag, text, wanted);
              }
            });
  }

  private boolean isSet(String flag, List<String> given) {
    for (String name : given) {
      if (!name.isEmpty() && !sources.contains(name)) {
        throw Fault.wrongCall(
            "%s=%s names no source.%s"
                .formatted(flag, name, Wording.suggest(name, sources, "sources")));
      }
    }
    return given.contains("") || given.contains(source);
  }

  private List<String> names(List<String> given) {
    return own(given).stream()
        .flatMap(list -> Stream.of(list.split(",", -1)))
        .map(String::strip)
        .toList();
  }

  private Optional<String> last(List<String> given) {
    return own(given).stream().reduce((earlier, later) -> later);
  }

  /** The values for this source by name, or else those for all. */
  private List<String> own(List<String> given) {
    List<String> named =
        given.stream()
            .filter(value -> value.startsWith(source + "="))
            .map(value -> value.substring(source.length() + 1))
            .toList();
    return !named.isEmpty()
        ? named
        : given.stream()
            .filter(value -> sources.stream().noneMatch(name -> value.startsWith(name + "=")))
            .toList();
  }

  private static Fault wrong(String flag, String given, String wanted) {
    return Fault.wrongCall("%s takes %s, but is given \"%s\".".formatted(flag, wanted, given));
  }
}
