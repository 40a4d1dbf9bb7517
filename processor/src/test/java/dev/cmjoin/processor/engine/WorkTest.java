package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.QueryProfile;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the plans promise about work, checked on the profile's counts. */
class WorkTest {
  private static final int N = 2000;
  private static final Compiled GRAPH =
      Graphs.compile(
          """
      @Cmcq("Q(count(distinct a, b, c, d, e)) :- E(a, b), E(b, c), E(c, d), E(d, e)") long paths();
      @Cmcq("Q(a) :- E(a, b), E(b, c), E(c, d), E(d, _)") List<Integer> starts();
      @Cmcq("Q(a, b, c, d) :- E(a, b), E(b, c), E(c, d), d > 100000") List<Walk> deadEnds();
      @Cmcq(value = "Q(a, b, c, d) :- E(a, b), E(b, c), E(c, d), d > 100000", order = {"a", "b", "c", "d"}) List<Walk> deadEndsLast();
      @Cmcq("Q(count(distinct a, b, c)) :- E(a, b), E(b, c), E(a, c)") long triangles();
      @Cmcq("Q(a) :- E(a, :b)") List<Integer> into(int b);
      @Cmcq("Q(a, b) :- E(a, b), b in :some") List<Pair> intoAny(List<Integer> some);
      @Cmcq("Q(a, b) :- E(a, b) order by b desc limit 3") List<Pair> top();
      @Cmcq("Q(a, b) :- E(_, a), E(_, b), b = next(a)") List<Pair> neighbours();
      @Cmcq("Q(a, b) :- E(_, a), E(_, b), next(a) = previous(b)") List<Pair> twoApart();
      @Cmcq("Q(a) :- E(a, b), inverse(b) > 0") List<Integer> failing();
      @Cmcq("Q(count(distinct a, b, c, d, e, f)) :- E(x, a), E(x, b), E(x, c), E(x, d), E(x, e), E(x, f), x = 0") long tooMany();
      @Cmcq("U(a, b) :- E(a, b); U(a, b) :- E(b, a); U(a, b) :- E(a, b), a < b; Q(count(*)) :- U(_a, _b)") long united();
      record Walk(int a, int b, int c, int d) {}
      java.util.concurrent.atomic.AtomicInteger CALLS = new java.util.concurrent.atomic.AtomicInteger();
      static int next(int x) { CALLS.incrementAndGet(); return x + 1; }
      static int previous(int x) { return x - 1; }
      static int inverse(int x) { return 1000000 / x; }
      """);

  private final AtomicReference<QueryProfile> profile = new AtomicReference<>();

  private Instance graph(Stream<String> edges) {
    return Graphs.builder(GRAPH, edges)
        .with("parallelism", 1)
        .with("profiler", (Consumer<QueryProfile>) profile::set)
        .build();
  }

  private long steps() {
    return profile.get().intermediateTuples();
  }

  @Test
  void anAcyclicCountCostsItsInput() {
    assertThat(graph(Graphs.star(N)).call("paths")).isEqualTo((long) N * N * N + (long) N * N);
    assertThat(steps()).isAtMost(12 * N);
    assertThat(GRAPH.report("test.Graph").at("/queries/0/workBound").asText()).isEqualTo("1");
  }

  @Test
  void variablesThatAreNotReturnedStopAtTheFirstMatch() {
    assertThat((List<?>) graph(Graphs.star(N)).call("starts")).hasSize(N + 1);
    assertThat(steps()).isAtMost(12 * N);
  }

  @Test
  void deadEndsArePaidForOnce() {
    Instance graph = graph(Stream.concat(Graphs.star(N), Stream.of("1,100001")));
    for (String method : List.of("deadEnds", "deadEndsLast")) {
      assertThat((List<?>) graph.call(method)).hasSize(N);
      assertThat(steps()).isAtMost(12 * N);
    }
  }

  @Test
  void aStarHasNoQuadraticStepTowardsItsTriangles() {
    assertThat(graph(Graphs.star(N)).call("triangles")).isEqualTo(0L);
    assertThat(steps()).isAtMost(6 * N);
  }

  @Test
  void aLookUpCostsItsAnswer() {
    Instance graph = graph(Graphs.star(N));
    assertThat((List<?>) graph.call("into", 7)).containsExactly(0);
    assertThat(steps()).isEqualTo(1);
    assertThat((List<?>) graph.call("intoAny", Arrays.asList(7, null, 9, 7, -5))).hasSize(2);
    assertThat(steps()).isEqualTo(4);
    assertThat((List<?>) graph.call("top")).hasSize(3);
    assertThat(steps()).isAtMost(8);
  }

  @Test
  void aJoinedCallRunsOncePerValue() throws Exception {
    AtomicInteger calls = (AtomicInteger) GRAPH.load("test.Graph").getField("CALLS").get(null);
    Instance graph = graph(Graphs.spokes(N));
    for (String method : List.of("neighbours", "twoApart")) {
      calls.set(0);
      assertThat((List<?>) graph.call(method)).hasSize(method.equals("neighbours") ? N - 1 : N - 2);
      assertThat(calls.get()).isEqualTo(N);
      assertThat(steps()).isAtMost(3 * N);
    }
  }

  @Test
  void aCallThatThrowsNamesTheQueryAndTheArguments() {
    Instance graph = graph(Graphs.star(N));
    RuntimeException failure =
        assertThrows(dev.cmjoin.runtime.CmjoinException.class, () -> graph.call("failing"));
    assertThat(failure).hasMessageThat().startsWith("Graph.failing() called inverse(0)");
    assertThat(failure).hasCauseThat().isInstanceOf(ArithmeticException.class);
  }

  @Test
  void aCountThatOverflowsIsAnError() {
    Instance graph = graph(Graphs.spokes(N));
    assertThat(assertThrows(dev.cmjoin.runtime.CmjoinException.class, () -> graph.call("tooMany")))
        .hasMessageThat()
        .contains("does not fit long");
  }

  @Test
  void theProfileSetsTheRowsBesideTheBound() {
    Instance graph = graph(Graphs.spokes(N));
    graph.call("top");
    assertThat(profile.get().query()).isEqualTo("Graph.top");
    assertThat(profile.get().loops().stream().map(QueryProfile.Loop::variable))
        .containsExactly("b", "a")
        .inOrder();
    assertThat(profile.get().rows()).isEqualTo(3);
    assertThat(profile.get().boundAtN()).isEqualTo((double) N);
    assertThat(profile.get().indexTime()).isGreaterThan(Duration.ZERO);
    graph.call("top");
    assertThat(profile.get().indexTime()).isEqualTo(Duration.ZERO);
  }

  @Test
  void theRowLimitOfAUnionIsOnItsDistinctRows() {
    assertThat(
            Graphs.builder(GRAPH, Graphs.star(N)).with("rowLimit", 2L * N).build().call("united"))
        .isEqualTo(2L * N);
    Instance tight = Graphs.builder(GRAPH, Graphs.spokes(N)).with("rowLimit", 2L * N - 1).build();
    assertThat(assertThrows(dev.cmjoin.runtime.CmjoinException.class, () -> tight.call("united")))
        .hasMessageThat()
        .contains("row limit");
  }
}
