package dev.cmjoin.benchmarks;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.measure.BuildTimes;
import dev.cmjoin.benchmarks.measure.FlightRecording;
import dev.cmjoin.benchmarks.report.Markdown;
import dev.cmjoin.benchmarks.report.Page;
import dev.cmjoin.benchmarks.report.Results;
import dev.cmjoin.benchmarks.sets.Workloads;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Runs the benchmark. The exit status is 1 if an engine failed or answers differ, whatever the
 * times.
 */
public final class Main {
  private static final Pattern GROWN = Pattern.compile("xmark|unibench|shop/look-up|wholesale");
  private static final Set<Suite> GENERATED = EnumSet.range(Suite.PAPER, Suite.FILES);

  private final Options options;
  private final PrintStream out;
  private final Results results = Results.empty();
  private final Page page;

  private Main(Options options, String command, PrintStream out) {
    this.options = options;
    this.out = out;
    page = new Page(results, command);
  }

  /** See {@code --help}. */
  public static void main(String[] arguments) throws Exception {
    System.exit(run(System.out, arguments));
  }

  static int run(PrintStream out, String... arguments) throws Exception {
    Options options = new Options();
    CommandLine parser = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      parser.parseArgs(arguments);
    } catch (CommandLine.ParameterException e) {
      out.println(e.getMessage() + "\n" + parser.getUsageMessage());
      return 2;
    }
    if (options.help) {
      parser.usage(out);
      return 0;
    }
    if (options.docs && (options.quick || options.smoke || options.scale() != 1)) {
      out.println(
          "The docs hold figures of the full size. Leave out --quick, --smoke and --scale.");
      return 2;
    }
    Files.createDirectories(options.out);
    return new Main(options, ("benchmarks/run " + String.join(" ", arguments)).strip(), out).run();
  }

  private int run() throws Exception {
    List<Comparison> compared = comparisons(options.suites(), options.query);
    FlightRecording.Phase phase = options.jfr;
    if (phase != null && !compared.isEmpty()) {
      for (Comparison comparison : compared) {
        comparison.profile(phase);
      }
      return 0;
    }
    for (Comparison comparison : compared) {
      results.rows().addAll(comparison.compare());
      save();
    }
    if (phase == null && !options.smoke && options.engines().contains(Engine.CMJOIN)) {
      measureAlone();
    }
    if (results.equals(Results.empty())) {
      out.println("No query is in these suites and matches --query. Names are like xmark/Q7.");
      return 2;
    }
    return conclude();
  }

  private void measureAlone() throws IOException, InterruptedException {
    if (options.suites().contains(Suite.GROWTH)
        && (options.query == null || options.suites().size() == 1)) {
      for (Comparison comparison :
          comparisons(GENERATED, Objects.requireNonNullElse(options.query, GROWN))) {
        results.growths().addAll(comparison.grow());
        save();
      }
    }
    if (options.suites().contains(Suite.BUILD) && options.query == null) {
      try (DataFolder folder = DataFolder.empty(options.out)) {
        results.builds().add(BuildTimes.measure(folder.path(), options.quick ? 1 : 3));
      }
      save();
    }
  }

  /** The queries in these suites whose set, name or both match. */
  private List<Comparison> comparisons(Set<Suite> suites, @Nullable Pattern names) {
    List<Comparison> comparisons = new ArrayList<>();
    for (Workload<?> workload : Workloads.all(options.data)) {
      List<Query<?>> queries = new ArrayList<>(workload.queries());
      if (names != null) {
        queries.removeIf(
            query ->
                Stream.of(workload.name(), query.name(), workload.name() + "/" + query.name())
                    .noneMatch(names.asMatchPredicate()));
      }
      if (suites.contains(workload.suite()) && !queries.isEmpty()) {
        comparisons.add(new Comparison(options, workload, queries, out));
      }
    }
    return comparisons;
  }

  /** After each data set, so that an interrupted run leaves what it has. */
  private void save() throws IOException {
    if (!options.smoke) {
      page.write(options.out.resolve("results.md"));
    }
  }

  private int conclude() throws IOException {
    List<String> problems = results.problems();
    if (!options.smoke) {
      out.println(
          "\n" + Markdown.targets(results) + "\nAll figures: " + options.out.resolve("results.md"));
      if (options.docs && !problems.isEmpty()) {
        out.println("The docs are left as they are, because of the problems below.");
      } else if (options.docs) {
        for (String kept : page.insertInto(Path.of("docs", "benchmarks.md"))) {
          out.println("The docs keep their figure, which rests on more queries: " + kept);
        }
      }
    }
    out.println(
        problems.isEmpty()
            ? "All answers agree."
            : "Problems:\n  " + String.join("\n  ", problems));
    return problems.isEmpty() ? 0 : 1;
  }
}
