package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.value.text.notation.AmountSum;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** How plainly the text of a row says that it is a total. */
public enum TotalLabel {
  /** The row has nothing but numbers and empty cells. */
  NO_TEXT,
  /** It has text, and none speaks of a total. */
  OTHER_TEXT,
  /** A cell has such a word among others, as both "Total sales" and "Total Recall" do. */
  MENTIONED,
  /** A cell says no more than that, as "Grand total:" and "Summe 2024" do. */
  PLAIN;

  private static final String WORD =
      "(?:(?:sub|sous|grand)-?)?totals?|sum|summe|gesamt(?:summe|betrag|ergebnis)?|insgesamt|zusammen|tota(?:al|le|lt|ux)|razem|ogółem|celkem|összesen|yhteensä|i alt|toplam|итого|всего|合計|総計|合计|总计|總計|합계|총계";

  /** These are also people's names. */
  private static final String WEAK_WORD = "summa|suma|somme|soma";

  private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
  private static final Pattern ALONE =
      Pattern.compile(
          "\\P{L}*(?:(?:grand|sub|net|gross|overall|report) )?(?:"
              + WORD
              + ")(?: (?:sum|amount|général|general|geral))?(?: \\(.*\\)| for .*|\\P{L}*)",
          FLAGS);
  private static final Pattern AMONG_OTHERS =
      Pattern.compile("(?<!\\p{L})(?:" + WORD + "|" + WEAK_WORD + ")(?!\\p{L})", FLAGS);
  private static final int LONGEST = 60;

  /** The plainest label among a row's cells. */
  public static TotalLabel of(List<String> cells) {
    // Without a number, a row of several texts has nothing to be the total of.
    if (cells.stream().noneMatch(AmountSum::isAmount)
        && cells.stream().filter(TotalLabel::isText).count() > 1) {
      return OTHER_TEXT;
    }
    return cells.stream().map(TotalLabel::of).max(Comparator.naturalOrder()).orElse(NO_TEXT);
  }

  public static boolean isText(String cell) {
    return !cell.isBlank() && !AmountSum.isAmount(cell);
  }

  private static TotalLabel of(String cell) {
    if (!isText(cell)) {
      return NO_TEXT;
    } else if (cell.length() > LONGEST || !AMONG_OTHERS.matcher(cell).find()) {
      return OTHER_TEXT;
    }
    return ALONE.matcher(cell).matches() ? PLAIN : MENTIONED;
  }
}
