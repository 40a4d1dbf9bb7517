package dev.cmjoin.runtime.value.text.notation;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.cmjoin.runtime.Percentages;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers with a decimal point or comma, any usual mark between thousands, and {@link Affixes}. */
public final class NumberNotation extends Notation {
  private static final int SURELY_EXACT_DIGITS = 15;
  private static final String HUNDREDTHS = "E-2";

  private final int prescribed;
  private final Affixes affixes = new Affixes();
  private char[] plain = new char[32];

  // Of the text that was taken apart last.
  private boolean isNumber;
  private boolean hasLonePoint;

  public NumberNotation(TextRules rules) {
    super(rules);
    Locale locale = rules.locale();
    prescribed =
        locale == null
            ? NEUTRAL
            : DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ','
                ? SECOND
                : FIRST;
  }

  @Override
  public int addPlain(KeyBuilder into, char[] text, int from, int to, int convention) {
    boolean negative = text[from] == '-';
    int start = negative ? from + 1 : from;
    long unscaled = 0;
    int end = start;
    for (int digit; end < to && (digit = text[end] - '0') >= 0 && digit <= 9; end++) {
      unscaled = 10 * unscaled + digit;
    }
    if (end == to && end > start && end - start <= SURELY_EXACT_DIGITS) {
      return into.addLong(negative ? -unscaled : unscaled);
    }
    int mark = -1;

    for (int at = end; at < to; at++) {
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
      return (mark < 0 || convention == FIRST) && digits < LONGEST_LITERAL
          ? NumberText.add(into, text, from, to)
          : 0;
    }
    return digits == 0
        ? 0
        : into.addDecimal(negative ? -unscaled : unscaled, mark < 0 ? 0 : to - mark - 1);
  }

  @Override
  public int conventions(char[] text, int from, int to) {
    if (!affixes.strip(text, from, to)) {
      isNumber = false;
      return NEUTRAL;
    }
    int point = rewrite(text, affixes.from, affixes.to, FIRST);
    int comma = rewrite(text, affixes.from, affixes.to, SECOND);
    isNumber = point >= 0 || comma >= 0;
    // Where the two differ, one drops a mark that the other keeps.
    if (point == comma || (affixes.percent && rules.percentages() == null)) {
      return NEUTRAL;
    } else if (point < 0 || comma < 0) {
      return point < 0 ? SECOND : FIRST;
    }
    // The one mark stands before the last three digits.
    // Prices seldom have three decimal places, so with a currency nothing is presumed.
    hasLonePoint = text[affixes.to - 4] == '.' && affixes.currency == null;
    return hasLonePoint && prescribed == NEUTRAL && !rules.medium().isCsv() ? FIRST : BOTH;
  }

  @Override
  public int add(KeyBuilder into, char[] text, int from, int to, int convention) {
    if (!isNumber) {
      return NumberText.add(into, text, from, to);
    } else if (affixes.percent && rules.percentages() == null) {
      return into.refuse(
          "has a percent sign. To say whether 12% is 12 or 0.12, use "
              + rules.option(
                  "withPercentages(Percentages.AS_WRITTEN) or withPercentages(Percentages.AS_FRACTION)"));
    }
    int length = rewrite(text, affixes.from, affixes.to, convention);
    if (affixes.percent && rules.percentages() == Percentages.AS_FRACTION) {
      HUNDREDTHS.getChars(0, HUNDREDTHS.length(), plain, length);
      length += HUNDREDTHS.length();
    }
    return NumberText.add(into, plain, 0, length);
  }

  /** The amount that a text is under a convention, or NaN if it is none or has a percent sign. */
  double approximate(char[] text, int from, int to, int convention) {
    boolean isAmount =
        to - from <= LONGEST_LITERAL && affixes.strip(text, from, to) && !affixes.percent;
    int length = isAmount ? rewrite(text, affixes.from, affixes.to, convention) : -1;
    return length < 0 ? Double.NaN : NumberInput.parseDouble(plain, 0, length, true);
  }

  /** Leaves the digits and the sign of the affixes in {@link #plain}. Gives the length, or -1. */
  private int rewrite(char[] text, int from, int to, int convention) {
    int room = 1 + to - from + HUNDREDTHS.length();
    if (plain.length < room) {
      plain = new char[room];
    }
    plain[0] = '-';
    int length = affixes.negative ? 1 : 0;
    int at = from;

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

  /** The mark before the fraction, under the first convention or the second. */
  public static char decimalMark(int convention) {
    return convention == FIRST ? '.' : ',';
  }

  @Override
  public int prescribed() {
    return prescribed;
  }

  @Override
  public boolean needsProof() {
    return !hasLonePoint || rules.medium() != TextRules.Medium.CSV_WITH_COMMAS;
  }

  @Override
  public boolean hasAffixes() {
    return isNumber && (affixes.currency != null || affixes.percent || affixes.isSignedAtEnd);
  }

  @Override
  public @Nullable String currency() {
    return isNumber ? affixes.currency : null;
  }

  @Override
  public String describe(int convention) {
    return convention == FIRST
        ? "a decimal point or commas between thousands"
        : "a decimal comma or points between thousands";
  }

  @Override
  public String remedy() {
    return rules.option("withLocale(Locale.US) or withLocale(Locale.GERMANY)");
  }
}
