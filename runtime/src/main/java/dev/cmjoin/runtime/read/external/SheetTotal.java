package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.read.csv.TotalLabel;
import dev.cmjoin.runtime.value.text.notation.AmountSum;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the columns of a sheet as they pass, to tell by CSV's rules whether the last row is a
 * total.
 */
final class SheetTotal {
  private static final int TERMS_BEYOND_CHANCE = 3;

  enum Verdict {
    DATA(""),
    TOTAL(""),
    SUMS("has sums of the rows above it"),
    LABEL("is labelled as a total, but its numbers are not known to be the sums above it");

    final String finding;

    Verdict(String finding) {
      this.finding = finding;
    }
  }

  private final List<String> names;
  private final boolean[] isDeclaredNumber;
  private final AmountSum[] sums;

  /** Takes the header, and the indexes of the columns that the record declares as numbers. */
  SheetTotal(List<String> names, Set<Integer> numeric) {
    this.names = names;
    isDeclaredNumber = new boolean[names.size()];
    numeric.forEach(index -> isDeclaredNumber[index] = true);
    sums = new AmountSum[names.size()];
    Arrays.setAll(sums, unused -> new AmountSum());
  }

  void add(List<? extends @Nullable Object> cells) {
    for (int i = 0; i < Math.min(cells.size(), sums.length); i++) {
      Object cell = cells.get(i);
      if (cell instanceof Number || (isDeclaredNumber[i] && cell instanceof String)) {
        char[] text = cell.toString().toCharArray();
        sums[i].add(text, 0, text.length);
      }
    }
  }

  Verdict judge(List<? extends @Nullable Object> row) {
    List<String> cells =
        IntStream.range(0, sums.length)
            .mapToObj(i -> i < row.size() ? SheetHeader.text(row.get(i)) : "")
            .toList();
    TotalLabel label = TotalLabel.of(cells);
    if (label == TotalLabel.OTHER_TEXT) {
      return Verdict.DATA;
    }
    LongSummaryStatistics terms = terms(cells);
    boolean allAreSums = terms.getMin() >= 0;
    long most = terms.getMax();
    boolean hasGap =
        IntStream.range(0, sums.length)
            .anyMatch(i -> cells.get(i).isEmpty() && !names.get(i).isEmpty());
    if (label == TotalLabel.NO_TEXT) {
      return (hasGap ? most > 1 : allAreSums && most >= TERMS_BEYOND_CHANCE)
          ? Verdict.SUMS
          : Verdict.DATA;
    }
    long texts = cells.stream().filter(TotalLabel::isText).count();
    long needed = label == TotalLabel.PLAIN ? Math.min(texts, 2) : hasGap ? 2 : TERMS_BEYOND_CHANCE;
    if (allAreSums && most >= needed) {
      return Verdict.TOTAL;
    }
    return most > 1 ? Verdict.SUMS : label == TotalLabel.PLAIN ? Verdict.LABEL : Verdict.DATA;
  }

  /** For each amount that counts, how many terms it is the sum of, or -1. */
  private LongSummaryStatistics terms(List<String> cells) {
    int[] amounts =
        IntStream.range(0, sums.length).filter(i -> AmountSum.isAmount(cells.get(i))).toArray();
    boolean anyDeclared = IntStream.of(amounts).anyMatch(i -> isDeclaredNumber[i]);
    return IntStream.of(amounts)
        .filter(i -> isDeclaredNumber[i] || !anyDeclared)
        .mapToLong(
            i -> {
              long count = sums[i].termsOf(cells.get(i));
              // The third of some numbered rows is the sum of the first two.
              return count == 2
                      && cells.get(i).equals("3")
                      && names.subList(0, i).stream().allMatch(String::isEmpty)
                  ? -1
                  : count;
            })
        .summaryStatistics();
  }
}
