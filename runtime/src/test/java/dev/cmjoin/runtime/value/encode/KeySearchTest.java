package dev.cmjoin.runtime.value.encode;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.cmjoin.runtime.Edges.decimals;
import static dev.cmjoin.runtime.Edges.dictionary;

import dev.cmjoin.runtime.Edges;
import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.Units;
import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A dictionary is searched by its keys, with the answers that comparing the values would give. */
class KeySearchTest {
  @Test
  void everyTypeOfNumberIsFoundInEveryOther() {
    List<Object> probes = new ArrayList<>(List.of(0, 1, 3, -15, Integer.MAX_VALUE));
    Stream.of(Edges.LONGS, Edges.DOUBLES, Edges.DECIMALS).forEach(probes::addAll);
    for (Dictionary<?> dictionary :
        List.of(
            dictionary(ValueType.INT, List.of()),
            dictionary(ValueType.INT, List.of(-1, 0, 1, 2)),
            dictionary(ValueType.INT, List.of(Integer.MIN_VALUE, -15, 2, Integer.MAX_VALUE)),
            dictionary(ValueType.LONG, Edges.LONGS),
            dictionary(ValueType.LONG, List.of(Long.MAX_VALUE - 1, Long.MAX_VALUE)),
            dictionary(ValueType.LONG, List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1)),
            dictionary(ValueType.DOUBLE, Edges.DOUBLES),
            dictionary(ValueType.DECIMAL, decimals("-15 -0.01 0 0.1 1 1.01 2.5 92233720368547758")),
            dictionary(ValueType.DECIMAL, decimals("0.1 0.100000000000000001 0.5 1 -1")),
            dictionary(ValueType.DECIMAL, decimals("0.1 1 1e30")))) {
      check(dictionary, probes);
    }
  }

  @Test
  void timesAreFoundBetweenTheirMicroseconds() {
    List<Instant> probes = new ArrayList<>(List.of(Instant.MIN, Instant.MAX));
    LongStream.of(-1001, -1000, -1, 0, 1, 999, 1000, 1001)
        .mapToObj(Instant.EPOCH::plusNanos)
        .forEach(probes::add);
    check(
        dictionary(ValueType.INSTANT, List.of(probes.get(3), probes.get(5), probes.get(8))),
        probes);
    check(
        dictionary(ValueType.DATE, List.of(LocalDate.EPOCH, LocalDate.MAX)),
        List.of(LocalDate.MIN, LocalDate.EPOCH, LocalDate.ofEpochDay(1), LocalDate.MAX));
  }

  private static void check(Dictionary<?> dictionary, List<?> probes) {
    List<?> values = IntStream.range(1, dictionary.limit()).mapToObj(dictionary::get).toList();
    for (Object probe : probes) {
      int atLeast = 1 + (int) values.stream().filter(v -> ValueType.compare(v, probe) < 0).count();
      int above = 1 + (int) values.stream().filter(v -> ValueType.compare(v, probe) <= 0).count();
      int id = atLeast < above ? atLeast : 0;
      assertWithMessage("%s in %s", probe, values)
          .that(
              List.of(
                  dictionary.firstAtLeast(probe),
                  dictionary.firstAbove(probe),
                  dictionary.find(probe)))
          .isEqualTo(List.of(atLeast, above, id));
      if (probe instanceof Long number) {
        assertWithMessage("%s in %s", probe, values)
            .that(dictionary.findLong(number))
            .isEqualTo(id);
      }
    }
  }

  @Test
  void decimalsThatAllFitShareTheLargestScale() {
    Dictionary<BigDecimal> dictionary = dictionary(ValueType.DECIMAL, decimals("2 -0.25 1.5"));
    assertThat(dictionary.scale()).isEqualTo(2);
    assertThat(IntStream.of(1, 2, 3).mapToObj(dictionary.unitsOrWide()::at).toList())
        .containsExactly(-25L, 150L, 200L)
        .inOrder();
  }

  @Test
  void aFewOddDecimalsAreWideAndLeaveTheScaleAlone() {
    List<BigDecimal> values = new ArrayList<>(decimals("0.000000000333 1e3 1e30"));
    IntStream.rangeClosed(1, 100).forEach(cents -> values.add(BigDecimal.valueOf(cents, 2)));
    Dictionary<BigDecimal> dictionary = dictionary(ValueType.DECIMAL, values);
    Units units = dictionary.unitsOrWide();

    assertThat(dictionary.units()).isNull();
    assertThat(dictionary.scale()).isEqualTo(2);
    assertThat(IntStream.of(1, 2, 101, 102, 103).mapToObj(units::at).toList())
        .containsExactly(Dictionary.WIDE, 1L, 100L, 100_000L, Dictionary.WIDE)
        .inOrder();
  }
}
