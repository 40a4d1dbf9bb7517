package dev.cmjoin.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the reports show them. */
public final class Figures {
  private static final MathContext DIGITS = new MathContext(3);

  private Figures() {}

  /** Three digits, or a dash for NaN. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    BigDecimal rounded = threeDigits(value);
    return Math.abs(value) >= 1000 ? exact(rounded.doubleValue()) : rounded.toPlainString();
  }

  static BigDecimal threeDigits(double value) {
    BigDecimal rounded = new BigDecimal(value, DIGITS);
    return rounded.setScale(rounded.scale() + DIGITS.getPrecision() - rounded.precision());
  }

  static String exact(double count) {
    return Double.isNaN(count) ? "-" : String.format(Locale.ROOT, "%,.0f", count);
  }

  static double rows(Row row) {
    return row.answer().map(answer -> (double) answer.rows()).orElse(Double.NaN);
  }
}
