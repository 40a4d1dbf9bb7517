package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.QueryCancelledException;
import dev.cmjoin.runtime.QueryProfile;
import dev.cmjoin.runtime.join.worker.EagerSplitting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What views and recursion promise about work and control, checked on the profile's counts. */
class RecursionTest {
  private static final int N = 3000;
  private static final Compiled GRAPH =
      Graphs.compile(
          """
      @Cmcq("R(x, y) :- E(x, y); R(x, z) :- R(x, y), E(y, z); Q(count(*)) :- R(:end, _)") long leftFrom(int end);
      @Cmcq("R(x, y) :- E(x, y); R(x, z) :- E(x, y), R(y, z); Q(count(*)) :- R(:end, _)") long rightFrom(long end);
      @Cmcq("R(x, y) :- E(x, y); R(x, z) :- R(x, y), R(y, z); Q(count(*)) :- R(:end, _)") long squaredFrom(int end);
      @Cmcq("R(x, y) :- E(x, y); R(x, z) :- R(x, y), E(y, z); Q(count(*)) :- R(_, :end)") long leftTo(int end);
      @Cmcq("R(x, y) :- E(x, y); R(x, z) :- R(x, y), R(y, z); Q(count(*)) :- R(_, :end)") long squaredTo(int end);
      @Cmcq("R(x, y) :- E(x, y); R(x, z) :- R(x, y), E(y, z); Q(count(*)) :- R(:a, m), R(m, :b)") long between(int a, int b);
      @Cmcq("S(x, x) :- E(x, _); S(x, y) :- E(p, x), S(p, q), E(q, y); Q(y) :- S(:of, y)") List<Integer> sameGeneration(int of);
      @Cmcq("A(0 as x); B(y) :- A(x), E(x, y); A(y) :- B(y), A(x), E(x, y); Q(count(*)) :- A(_)") long twoAtoms();
      @Cmcq("D(x, y, min(1)) :- E(x, y); D(x, z, min(a + b)) :- D(x, y, a), D(y, z, b); Q(sum(d)) :- D(_, _, d)") long allDistances();
      @Cmcq("L(x, min(x)) :- E(x, _); L(y, min(l)) :- L(x, l), E(x, y); Q(l, count(*)) :- L(_, l)") List<Degree> labels();
      @Cmcq("D(0 as x, min(0)); D(y, min(d + (x * y) % 97 + 1)) :- D(x, d), E(x, y); Q(sum(d)) :- D(_, d)") long shortest();

          @Cmcq("D(:start as x, min(0)); D(y, min(d + (x + y) % 97)) :- D(x, d), E(x, y); Q(sum(d)) :- D(_, d)")
          long shortestFrom(int start);
      @Cmcq("D(0 as x, min(0.0)); D(y, min(d + (x * y) % 97 + 1.0)) :- D(x, d), E(x, y); Q(sum(d)) :- D(_, d)") long shortestInDecimals();
      @Cmcq("D(0 as x, max(0)); D(y, max(d + 1)) :- D(x, d), E(x, y), x < y; Q(max(d)) :- D(_, d)") Long longest();
      @Cmcq("Out(a, count(b)) :- E(a, b); Q(b, n) :- E(:a, b), Out(b, n)") List<Degree> degreesAfter(int a);
      @Cmcq("F(a, b) :- E(a, b); F(a, b) :- E(b, a); Q(b) :- F(:a, b)") List<Integer> friends(int a);
      @Cmcq("Q(a, max(b)) :- E(a, b); Q(b, max(a)) :- E(a, b) order by a") List<Pair> greatestNeighbours();
      @Cmcq("V(a, counted(a)) :- E(a, _); Q(count(*)) :- V(_, n), V(n, _)") long usedTwice();
      @Cmcq("Q(a, counted(a)) :- E(a, _)") List<Pair> fresh();
      @Materialized @Cmcq("Q(a, counted(a)) :- E(a, _)") List<Pair> stored();
      @Cmcq("Q(b) :- stored[a = :a, b]") int fromStored(int a);
      @SuppressWarnings("cmjoin:unbounded") @Cmcq("N(0 as n); N(n + 1) :- N(n); Q(count(*)) :- N(_)") long endless();
      @Cmcq("N(0 as n); N(n + 1) :- N(n), n < :last; Q(count(*)) :- N(_)") long upTo(int last);
      java.util.concurrent.atomic.AtomicInteger CALLS = new java.util.concurrent.atomic.AtomicInteger();
      static int counted(int x) { CALLS.incrementAndGet(); return x + 1; }
      """);

  private final AtomicReference<QueryProfile> profile = new AtomicReference<>();

