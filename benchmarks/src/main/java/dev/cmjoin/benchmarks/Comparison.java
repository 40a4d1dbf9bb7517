package dev.cmjoin.benchmarks;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.engine.KuzuPackage;
import dev.cmjoin.benchmarks.measure.Answer;
import dev.cmjoin.benchmarks.measure.FlightRecording;
import dev.cmjoin.benchmarks.measure.ForcedPlans;
import dev.cmjoin.benchmarks.measure.Job;
import dev.cmjoin.benchmarks.measure.Job.Style;
import dev.cmjoin.benchmarks.measure.Launcher;
import dev.cmjoin.benchmarks.measure.Measurement;
import dev.cmjoin.benchmarks.measure.Worker;
import dev.cmjoin.benchmarks.report.Figures;
import dev.cmjoin.benchmarks.report.Growth;
import dev.cmjoin.benchmarks.report.Row;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Shredder;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.io.PrintStream;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Runs the engines on one data set, one after the other. */
record Comparison(Options options, Workload<?> workload, List<Query<?>> queries, PrintStream log) {
  private static final double LONG_QUERY_MILLIS = 100;

  /** Every chosen engine on every chosen query. */
  List<Row> compare() throws IOException, InterruptedException {
    try (DataFolder folder = generate(options.scale())) {
      List<Row> rows = emptyRows(folder);
      if (options.engines().stream().anyMatch(Engine::needsShredding)) {
        Shredder.shred(workload.sheets(), folder.path());
      }
      for (Engine engine : new TreeSet<>(options.engines())) {
        List<Row> chosen = rows.stream().filter(row -> runs(engine, row)).toList();
        if (chosen.isEmpty()
            || (engine == Engine.KUZU && !new KuzuPackage(options.cache()).provide(log))) {
          continue;
        }
        if (chosen.get(0).kind() == Kind.FILE) {
          // Each first call is to find a fresh JVM.
          for (Row row : chosen) {
            run(engine, List.of(row), folder, style());
          }
        } else {
          run(engine, chosen, folder, style());
        }
      }
      return rows;
    }
  }

  /** CMJoin alone, at the chosen size and at ten times that. */
  List<Growth> grow() throws IOException, InterruptedException {
    List<Row> usual = runAlone(options.scale());
    List<Row> tenfold = runAlone(10 * options.scale());
    return IntStream.range(0, usual.size())
        .mapToObj(i -> new Growth(usual.get(i), tenfold.get(i)))
        .toList();
  }

  /** Records each chosen query. */
  void profile(FlightRecording.Phase phase) throws Exception {
    try (DataFolder folder = generate(options.scale())) {
      for (Query<?> query : queries) {
        new FlightRecording(workload, query.name(), folder.path(), phase)
            .record(
                options.seconds(),
                options.out.resolve(workload.name() + "-" + query.name() + ".jfr"),
                log);
      }
    }
  }

  private Style style() {
    return options.smoke ? Style.CHECK : workload.suite().standard() ? Style.TOGETHER : Style.FULL;
  }

  private boolean runs(Engine engine, Row row) {
    // All threads are at most that many times as fast as one, so shorter queries cannot count.
    double serialAtMost = row.warm(Engine.CMJOIN) * Runtime.getRuntime().availableProcessors();
    return engine.runs(workload.query(row.query()))
        && !(engine == Engine.SERIAL && serialAtMost < LONG_QUERY_MILLIS);
  }

  private List<Row> runAlone(double scale) throws IOException, InterruptedException {
    try (DataFolder folder = generate(scale)) {
      List<Row> rows = emptyRows(folder);
      run(Engine.CMJOIN, rows, folder, Style.SHARED);
      return rows;
    }
  }

  private DataFolder generate(double scale) throws IOException {
    DataFolder folder =
        workload.suite().standard()
            ? DataFolder.cached(options.cache(), workload, scale, options.seed)
            : DataFolder.of(options.out, workload, scale, options.seed);
    log.println(
        workload.name() + ": " + Figures.rounded((double) folder.inputBytes() / 1e6) + " MB");
    return folder;
  }

  private List<Row> emptyRows(DataFolder folder) {
    return queries.stream()
        .map(
            query ->
                new Row(
                    workload.name(),
                    workload.suite(),
                    query.name(),
                    query.kind(),
                    folder.inputBytes(),
                    new EnumMap<>(Engine.class)))
        .toList();
  }

  private void run(Engine engine, List<Row> rows, DataFolder folder, Style style)
      throws IOException, InterruptedException {
    Job job =
        new Job(
            workload.name(),
            options.data,
            options.cache(),
            folder.path(),
            engine,
            rows.stream().map(Row::query).toList(),
            style,
            options.seconds(),
            options.limit(engine, workload.suite()));
    Map<String, Measurement> measured = new HashMap<>();
    Launcher launcher = new Launcher(options.heap(folder.scale()));
    if (Engine.forced().contains(engine)) {
      try (DataFolder classes = DataFolder.empty(options.out)) {
        ForcedPlans.compile(workload, engine, classes.path());
        measured.putAll(launcher.preferring(classes.path()).run(job));
      }
    } else if (style == Style.CHECK) {
      Worker.run(job, measurement -> measured.put(measurement.query(), measurement));
    } else {
      measured.putAll(launcher.run(job));
    }
    for (Row row : rows) {
      Measurement checked = row.add(engine, Objects.requireNonNull(measured.get(row.query())));
      log.printf("  %-10s %-19s %s%n", row.query(), engine.label(), describe(checked, style));
    }
  }

  private static String describe(Measurement measurement, Style style) {
    Answer answer = measurement.answer();
    if (answer == null) {
      return measurement.detail();
    }
    String rows = String.format(Locale.ROOT, "%,10d rows", answer.rows());
    return style == Style.CHECK
        ? rows
        : String.format(
            Locale.ROOT,
            "%s  load %7s  first %7s  warm %7s ms",
            rows,
            Figures.rounded(measurement.load()),
            Figures.rounded(measurement.first()),
            Figures.rounded(measurement.warm()));
  }
}
