package dev.cmjoin.benchmarks.measure;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cmjoin.benchmarks.engine.Call;
import dev.cmjoin.benchmarks.engine.CmjoinSession;
import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.engine.Session;
import dev.cmjoin.benchmarks.measure.Job.Style;
import dev.cmjoin.benchmarks.measure.Measurement.Outcome;
import dev.cmjoin.benchmarks.sets.Workloads;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Does a job. A later measurement of a query replaces an earlier one. */
public final class Worker {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<Engine> TIMED_BY_JMH =
      EnumSet.of(
          Engine.CMJOIN, Engine.SERIAL, Engine.NODES, Engine.PATHS, Engine.ORDER, Engine.LOOPS);

  // A call this long has warmed itself up for most of its time.
  private static final double SELF_WARMING_MILLIS = 2000;

  private final Job job;
  private final Workload<?> workload;
  private final Consumer<Measurement> results;
  private final Watchdog watchdog;
  private final boolean weighed;
  private final Map<String, Measurement> answered = new LinkedHashMap<>();

  private Worker(Job job, Consumer<Measurement> results, Watchdog watchdog) {
    this.job = job;
    this.results = results;
    this.watchdog = watchdog;
    workload = Workloads.named(job.workload(), job.data());
    weighed = job.engine() == Engine.CMJOIN && job.style() != Style.CHECK;
  }

  /** Takes a job as JSON, and writes a line of JSON for each measurement. */
  public static void main(String[] arguments) throws IOException {
    PrintStream out = System.out;
    System.setOut(System.err);
    run(
        JSON.readValue(arguments[0], Job.class),
        measurement -> out.println(JSON.valueToTree(measurement)));
    System.exit(0);
  }

  /** Does the job in this JVM, which it ends if a call past the limit cannot be cancelled. */
  public static void run(Job job, Consumer<Measurement> results) {
    try (Watchdog watchdog = new Watchdog(job.limit())) {
      Worker worker = new Worker(job, results, watchdog);
      if (worker.weighed && job.style() == Style.FULL) {
        job.queries().forEach(query -> worker.loadAndMeasure(List.of(query)));
      } else {
        worker.loadAndMeasure(job.queries());
      }
      if ((job.style() == Style.FULL || job.style() == Style.CHECK)
          && (job.engine() == Engine.CMJOIN || job.engine() == Engine.NODES)) {
        worker.countTuples();
      }
    }
  }

  private void loadAndMeasure(List<String> queries) {
    try {
      job.engine().start();
      double heapBefore = heap();
      long start = System.nanoTime();
      try (Session session = job.engine().open(workload, job.folder(), job.cache(), job.limit())) {
        double load = (System.nanoTime() - start) / 1e6;
        if (job.style() == Style.TOGETHER) {
          measureTogether(session, queries, load, heapBefore);
        } else {
          for (String query : queries) {
            attempt(query, () -> report(finish(begin(session, query), load, heap() - heapBefore)));
          }
        }
      }
    } catch (Exception | OutOfMemoryError e) {
      queries.forEach(query -> results.accept(failure(query, e)));
    }
  }

  private void measureTogether(
      Session session, List<String> queries, double load, double heapBefore) {
    List<Begun> begun = new ArrayList<>();
    for (String query : queries) {
      attempt(query, () -> begun.add(begin(session, query)));
    }
    for (Begun one : begun) {
      attempt(one.query, () -> report(finish(one, load, Double.NaN)));
    }
    double heap = heap() - heapBefore;
    answered.values().forEach(measurement -> results.accept(measurement.withHeap(heap)));
  }

  @FunctionalInterface
  private interface Step {
    void run() throws Exception;
  }

  private void attempt(String query, Step step) {
    try {
      step.run();
    } catch (Exception | OutOfMemoryError e) {
      results.accept(failure(query, e));
    }
  }

  private void report(Measurement measurement) {
    answered.put(measurement.query(), measurement);
    results.accept(measurement);
  }

  /** A query after its first call. */
  private record Begun(String query, Call call, Checked first) {}

  private Begun begin(Session session, String query) throws Exception {
    Call call = session.prepare(query);
    return new Begun(query, call, check(call, query));
  }

  private Measurement finish(Begun begun, double load, double heap) throws Exception {
    String query = begun.query;
    Call call = begun.call;
    Checked first = begun.first;
    double warm = job.style() == Style.CHECK ? Double.NaN : warm(call, query, first.millis);
    // A kept index must give the same answer as a new one.
    if (job.engine() == Engine.CMJOIN
        && job.style() != Style.SHARED
        && !check(call, query).answer.equals(first.answer)) {
      throw new IllegalStateException("a later call gave another answer than the first");
    }
    return new Measurement(
        query, Outcome.ANSWERED, "", first.answer, load, first.millis, warm, heap, tuples(call));
  }

  private record Checked(Answer answer, double millis) {}

  private Checked check(Call call, String query) throws Exception {
    Watchdog.Timed timed = limited(call, query);
    return new Checked(Answer.of(timed.result(), workload.query(query).ordered()), timed.millis());
  }

  private Watchdog.Timed limited(Call call, String query) throws Exception {
    return watchdog.run(
        call,
        () -> {
          results.accept(failure(query, new TimeoutException()));
          System.exit(1);
        });
  }

  private double warm(Call call, String query, double first) throws Exception {
    double budget = 1000 * job.seconds();
    if (TIMED_BY_JMH.contains(job.engine())) {
      boolean slow = WarmUp.run(() -> limited(call, query).millis(), budget) > budget / 5;
      return WarmCall.millis(call, job.seconds(), slow);
    }
    boolean firstCallBuildsIndexes = job.engine() == Engine.SJ || job.engine() == Engine.VJ;
    if (first > Math.max(budget, SELF_WARMING_MILLIS) && !firstCallBuildsIndexes) {
      return first;
    }
    // A peer gets its best time, so that a short warm-up is never held against it.
    return Math.min(first, WarmUp.run(() -> limited(call, query).millis(), budget));
  }

  /** Counts on another repository, since the profiler may slow a query down. */
  private void countTuples() {
    if (answered.isEmpty()) {
      return;
    }
    Session session = CmjoinSession.open(job.engine(), workload, job.folder(), true);
    answered.forEach(
        (query, measurement) -> {
          try {
            Call call = session.prepare(query);
            if (!check(call, query).answer.equals(measurement.answer())) {
              throw new IllegalStateException("the answer changes with the profiler on");
            }
            results.accept(measurement.withTuples(tuples(call)));
          } catch (Exception e) {
            results.accept(failure(query, e));
          }
        });
  }

  private static double tuples(Call call) {
    OptionalLong tuples = call.tuples();
    return tuples.isPresent() ? (double) tuples.getAsLong() : Double.NaN;
  }

  private double heap() {
    return weighed ? (double) LiveHeap.bytes() : Double.NaN;
  }

  private Measurement failure(String query, Throwable cause) {
    if (cause instanceof TimeoutException) {
      return Measurement.without(
          query,
          Outcome.TIME_LIMIT,
          "over " + BigDecimal.valueOf(job.limit()).stripTrailingZeros().toPlainString() + " s");
    }
    if (cause instanceof OutOfMemoryError) {
      return Measurement.without(query, Outcome.OUT_OF_MEMORY, "out of memory");
    }
    cause.printStackTrace(System.err);
    return Measurement.without(query, Outcome.FAILED, cause.toString());
  }
}
