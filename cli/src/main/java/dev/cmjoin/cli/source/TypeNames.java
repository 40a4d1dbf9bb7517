package dev.cmjoin.cli.source;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.runtime.value.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The value types as flags spell them, and as the compiler and the runtime know them. */
public final class TypeNames {
  private static final List<ValueType<?>> TYPES =
      List.of(
          ValueType.STRING,
          ValueType.INT,
          ValueType.LONG,
          ValueType.DECIMAL,
          ValueType.DOUBLE,
          ValueType.BOOLEAN,
          ValueType.DATE,
          ValueType.DATE_TIME,
          ValueType.INSTANT,
          ValueType.OFFSET_DATE_TIME,
          ValueType.UUID);

  private TypeNames() {}

  /** The type of a short name such as {@code decimal}, or of Java's. */
  public static ScalarType parse(String word) {
    for (ValueType<?> type : TYPES) {
      if (Stream.of(shortName(type), type.toString(), inCompiler(type).simpleName())
          .anyMatch(word::equalsIgnoreCase)) {
        return inCompiler(type);
      }
    }
    throw Fault.wrongCall(
        "There is no type `%s`.%s"
            .formatted(
                word,
                Wording.suggest(word, TYPES.stream().map(TypeNames::shortName).toList(), "types")));
  }

  private static String shortName(ValueType<?> type) {
    return type.equals(ValueType.STRING)
        ? "text"
        : type.kind().name().replace("_", "").toLowerCase(Locale.ROOT);
  }

  public static ScalarType inCompiler(ValueType<?> type) {
    return ScalarType.of(ScalarType.Kind.valueOf(type.kind().name()));
  }

  /** An open type is text. */
  public static ValueType<?> inRuntime(ScalarType type) {
    return TYPES.stream()
        .filter(each -> each.kind().name().equals(type.kind().name()))
        .findFirst()
        .orElseThrow();
  }
}
