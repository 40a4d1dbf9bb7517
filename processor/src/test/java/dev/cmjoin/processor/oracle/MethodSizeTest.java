package dev.cmjoin.processor.oracle;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.annotations.Mode;
import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Sketch;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** HotSpot leaves a long method to its interpreter, so none may be generated. */
class MethodSizeTest {
  static final int MOST_BYTES = 8000;

  private static final String ALL = each(0, 25, i -> "x" + i);
  private static final String CHAIN = each(1, 25, i -> "R(x%d, x%d)".formatted(i - 1, i));
  private static final String ROW = "R(" + ALL + ")";

  static Stream<String> queriesOf25Variables() {
    return Stream.of(
        "Q(" + ALL + ") :- " + CHAIN,
        "Q(x0, x24) :- " + CHAIN + ", R(x24, x0) order by x24 desc limit 3",
        "Q(x12, count(distinct " + each(0, 12, i -> "x" + 2 * i) + ")) :- " + CHAIN,
        "Q("
            + ALL
            + ") :- "
            + each(2, 25, i -> "R(x%d, x%d), R(x%d, x%2$d)".formatted(i - 1, i, i - 2)),
        "Q("
            + ALL
            + ") :- "
            + ROW
            + ", "
            + each(1, 25, i -> "x%d < x%d".formatted(i - 1, i))
            + " order by "
            + ALL,
        "Q(" + ALL + ") :- " + ROW + ", " + each(0, 25, i -> "not S(x" + i + ")"),
        "Q("
            + each(0, 25, i -> "min(x%1$d), count(x%1$d), count(distinct x%1$d)".formatted(i))
            + ") :- "
            + ROW,
        "Q(" + ALL + ") :- S(x0), " + each(1, 25, i -> "optional R(x0, x" + i + ")"),
        "Q(" + ALL + ") :- " + ALL.replace(", ", "//"),
        "Q(" + ALL + ") :- //a[" + ALL + "]",
        "Q(" + ALL + ") :- //a[" + each(0, 25, i -> "//b" + i + "/x" + i) + "]",
        "Q(" + ALL + ") :- //a[" + each(0, 25, i -> "x" + i + "?") + "]");
  }

  @ParameterizedTest
  @MethodSource("queriesOf25Variables")
  void aQueryOf25Variables(String query) {
    List<Mode> modes = query.contains("//") ? List.of(Mode.NODES, Mode.PATHS) : List.of(Mode.AUTO);
    for (Mode mode : modes) {
      assertSmall(
          Sketch.of(query).option("mode = Mode." + mode).quiet().compile("-Acmjoin.maxSize=200"));
    }
  }

  @Test
  void fieldsThatAreSetInStagesCanReadACollection() {
    String query =
        "Q(x0) :- x0 in :ids, x59 > 0, " + each(1, 60, i -> "edges(x%d, x%d)".formatted(i - 1, i));
    Compiled compiled =
        Compiled.of(
            "test.Chain",
            """
            package test;
            import dev.cmjoin.annotations.*;
            @CmcqRepository
            interface Chain {
              record Edge(int from, int to) {}
              dev.cmjoin.runtime.Table<Edge> edges();
              @Cmcq("%s") java.util.List<Integer> starts(java.util.Set<Integer> ids);
            }
            """
                .formatted(query),
            "-Acmjoin.maxSize=200");
    assertThat(compiled.generatedSources().get("test/ChainImpl.java")).contains("this.givenIds = ");
    assertSmall(compiled);
  }

  @Test
  void aRepositoryOfManyQueriesAndSources() {
    String members =
        IntStream.range(0, 120)
            .mapToObj(
                """
                Table<Row> table%1$d();
                @Cmcq("Q(c) :- table%1$d(a, b), //item%1$d[@id = a, kind/@name = b, c]")
                java.util.List<String> query%1$d();
                """
                    ::formatted)
            .collect(Collectors.joining());
    assertSmall(
        Compiled.of(
            "test.Many",
            """
            package test;
            import dev.cmjoin.annotations.*;
            import dev.cmjoin.runtime.*;
            @CmcqRepository
            interface Many {
              record Row(String a, String b) {}
              Tree tree();
              %s
            }
            """
                .formatted(members)));
  }

  private static void assertSmall(Compiled compiled) {
    assertThat(compiled.generatedSources()).isNotEmpty();
    compiled
        .methodSizes()
        .forEach((method, bytes) -> assertWithMessage(method).that(bytes).isAtMost(MOST_BYTES));
  }

  private static String each(int from, int to, IntFunction<String> item) {
    return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(", "));
  }
}
