package dev.cmjoin.benchmarks.measure;

import dev.cmjoin.benchmarks.engine.Call;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times a call with JMH. The worker's JVM is the fork, so JMH starts none and nothing is reloaded.
 */
@State(Scope.Benchmark)
public class WarmCall {
  private static final AtomicReference<Call> CURRENT = new AtomicReference<>();
  private static final int WARM_UPS = 5;
  private static final int ITERATIONS = 5;

  /** For JMH. */
  @Benchmark
  public Object call() throws Exception {
    return Objects.requireNonNull(CURRENT.get()).run();
  }

  /** The median of the iterations' mean times, in milliseconds. A slow call gets fewer. */
  static double millis(Call call, double seconds, boolean slow) throws RunnerException {
    TimeValue iteration =
        TimeValue.milliseconds(Math.max(1, (long) (1000 * seconds / (WARM_UPS + ITERATIONS))));
    CURRENT.set(call);
    try {
      return new Runner(
              new OptionsBuilder()
                  .include(WarmCall.class.getName())
                  .mode(Mode.AverageTime)
                  .timeUnit(TimeUnit.MILLISECONDS)
                  .forks(0)
                  .warmupIterations(slow ? 1 : WARM_UPS)
                  .warmupTime(iteration)
                  .measurementIterations(slow ? 3 : ITERATIONS)
                  .measurementTime(iteration)
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build())
          .runSingle()
          .getPrimaryResult()
          .getStatistics()
          .getPercentile(50);
    } finally {
      // The repository must not count in the next heap figure.
      CURRENT.set(List::of);
    }
  }
}
