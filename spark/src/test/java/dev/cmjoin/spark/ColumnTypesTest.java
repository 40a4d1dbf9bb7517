package dev.cmjoin.spark;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Each value type, from Spark's own types and back, where Spark would round or sort otherwise. */
class ColumnTypesTest {
  @CmcqRepository
  @OnSpark
  interface Values {
    record Cells(
        int small,
        double real,
        BigDecimal exact,
        boolean flag,
        LocalDate day,
        LocalDateTime local,
        Instant instant,
        OffsetDateTime offset,
        UUID id,
        TimeUnit unit) {}

    record Word(String word) {}

    record Price(BigDecimal price) {}

    Table<Cells> cells();

    Table<Word> words();

    Table<Price> prices();

    @Cmcq(
        "Q(small, real, exact, flag, day, local, instant, offset, id, unit) :- cells(small, real, exact, flag, day, local, instant, offset, id, unit)")
    List<Cells> all();

    @Cmcq("Q(word) :- words(word) order by word")
    List<String> sorted();

    @Cmcq("Q(count(distinct price)) :- prices(price)")
    long distinctPrices();

    @Cmcq("Q(avg(price)) :- prices(price)")
    BigDecimal mean();
  }

  private static final List<String> WORDS =
      Arrays.asList("\uFFFD", "\uD83D\uDE00", "a", null, "é", "Z");

  private final ColumnTypesTest_ValuesSpark values =
      ColumnTypesTest_ValuesSpark.builder(Sessions.local())
          .cells(
              Sessions.local()
                  .sql(
                      """
                      SELECT 7Y small, 0.1F real, 1.50BD exact, true flag, DATE'1582-10-10' day, TIMESTAMP'1969-12-31 23:59:59.000001' local,
                        '2020-01-01T00:00:00.123456789Z' instant, TIMESTAMP'2020-01-01 01:00:00' `offset`,
                        'ffffffff-0000-0000-0000-000000000001' id, 'HOURS' unit
                      """))
          .words(
              Frames.ofText(
                  List.of("word"), WORDS.stream().map(Collections::<Object>singletonList).toList()))
          .prices(
              Frames.ofText(
                  List.of("price"),
                  List.of(
                      List.of("1.0"),
                      List.of("1e40"),
                      List.of("1.000"),
                      List.of("1"),
                      List.of("0.5"),
                      List.of("0.50"))))
          .cells(5)
          .build();

  @Test
  void everyTypeComesBackExactly() {
    assertThat(values.all().collectAsList())
        .containsExactly(
            new Values.Cells(
                7,
                0.1,
                new BigDecimal("1.50"),
                true,
                LocalDate.of(1582, 10, 10),
                LocalDateTime.parse("1969-12-31T23:59:59.000001"),
                Instant.parse("2020-01-01T00:00:00.123456789Z"),
                OffsetDateTime.parse("2020-01-01T01:00Z"),
                UUID.fromString("ffffffff-0000-0000-0000-000000000001"),
                TimeUnit.HOURS));
  }

  @Test
  void stringsSortAsInJavaWithNullsLast() {
    assertThat(values.sorted().collectAsList())
        .isEqualTo(WORDS.stream().sorted(Comparator.nullsLast(Comparator.naturalOrder())).toList());
  }

  @Test
  void decimalsMeetByValueAndKeepAllDigits() {
    assertThat(values.distinctPrices().first()).isEqualTo(3);
    assertThat(values.mean().first())
        .isEquivalentAccordingToCompareTo(new BigDecimal("1.666666666666666666666666666666667e39"));
  }
}