  private Instance builder(Stream<String> edges) {
    return Graphs.builder(GRAPH, edges).with("profiler", (Consumer<QueryProfile>) profile::set);
  }

  private static Stream<String> chain(int edges) {
    return IntStream.range(0, edges).mapToObj(node -> node + "," + (node + 1));
  }

  private long steps() {
    return profile.get().intermediateTuples();
  }

  private static AtomicInteger calls() throws ReflectiveOperationException {
    AtomicInteger calls = (AtomicInteger) GRAPH.load("test.Graph").getField("CALLS").get(null);
    calls.set(0);
    return calls;
  }

  @Test
  void aBoundEndCostsWhatItReachesHoweverTheClosureIsWritten() {
    Instance graph = builder(chain(N)).build();
    for (String query : List.of("leftFrom", "rightFrom", "squaredFrom", "leftTo", "squaredTo")) {
      // The first call may build a view that is kept as an index.
      graph.call(query, 0);
      for (int reached : new int[] {10, N}) {
        assertWithMessage(query)
            .that(graph.call(query, query.endsWith("To") ? reached : N - reached))
            .isEqualTo((long) reached);
        assertWithMessage(query).that(steps()).isAtMost(8L * reached);
      }
    }
    assertThat(graph.call("rightFrom", 1L << 40)).isEqualTo(0L);
  }

  @Test
  void eachUseOfAClosureGetsItsOwnBoundEnd() {
    assertThat(builder(chain(N)).build().call("between", 5, 20)).isEqualTo(14L);
    assertThat(steps()).isAtMost(8L * N);
  }

  @Test
  void aQuestionIsPassedOnThroughTheRounds() {
    Instance tree =
        builder(IntStream.range(2, 1 << 12).mapToObj(node -> node / 2 + "," + node)).build();
    assertThat(tree.call("sameGeneration", 5)).isEqualTo(List.of(4, 5, 6, 7));
    assertThat(steps()).isAtMost(100);
  }

  @Test
  void aRoundCostsItsNewRowsAlsoWithTwoAtomsOfTheCycle() {
    assertThat(builder(chain(N)).build().call("twoAtoms")).isEqualTo(N + 1L);
    assertThat(steps()).isAtMost(10L * N);
  }

  @Test
  void minEndsOnACycle() {
    int size = 60;
    Instance ring =
        builder(IntStream.range(0, size).mapToObj(node -> node + "," + (node + 1) % size)).build();
    assertThat(ring.call("allDistances")).isEqualTo((long) size * size * (size + 1) / 2);
    assertThat(ring.call("labels").toString()).isEqualTo("[Degree[a=0, edges=60]]");
  }

  /** A square of streets in both directions, whose corners have scattered numbers. */
  private static List<int[]> grid(int side) {
    List<int[]> edges = new ArrayList<>();
    for (int at = 0; at < side * side; at++) {
      for (int next :
          new int[] {
            at % side == side - 1 ? -1 : at + 1, at + side < side * side ? at + side : -1
          }) {
        if (next >= 0) {
          edges.add(new int[] {at * 7919 % (side * side), next * 7919 % (side * side)});
          edges.add(new int[] {next * 7919 % (side * side), at * 7919 % (side * side)});
        }
      }
    }
    return edges;
  }

  @Test
  void theBestValuesGoFirstSoThatFewAreFollowedInVain() {
    List<int[]> edges = grid(100);
    long[] distances = new long[100 * 100];
    Arrays.fill(distances, 1, distances.length, Integer.MAX_VALUE);
    for (long before = -1; before != Arrays.stream(distances).sum(); ) {
      before = Arrays.stream(distances).sum();
      edges.forEach(
          edge ->
              distances[edge[1]] =
                  Math.min(distances[edge[1]], distances[edge[0]] + edge[0] * edge[1] % 97 + 1));
    }
    Instance graph = builder(edges.stream().map(edge -> edge[0] + "," + edge[1])).build();
    for (String query : List.of("shortest", "shortestInDecimals")) {
      assertThat(graph.call(query)).isEqualTo(Arrays.stream(distances).sum());
      assertThat(steps()).isAtMost(3L * edges.size());
    }
    assertThat(graph.call("labels").toString()).isEqualTo("[Degree[a=0, edges=10000]]");
    assertThat(steps()).isAtMost(3L * edges.size());
  }

  @Test
  void whereValuesImproveAlongAPathEachRoundTakesAll() {
    int size = 200;
    Instance complete =
        builder(IntStream.range(0, size * size).mapToObj(pair -> pair / size + "," + pair % size))
            .build();
    assertThat(complete.call("longest")).isEqualTo(size - 1L);
    assertThat(steps()).isAtMost((long) size * size * size);
  }

