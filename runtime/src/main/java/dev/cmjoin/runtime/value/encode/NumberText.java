package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.util.Locale;

/** Reads numbers as XML and JSON spell them. Those of up to 18 digits allocate nothing. */
final class NumberText {
  private NumberText() {}

  static int add(KeyBuilder into, char[] text, int from, int to) {
    boolean negative = text[from] == '-';
    int start = negative || text[from] == '+' ? from + 1 : from;
    long unscaled = 0;
    int point = -1;
    for (int at = start; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        unscaled = 10 * unscaled + digit;
      } else if (text[at] == '.' && point < 0) {
        point = at;
      } else {
        return addUnusual(into, new String(text, from, to - from));
      }
    }
    int digits = to - start - (point < 0 ? 0 : 1);
    if (digits == 0 || digits > Keys.MOST_DIGITS) {
      return addUnusual(into, new String(text, from, to - from));
    }
    return into.addDecimal(negative ? -unscaled : unscaled, point < 0 ? 0 : to - point - 1);
  }

  private static int addUnusual(KeyBuilder into, String text) {
    boolean isDouble = into.type.kind() == ValueType.Kind.DOUBLE;
    if (isDouble) {
      Double named =
          switch (text.toLowerCase(Locale.ROOT)) {
            case "nan" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> null;
          };
      if (named != null) {
        return into.addValue(named);
      }
    }
    try {
      // Double.parseDouble alone would also take 1d, 1f and hexadecimal.
      BigDecimal exact = new BigDecimal(text);
      if (!isDouble) {
        return into.addDecimal(exact);
      }
      double nearest = Double.parseDouble(text);
      return Double.isInfinite(nearest)
          ? into.refuse("is too large for a double; declare it as BigDecimal")
          : into.addValue(nearest);
    } catch (NumberFormatException e) {
      return into.refuse("is not a number, as the type " + into.type + " requires");
    }
  }
}
