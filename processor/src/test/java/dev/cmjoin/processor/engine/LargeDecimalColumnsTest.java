package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums over so many distinct decimals that a trie keeps a copy of them. */
class LargeDecimalColumnsTest {
  private static final String SOURCE =
      """
      package test;

      import dev.cmjoin.annotations.*;
      import dev.cmjoin.runtime.*;
      import java.math.BigDecimal;

      @CmcqRepository
      public interface Ledger {
        record Entry(int day, BigDecimal amount) {}
        record Totals(BigDecimal sum, BigDecimal mean, BigDecimal squares) {}
        Table<Entry> entries();

        @Cmcq("Q(sum(amount), avg(amount), sum(amount * amount)) :- entries[day, amount], day > 0")
        Totals totals();
      }
      """;
  private static final Compiled LEDGER = Compiled.of("test.Ledger", SOURCE);

  /**
   * The last amount fits an int, a long, or neither; or it is so near the others that every
   * possible amount gets an id.
   */
  @ParameterizedTest
  @ValueSource(strings = {"-21474836.48", "21474836.48", "1e30", "2000.00"})
  void sumsAreExact(String last) {
    StringBuilder csv = new StringBuilder("day,amount\n");
    List<BigDecimal> counted = new ArrayList<>();
    for (int row = 0; row <= 50_000; row++) {
      BigDecimal amount =
          row == 50_000 ? new BigDecimal(last) : BigDecimal.valueOf(row * 7919L % 50_021 - 100, 2);
      boolean isNull = row % 11 == 0;
      csv.append(row % 3).append(',').append(isNull ? "" : amount.toPlainString()).append('\n');
      if (!isNull && row % 3 > 0) {
        counted.add(amount);
      }
    }
    BigDecimal sum = counted.stream().reduce(BigDecimal.ZERO, BigDecimal::add);

    Instance ledger =
        LEDGER
            .builder("test.Ledger")
            .with("entries", Table.csv(Input.text(csv.toString())))
            .build();
    List<Object> totals = new Instance(ledger.call("totals")).components();

    assertThat((BigDecimal) totals.get(0)).isEqualToIgnoringScale(sum);
    assertThat((BigDecimal) totals.get(1))
        .isEqualToIgnoringScale(
            sum.divide(BigDecimal.valueOf(counted.size()), MathContext.DECIMAL128));
    assertThat((BigDecimal) totals.get(2))
        .isEqualToIgnoringScale(
            counted.stream().map(each -> each.pow(2)).reduce(BigDecimal.ZERO, BigDecimal::add));
  }
}
