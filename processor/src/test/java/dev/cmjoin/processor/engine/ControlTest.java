package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.QueryCancelledException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Each runaway query here would take hours. The timeout only keeps a failure from hanging the
 * build.
 */
@Timeout(300)
class ControlTest {
  private static final Compiled GRAPH =
      Graphs.compile(
          """
      @Cmcq("Q(a, b, c) :- E(_, a), E(_, b), E(_, c)") Stream<Triple> stream();
      @Cmcq("Q(a, b, c) :- E(_, a), E(_, b), E(_, c)") List<Triple> list();
      @Cmcq("Q(a, b, c) :- E(_, a), E(_, b), E(_, c)") void each(Consumer<Triple> rows);
      @Cmcq("Q(a, b, c) :- E(_, a), E(_, b), E(_, c) order by b") List<Triple> sorted();
      @Cmcq("Q(a, b, c, count(distinct x)) :- E(x, a), E(x, b), E(x, c)") List<Group> groups();
      @Cmcq("Q(a, b, c) :- E(_, a), E(_, b), E(_, c) limit :n") List<Triple> some(int n);
      @Cmcq("Q(a, b, c) :- E(_, a), E(_, b), E(_, c) order by a desc limit 2") List<Triple> top();
      @Cmcq("Q(count(distinct a, b, c)) :- E(_, a), E(_, b), E(_, c), a != b, b != c, a != c") long runaway();
      @Cmcq("Q(count(distinct a)) :- E(_, a)") long leaves();
      record Group(int a, int b, int c, long sources) {}
      """);

  private static Instance builder(int leaves) {
    return Graphs.builder(GRAPH, Graphs.spokes(leaves)).with("parallelism", 4);
  }

  @Test
  void aStreamOfABillionRowsStartsInASmallHeap() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())
            .redirectErrorStream(true)
            .start();
    String output =
        new String(
            process.getInputStream().readAllBytes(), java.nio.charset.StandardCharsets.UTF_8);
    assertThat(output).contains("Triple[a=1, b=1, c=1]");
    assertThat(output).contains("read 20000000");
    assertThat(output).contains("Its bound is N^3");
    assertThat(process.waitFor()).isEqualTo(0);
  }

  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] arguments) {
      Instance graph = builder(1000).build();
      try (Stream<?> rows = (Stream<?>) graph.call("stream")) {
        System.out.println(rows.findFirst().orElseThrow());
      }
      try (Stream<?> rows = (Stream<?>) graph.call("stream")) {
        System.out.println("read " + rows.limit(20_000_000).filter(Objects::nonNull).count());
      }
      System.out.println(
          assertThrows(CmjoinException.class, () -> graph.call("list")).getMessage());
    }
  }

  @Test
  void closingAStreamStopsItsWork() throws Exception {
    try (Stream<?> stream = (Stream<?>) builder(20_000).build().call("stream")) {
      Iterator<?> rows = stream.iterator();
      Set<Object> distinct = new HashSet<>();
      for (int i = 0; i < 5000; i++) {
        distinct.add(rows.next());
      }
      assertThat(distinct).hasSize(5000);
      assertThat(threadsInLoops()).isNotEmpty();
    }
    while (!threadsInLoops().isEmpty()) {
      Thread.sleep(5);
    }
  }

  @Test
  void aTimeLimitEndsTheQueryAndItsThreads() {
    Instance graph = builder(20_000).with("timeLimit", Duration.ofSeconds(1)).build();
    assertThat(assertThrows(QueryCancelledException.class, () -> graph.call("runaway")))
        .hasMessageThat()
        .contains("Graph.runaway() ran past the time limit of 1000 ms");
    assertThat(threadsInLoops()).isEmpty();
    assertThat(graph.call("leaves")).isEqualTo(20_000L);
  }

  @Test
  void anInterruptEndsTheQueryAndItsThreads() throws Exception {
    Instance graph = builder(20_000).build();
    AtomicReference<String> outcome = new AtomicReference<>();
    Thread caller =
        new Thread(
            () ->
                outcome.set(
                    assertThrows(QueryCancelledException.class, () -> graph.call("runaway"))
                            .getMessage()
                        + " "
                        + Thread.currentThread().isInterrupted()));
    caller.start();
    while (threadsInLoops().size() < 2) {
      Thread.sleep(5);
    }
    caller.interrupt();
    caller.join();
    assertThat(outcome.get()).isEqualTo("Graph.runaway() was interrupted. true");
    assertThat(threadsInLoops()).isEmpty();
    assertThat(graph.call("leaves")).isEqualTo(20_000L);
  }

  @Test
  void theRowLimitQuotesTheBound() {
    Instance graph = builder(20_000).with("rowLimit", 10_000L).build();
    for (String method : List.of("list", "sorted", "groups")) {
      assertThat(assertThrows(CmjoinException.class, () -> graph.call(method)))
          .hasMessageThat()
          .contains("row limit of 10,000. Its bound is N^3, and N is 20,000 here");
    }
  }

  @Test
  void exactlyTheRowLimitIsAllowed() {
    for (String method : List.of("list", "sorted", "groups")) {
      assertThat((List<?>) builder(10).with("rowLimit", 1000L).build().call(method)).hasSize(1000);
      Instance tight = builder(10).with("rowLimit", 999L).build();
      assertThrows(CmjoinException.class, () -> tight.call(method));
    }
  }

  @Test
  void aLimitStopsEarly() {
    Instance graph = builder(20_000).build();
    assertThat((List<?>) graph.call("some", 7)).hasSize(7);
    assertThat((List<?>) graph.call("some", 0)).isEmpty();
    assertThat(assertThrows(CmjoinException.class, () -> graph.call("some", -1)))
        .hasMessageThat()
        .contains("the limit -1");
    assertThat(builder(1000).build().call("top").toString())
        .isEqualTo("[Triple[a=1000, b=1, c=1], Triple[a=1000, b=1, c=2]]");
  }

  @Test
  void aConsumerRunsOnTheCallingThreadAndMayThrow() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    AtomicInteger rows = new AtomicInteger();
    Consumer<Object> consumer =
        row -> {
          threads.add(Thread.currentThread());
          if (rows.incrementAndGet() == 1_000_000) {
            throw new IllegalStateException("enough");
          }
        };
    Instance graph = builder(20_000).build();
    assertThat(assertThrows(IllegalStateException.class, () -> graph.call("each", consumer)))
        .hasMessageThat()
        .isEqualTo("enough");
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  private static List<Thread> threadsInLoops() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(
            thread ->
                Stream.of(thread.getValue())
                    .anyMatch(
                        frame ->
                            frame.getClassName().startsWith("test.GraphImpl$")
                                && frame.getMethodName().startsWith("join")))
        .map(Map.Entry::getKey)
        .toList();
  }
}
