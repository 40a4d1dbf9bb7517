package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.value.encode.Blanks;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers with a decimal point or comma, and with any usual mark between thousands. */
final class NumberNotation extends Notation {

  private final int prescribed;
  private char[] plain = new char[32];

  NumberNotation(@Nullable Locale locale) {
    prescribed =
        locale == null
            ? NEUTRAL
            : DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ','
                ? SECOND
                : FIRST;
  }

  @Override
  int addPlain(KeyBuilder into, char[] text, int from, int to, int convention) {
    boolean negative = text[from] == '-';
    int start = negative ? from + 1 : from;
    long unscaled = 0;
    int mark = -1;
    for (int at = start; at < to; at++) {
      char c = text[at];
      if (isDigit(c)) {
        unscaled = 10 * unscaled + (c - '0');
      } else if (mark < 0 && convention != NEUTRAL && c == decimalMark(convention)) {
        mark = at;
      } else {
        return 0;
      }
    }
    int digits = to - start - (mark < 0 ? 0 : 1);
    if (digits > into.mostPlainDigits()) {
      return mark < 0 || convention == FIRST ? into.add(text, from, to - from) : 0;
    }
    return digits == 0
        ? 0
        : into.addDecimal(negative ? -unscaled : unscaled, mark < 0 ? 0 : to - mark - 1);
  }

  @Override
  int conventions(char[] text, int from, int to) {
    int point = rewrite(text, from, to, FIRST);
    int comma = rewrite(text, from, to, SECOND);
    // Where the two differ, one drops a mark that the other keeps.
    return point == comma ? NEUTRAL : (point < 0 ? 0 : FIRST) | (comma < 0 ? 0 : SECOND);
  }

  @Override
  int add(KeyBuilder into, char[] text, int from, int to, int convention) {
    int length = rewrite(text, from, to, convention);
    return length < 0 ? into.add(text, from, to - from) : into.add(plain, 0, length);
  }

  /** Leaves the number in {@link #plain} and returns its length, or -1 if it is none. */
  private int rewrite(char[] text, int from, int to, int convention) {
    if (plain.length < to - from) {
      plain = new char[to - from];
    }
    int length = 0;
    int at = from;
    if (text[at] == '-' || text[at] == '−' || text[at] == '+') {
      plain[length++] = text[at++] == '+' ? '+' : '-';
    }
    int sign = length;
    char thousands = 0;
    int run = 0;
    for (; at < to; at++) {
      char c = text[at];
      if (isDigit(c)) {
        plain[length++] = c;
        run++;
      } else if (c == decimalMark(BOTH - convention) || c == '\'' || c == '’' || Blanks.is(c)) {
        // Groups of two are Indian: 12,34,567. With points they would be a version or an address.
        boolean fits =
            thousands == 0
                ? run >= 1 && run <= 3 && plain[sign] != '0'
                : c == thousands && (run == 3 || (run == 2 && c == ','));
        if (!fits) {
          return -1;
        }
        thousands = c;
        run = 0;
      } else {
        break;
      }
    }
    if (thousands != 0 && run != 3) {
      return -1;
    }
    if (at < to && text[at] == decimalMark(convention)) {
      plain[length++] = '.';
      for (at++; at < to && isDigit(text[at]); at++, run++) {
        plain[length++] = text[at];
      }
    }
    if (run == 0 || (at < to && (thousands != 0 || !isExponent(text, at, to)))) {
      return -1;
    }
    System.arraycopy(text, at, plain, length, to - at);
    return length + to - at;
  }

  private static boolean isExponent(char[] text, int from, int to) {
    int first =
        from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
    int at = first;
    while (at < to && isDigit(text[at])) {
      at++;
    }
    return (text[from] == 'e' || text[from] == 'E') && at > first && at == to;
  }

  private static char decimalMark(int convention) {
    return convention == FIRST ? '.' : ',';
  }

  @Override
  int prescribed() {
    return prescribed;
  }

  @Override
  boolean needsProof(char[] text, int from, int to, char separator) {
    // Text that fits both conventions has its one mark before the last three digits.
    return separator != ',' || text[to - 4] != '.';
  }

  @Override
  String describe(int convention) {
    return convention == FIRST
        ? "a decimal point or commas between thousands"
        : "a decimal comma or points between thousands";
  }

  @Override
  String remedy() {
    return "withLocale(Locale.US) or withLocale(Locale.GERMANY)";
  }
}
