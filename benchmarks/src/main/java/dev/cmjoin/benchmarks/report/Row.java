package dev.cmjoin.benchmarks.report;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.measure.Answer;
import dev.cmjoin.benchmarks.measure.Measurement;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Suite;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * All engines on one query.
 *
 * @param inputBytes the size of the data set's files
 */
public record Row(
    String workload,
    Suite suite,
    String query,
    Kind kind,
    long inputBytes,
    Map<Engine, Measurement> engines) {
  /** The name in filters and reports. */
  public String name() {
    return workload + "/" + query;
  }

  /** One figure of an engine, or NaN. */
  public double figure(Engine engine, ToDoubleFunction<Measurement> figure) {
    Measurement measurement = engines.get(engine);
    return measurement == null ? Double.NaN : figure.applyAsDouble(measurement);
  }

  /** An engine's warm time, or NaN. */
  public double warm(Engine engine) {
    return figure(engine, Measurement::warm);
  }

  /** How many times as fast as that engine CMJoin is when warm, or NaN. */
  double speedUp(Engine engine) {
    return warm(engine) / warm(Engine.CMJOIN);
  }

  /** The first answer that an engine gave. */
  public Optional<Answer> answer() {
    return engines.values().stream().map(Measurement::answer).filter(Objects::nonNull).findFirst();
  }

  /**
   * Adds a measurement, and returns it; one whose answer is not the first engine's loses its times.
   */
  public Measurement add(Engine engine, Measurement measurement) {
    Answer given = measurement.answer();
    Answer expected = answer().orElse(null);
    Measurement checked =
        given == null || expected == null || expected.equals(given)
            ? measurement
            : Measurement.without(
                query,
                Measurement.Outcome.DIFFERENT,
                given + " is not the first engine's " + expected);
    engines.put(engine, checked);
    return checked;
  }

  /** What makes the run a failure. A peer may pass a limit; CMJoin may not. */
  Stream<String> problems() {
    Stream<String> faults =
        engines.entrySet().stream()
            .filter(
                entry ->
                    switch (entry.getValue().outcome()) {
                      case ANSWERED -> false;
                      case TIME_LIMIT, OUT_OF_MEMORY -> !entry.getKey().mayGiveUp();
                      case FAILED, DIFFERENT -> true;
                    })
            .map(
                entry -> name() + ", " + entry.getKey().label() + ": " + entry.getValue().detail());
    return Stream.concat(
        faults,
        answer()
            .filter(answer -> answer.rows() == 0)
            .map(answer -> name() + ": the answer is empty")
            .stream());
  }
}
