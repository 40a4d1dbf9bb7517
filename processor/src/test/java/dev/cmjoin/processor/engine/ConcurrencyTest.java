package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.QueryCancelledException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConcurrencyTest {
  private static final int THREADS = 8;
  private static final List<String> METHODS =
      List.of("triangles", "twoSteps", "degrees", "paths", "oneWay", "named");
  private static final Compiled GRAPH =
      Graphs.compile(
          """
      @Cmcq("Q(a, b, c) :- E(a, b), E(b, c), E(a, c)") List<Triple> triangles();
      @Cmcq("Q(a, b) :- E(a, x), E(x, b), a < 20") List<Pair> twoSteps();
      @Cmcq("Q(a, count(b)) :- E(a, b) order by count(b) desc limit 50") List<Degree> degrees();
      @Cmcq("Q(count(distinct a, b, c, d)) :- E(a, b), E(b, c), E(c, d)") long paths();
      @Cmcq("Q(a, b) :- E(a, b), not E(b, a)") List<Pair> oneWay();
      @Cmcq("Q(a, b) :- E(a, x), E(half(x), b), a < 5") List<Pair> named();
      static int half(int x) { return x / 2; }
      """);

  /**
   * The first thread keeps being interrupted, so that it abandons indexes for which others wait.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void callersThatRaceToBuildTheIndexesGetTheSameAnswers(long seed) throws Exception {
    Instance builder = Graphs.builder(GRAPH, Graphs.skewed(20_000, 80_000, seed));
    Instance alone = builder.with("parallelism", 1).build();
    Map<String, Object> expected =
        METHODS.stream().collect(Collectors.toMap(method -> method, method -> alone.call(method)));
    Instance shared = builder.with("parallelism", 3).build();
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<List<String>>> callers = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      boolean interrupted = thread == 0;
      List<String> methods = new ArrayList<>(METHODS);
      Collections.shuffle(methods, new Random(seed * THREADS + thread));
      callers.add(
          () -> {
            start.await();
            return methods.stream()
                .filter(method -> isWrong(shared, method, expected.get(method), interrupted))
                .toList();
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<List<String>> wrong : threads.invokeAll(callers)) {
        assertThat(wrong.get()).isEmpty();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static boolean isWrong(
      Instance graph, String method, Object expected, boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
      assertThrows(QueryCancelledException.class, () -> graph.call(method));
      return !Thread.interrupted();
    }
    return !graph.call(method).equals(expected);
  }
}