  @Test
  @SuppressWarnings("try") // The resource acts by being open.
  void threadsThatRaceForTheSameVerticesFindWhatOneDoes() {
    Instance alone = builder(Graphs.skewed(20_000, 200_000, 2)).with("parallelism", 1).build();
    Instance split =
        Graphs.builder(GRAPH, Graphs.skewed(20_000, 200_000, 2)).with("parallelism", 4).build();
    try (EagerSplitting eager = new EagerSplitting()) {
      assertThat(split.call("leftFrom", 1)).isEqualTo(alone.call("leftFrom", 1));
      assertThat(split.call("labels")).isEqualTo(alone.call("labels"));
      assertThat(split.call("shortestFrom", 1)).isEqualTo(alone.call("shortestFrom", 1));
    }
  }

  @Test
  void threadsChangeNoAnswer() {
    Object alone =
        builder(Graphs.skewed(50_000, 60_000, 1)).with("parallelism", 1).build().call("labels");
    assertThat(
            builder(Graphs.skewed(50_000, 60_000, 1)).with("parallelism", 4).build().call("labels"))
        .isEqualTo(alone);
  }

  @Test
  void anAggregateIsComputedForTheKeysThatAreAsked() {
    assertThat(builder(chain(N)).build().call("degreesAfter", 7).toString())
        .isEqualTo("[Degree[a=8, edges=1]]");
    assertThat(steps()).isAtMost(10);
  }

  @Test
  void theMaxOfAUnionIsTakenOverAllItsRules() {
    assertThat(
            builder(Stream.of("1,2", "3,1", "2,4")).build().call("greatestNeighbours").toString())
        .isEqualTo("[Pair[a=1, b=3], Pair[a=2, b=4], Pair[a=3, b=1], Pair[a=4, b=2]]");
  }

  @Test
  void aUnionOfSourcesIsKeptAsAnIndex() {
    Instance graph = builder(chain(N)).build();
    assertThat(graph.call("friends", 7)).isEqualTo(List.of(6, 8));
    assertThat(graph.call("friends", 9)).isEqualTo(List.of(8, 10));
    assertThat(steps()).isAtMost(2);
  }

  @Test
  void aViewThatIsUsedTwiceIsComputedOnceForEachCall() throws ReflectiveOperationException {
    AtomicInteger calls = calls();
    Instance graph = builder(chain(10)).build();
    assertThat(graph.call("usedTwice")).isEqualTo(9L);
    assertThat(calls.get()).isEqualTo(10);
    graph.call("usedTwice");
    graph.call("fresh");
    graph.call("fresh");
    assertThat(calls.get()).isEqualTo(40);
  }

  @Test
  void materializedRowsAreComputedOnceForAllMethods() throws ReflectiveOperationException {
    AtomicInteger calls = calls();
    Instance graph = builder(chain(10)).build();
    assertThat(calls.get()).isEqualTo(0);
    assertThat(graph.call("fromStored", 3)).isEqualTo(4);
    ((List<?>) graph.call("stored")).clear();
    assertThat((List<?>) graph.call("stored")).hasSize(10);
    assertThat(graph.call("fromStored", 5)).isEqualTo(6);
    assertThat(calls.get()).isEqualTo(10);
  }

  @Test
  void theRoundLimitIsOnlyForCyclesThatComputeValues() {
    Instance graph = builder(chain(N)).with("roundLimit", 50).build();
    assertThat(graph.call("leftFrom", 0)).isEqualTo((long) N);
    assertThat(graph.call("upTo", 50)).isEqualTo(51L);
    assertThat(assertThrows(CmjoinException.class, () -> graph.call("upTo", 51)))
        .hasMessageThat()
        .contains("of N after the round limit of 50");
  }

  @Test
  void theOtherLimitsEndARecursionToo() {
    Instance endless = builder(chain(1)).with("roundLimit", Long.MAX_VALUE);
    assertThat(
            assertThrows(
                CmjoinException.class,
                () -> endless.with("rowLimit", 1000).build().call("endless")))
        .hasMessageThat()
        .contains("row limit");
    endless.with("rowLimit", Long.MAX_VALUE);
    Instance graph = endless.build();
    Thread.currentThread().interrupt();
    assertThrows(QueryCancelledException.class, () -> graph.call("endless"));
    assertThat(Thread.interrupted()).isTrue();
    assertThrows(
        QueryCancelledException.class,
        () -> endless.with("timeLimit", Duration.ofMillis(20)).build().call("endless"));
  }
}
