package dev.cmjoin.cli.query;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.source.TypeNames;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.ScalarType;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * A query with what is given for it.
 *
 * @param parameters the values of each parameter, as text; several for one that stands after {@code
 *     in}
 * @param types by the name of a variable or a parameter, or as {@code table.column}
 * @param isReused whether the parameters and types also serve other queries, so that some may be
 *     left over
 */
public record Question(
    String text,
    Map<String, List<String>> parameters,
    Map<String, ScalarType> types,
    boolean isReused) {
  /** Takes parameters and types as {@code name=value}. */
  public static Question of(
      String text, List<String> parameters, List<String> types, boolean isReused) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    parameters.stream()
        .map(each -> split("--param", each, "name=value"))
        .forEach(
            pair ->
                values
                    .computeIfAbsent(pair.getKey(), unused -> new ArrayList<>())
                    .add(pair.getValue()));
    Map<String, ScalarType> declared = new LinkedHashMap<>();
    types.stream()
        .map(each -> split("--type", each, "variable=type"))
        .forEach(pair -> declared.put(pair.getKey(), TypeNames.parse(pair.getValue())));
    return new Question(text, values, declared, isReused);
  }

  private static Map.Entry<String, String> split(String flag, String given, String wanted) {
    int sign = given.indexOf('=');
    if (sign < 1) {
      throw Fault.wrongCall("%s takes %s, but is given \"%s\".".formatted(flag, wanted, given));
    }
    return Map.entry(given.substring(0, sign).replaceAll("^:|`", ""), given.substring(sign + 1));
  }

  /** The value of a parameter, in the type that the compiler has settled on. */
  Object argument(Parameter parameter) {
    List<Object> values =
        Objects.requireNonNull(parameters.get(parameter.name())).stream()
            .map(value -> convert(parameter, value))
            .toList();
    if (!parameter.collection() && values.size() > 1) {
      throw Fault.wrongCall(
          "The parameter `%s` is given %d values. Give one, or write `in :%1$s`."
              .formatted(parameter.name(), values.size()));
    }
    return parameter.collection() ? values : values.get(0);
  }

  private static Object convert(Parameter parameter, String text) {
    try {
      return switch (parameter.type().kind()) {
        case INT -> Integer.valueOf(text);
        case LONG -> Long.valueOf(text);
        case DECIMAL -> new BigDecimal(text);
        case DOUBLE -> Double.valueOf(text);
        case BOOLEAN ->
            Optional.ofNullable(Map.of("true", true, "false", false).get(text))
                .orElseThrow(IllegalArgumentException::new);
        case DATE -> LocalDate.parse(text);
        case DATE_TIME -> LocalDateTime.parse(text);
        case INSTANT -> Instant.parse(text);
        case OFFSET_DATE_TIME -> OffsetDateTime.parse(text);
        case UUID -> UUID.fromString(text);
        default -> text;
      };
    } catch (IllegalArgumentException | DateTimeException e) {
      throw Fault.wrongCall(
          "The parameter `%s` is of the type %s, and \"%s\" is no such value. Write numbers as 1234.5, dates as 2024-02-29 and times as 2024-02-29T13:45:00, or declare another type with --type."
              .formatted(parameter.name(), parameter.type().unboxed().simpleName(), text));
    }
  }
}
