package dev.cmjoin.benchmarks.measure;

import dev.cmjoin.benchmarks.engine.Call;
import dev.cmjoin.benchmarks.engine.CmjoinSession;
import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** Loops one of CMJoin's queries under the flight recorder, and prints where the time went. */
public record FlightRecording(Workload<?> workload, String query, Path folder, Phase phase) {
  private static final int LINES_SHOWN = 20;
  private static final String SAMPLE = "jdk.ExecutionSample";

  /** What is recorded. */
  public enum Phase {
    /** Calls on one repository. */
    WARM,
    /** First calls, each on a new repository. */
    FIRST,
    /** Building the repository. */
    LOAD
  }

  /** Records for about so long into a file. */
  public void record(double seconds, Path file, PrintStream out) throws Exception {
    CmjoinSession<?> profiled = open(true);
    profiled.prepare(query).run();
    profiled.profiles().stream().limit(1).forEach(out::println);

    try (Recording recording = new Recording(Configuration.getConfiguration("profile"))) {
      recording.enable(SAMPLE).withPeriod(Duration.ofMillis(2));
      List<Span> spans = new ArrayList<>();
      Call warm = open(false).prepare(query);
      warm.run();
      recording.start();
      for (long end = System.nanoTime() + (long) (seconds * 1e9); System.nanoTime() < end; ) {
        Call call =
            switch (phase) {
              case WARM -> warm;
              case FIRST -> open(false).prepare(query);
              case LOAD -> () -> open(false);
            };
        Instant start = Instant.now();
        call.run();
        spans.add(new Span(start, Instant.now()));
      }
      recording.stop();
      recording.dump(file);
      double[] millis = spans.stream().mapToDouble(Span::millis).sorted().toArray();
      out.printf(
          Locale.ROOT,
          "%n%,d runs: median %.3f ms, best %.3f ms%n",
          millis.length,
          millis[millis.length / 2],
          millis[0]);
      printHotLines(file, phase == Phase.FIRST ? spans : List.of(), out);
      out.println("Recorded in " + file);
    }
  }

  private CmjoinSession<?> open(boolean profiled) {
    return CmjoinSession.open(Engine.CMJOIN, workload, folder, profiled);
  }

  private record Span(Instant start, Instant end) {
    double millis() {
      return Duration.between(start, end).toNanos() / 1e6;
    }

    boolean covers(RecordedEvent event) {
      return !event.getStartTime().isBefore(start) && !event.getStartTime().isAfter(end);
    }
  }

  /** Counts the samples within the spans, or all if there are none. */
  private static void printHotLines(Path file, List<Span> spans, PrintStream out)
      throws IOException {
    List<String> lines =
        RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.getEventType().getName().equals(SAMPLE))
            .filter(event -> spans.isEmpty() || spans.stream().anyMatch(span -> span.covers(event)))
            .flatMap(event -> event.getStackTrace().getFrames().stream().limit(1))
            .map(FlightRecording::describe)
            .toList();
    lines.stream()
        .collect(Collectors.groupingBy(line -> line, Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(LINES_SHOWN)
        .forEach(
            line ->
                out.printf(
                    Locale.ROOT,
                    "%5.1f%%  %s%n",
                    100.0 * line.getValue() / lines.size(),
                    line.getKey()));
  }

  private static String describe(RecordedFrame frame) {
    return frame.getMethod().getType().getName()
        + "."
        + frame.getMethod().getName()
        + ":"
        + frame.getLineNumber();
  }
}
