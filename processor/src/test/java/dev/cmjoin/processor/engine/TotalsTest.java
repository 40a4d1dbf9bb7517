package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A stored value is compared with a total or a mean by its id. */
class TotalsTest {
  private static final Compiled GRAPH =
      Graphs.compile(
          """
          String MEAN = "Mean(avg(b)) :- E(_, b), b >= :least; ";
          @Cmcq(MEAN + "Q(a) :- E(a, b), Mean(m), a = 2 or b > m order by a") List<Integer> above(int least);
          @Cmcq(MEAN + "Q(a) :- E(a, b), Mean(m), a = 0 or m >= b order by a") List<Integer> atMost(int least);
          @Cmcq(MEAN + "Q(a) :- E(a, b), Mean(m), a = 0 or not (b < m * 2 - 9) order by a") List<Integer> notBelow(int least);
          @Cmcq(MEAN + "Q(a) :- E(a, b), Mean(m), a = 0 or b > coalesce(m, 8) order by a") List<Integer> withDefault(int least);
          """);

  private final Instance graph =
      Graphs.builder(GRAPH, Stream.of("1,4", "2,5", "3,7", "4,9", "5,10")).build();

  @Test
  void aMeanMayEqualAValueOrLieBetweenTwo() {
    assertThat(graph.call("above", 0)).isEqualTo(List.of(2, 4, 5));
    assertThat(graph.call("atMost", 0)).isEqualTo(List.of(1, 2, 3));
    assertThat(graph.call("atMost", 7)).isEqualTo(List.of(1, 2, 3));
    assertThat(graph.call("notBelow", 0)).isEqualTo(List.of(2, 3, 4, 5));
    assertThat(graph.call("notBelow", 7)).isEqualTo(List.of(4, 5));
  }

  @Test
  void noComparisonWithTheMeanOfNothingHolds() {
    assertThat(graph.call("above", 11)).isEqualTo(List.of(2));
    assertThat(graph.call("atMost", 11)).isEqualTo(List.of());
    assertThat(graph.call("notBelow", 11)).isEqualTo(List.of(1, 2, 3, 4, 5));
    assertThat(graph.call("withDefault", 11)).isEqualTo(List.of(4, 5));
  }
}
