package dev.cmjoin.runtime.read;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTasksTest {
  @Test
  void nestedCallsKeepTheirOrderAndNeverPassTheParallelism() {
    ParallelTasks workers = new ParallelTasks(3);
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    List<List<Integer>> results =
        workers.map(
            20,
            i ->
                workers.map(
                    20,
                    j -> {
                      most.accumulateAndGet(busy.incrementAndGet(), Math::max);
                      LockSupport.parkNanos(100_000);
                      busy.decrementAndGet();
                      return 20 * i + j;
                    }));
    assertThat(results.stream().flatMap(List::stream).toList())
        .isEqualTo(IntStream.range(0, 400).boxed().toList());
    assertThat(most.get()).isAtMost(3);
  }

  @Test
  void theLowestFailureIsThrownEvenIfItComesLast() {
    CompletableFuture<Void> laterFailed = new CompletableFuture<>();
    RuntimeException thrown =
        assertThrows(
            IllegalStateException.class,
            () ->
                new ParallelTasks(2)
                    .map(
                        2,
                        i -> {
                          if (i == 0) {
                            laterFailed.join();
                          }
                          laterFailed.complete(null);
                          throw new IllegalStateException("task " + i);
                        }));
    assertThat(thrown).hasMessageThat().isEqualTo("task 0");
  }

  @Test
  void aThreadThatComesFreeJoinsARunWhoseFirstTaskIsStillGoing() {
    ParallelTasks workers = new ParallelTasks(2);
    CompletableFuture<Void> innerBegan = new CompletableFuture<>();
    CompletableFuture<String> second = new CompletableFuture<>();
    IntFunction<String> inner =
        j -> {
          if (j == 1) {
            second.complete("joined");
            return "";
          }
          innerBegan.complete(null);
          return second.completeOnTimeout("left alone", 1, TimeUnit.MINUTES).join();
        };
    List<String> results =
        workers.map(
            2,
            i -> i == 0 ? workers.map(2, inner).get(0) : innerBegan.thenApply(unused -> "").join());
    assertThat(results.get(0)).isEqualTo("joined");
  }
}
