package dev.cmjoin.cli.describe;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Encoded;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import dev.cmjoin.runtime.value.text.Evidence;
import dev.cmjoin.runtime.value.text.ValueReader;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the values of a column or a path are like.
 *
 * @param count how many there are, without the missing ones
 * @param type the narrowest that reads them all, and loses nothing of them
 * @param isUnique whether none is missing, and all differ both as text and as what they can be read
 *     as
 */
public record Profile(
    int count, int distinct, ValueType<?> type, boolean isUnique, List<String> samples) {
  private static final int SAMPLES = 3;
  private static final List<ValueType<?>> NARROWEST_FIRST =
      List.of(
          ValueType.INT,
          ValueType.LONG,
          ValueType.DECIMAL,
          ValueType.DOUBLE,
          ValueType.BOOLEAN,
          ValueType.DATE,
          ValueType.DATE_TIME,
          ValueType.INSTANT,
          ValueType.UUID);

  /** Of texts. {@code ids} has one for each row or node, and 0 where there is no value. */
  static Profile ofText(int[] ids, Dictionary<?> values, TextRules rules) {
    int[] distinct = distinct(ids);
    List<String> texts =
        IntStream.of(distinct)
            .mapToObj(id -> values.get(id).toString())
            .filter(text -> !text.isBlank())
            .toList();
    boolean isUnique = texts.size() == ids.length;
    for (ValueType<?> type : texts.isEmpty() ? List.<ValueType<?>>of() : NARROWEST_FIRST) {
      int converted = distinctAs(type, texts, rules);
      isUnique &= converted < 0 || converted == ids.length;
      if (converted >= 0 && texts.stream().allMatch(text -> suits(type, text))) {
        return of(ids, distinct, values, type, isUnique);
      }
    }
    return of(ids, distinct, values, ValueType.STRING, isUnique);
  }

  /** Of values whose type their file declares. */
  static Profile ofTyped(int[] ids, Dictionary<?> values, ValueType<?> type) {
    int[] distinct = distinct(ids);
    return of(ids, distinct, values, type, distinct.length == ids.length);
  }

  private static Profile of(
      int[] ids, int[] distinct, Dictionary<?> values, ValueType<?> type, boolean isUnique) {
    return new Profile(
        (int) IntStream.of(ids).filter(id -> id != 0).count(),
        distinct.length,
        type,
        isUnique && ids.length > 1,
        IntStream.of(ids)
            .filter(id -> id != 0)
            .distinct()
            .limit(SAMPLES)
            .mapToObj(values::get)
            .map(
                value ->
                    value instanceof BigDecimal number ? number.toPlainString() : value.toString())
            .toList());
  }

  private static int[] distinct(int[] ids) {
    int[] sorted = ids.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, sorted.length)
        .filter(at -> sorted[at] != 0 && (at == 0 || sorted[at] != sorted[at - 1]))
        .map(at -> sorted[at])
        .toArray();
  }

  /** The readers take more than is meant: 007 is a code, 12.00 an amount, and F no boolean. */
  private static boolean suits(ValueType<?> type, String text) {
    boolean isCode =
        text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
    return switch (type.kind()) {
      case INT, LONG ->
          !isCode
              && (text.chars().allMatch(Character::isDigit)
                  || !text.matches(".*([.,](\\d{1,2}|\\d{4,})\\D*|\\.000)"));
      case DECIMAL, DOUBLE -> !isCode;
      case BOOLEAN -> text.length() > 1;
      default -> true;
    };
  }

  /**
   * How many values the texts are as this type, by the readers' own rules; or -1 if they do not all
   * convert.
   */
  private static int distinctAs(ValueType<?> type, List<String> texts, TextRules rules) {
    ValueReader reader = new ValueReader(type, rules, false, () -> 0);
    int[] ids = new int[texts.size()];
    for (int at = 0; at < ids.length; at++) {
      ids[at] = reader.add(texts.get(at));
      if (ids[at] == ValueBuilder.BAD) {
        return -1;
      }
    }
    Evidence evidence = reader.evidence(place -> "");
    if (reader.fault(evidence) != null
        || !reader.settle(evidence, (place, value, problem) -> {}).isEmpty()) {
      return -1;
    }
    return distinct(
            Encoded.merge(type, false, List.of(reader.values()))
                .ids(List.of(new Chunk(reader.values(), ids, ids.length))))
        .length;
  }
}
