package dev.cmjoin.benchmarks;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.measure.FlightRecording;
import dev.cmjoin.benchmarks.workload.Suite;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line. */
@Command(
    name = "benchmarks/run",
    description = "Times CMJoin beside its peers, and checks that their answers agree.",
    sortOptions = false,
    usageHelpWidth = 100)
final class Options {
  private static final double PATIENT_SECONDS = 120;

  @Option(
      names = "--quick",
      description =
          "A tenth of the data and shorter measurements; by default only beside DuckDB, and without GROWTH.")
  boolean quick;

  @Option(names = "--smoke", description = "Tiny data; only checks the answers.")
  boolean smoke;

  @Option(names = "--suite", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  @Nullable Set<Suite> suites;

  @Option(
      names = "--query",
      description = "A regular expression for a data set, a query or set/query.")
  @Nullable Pattern query;

  @Option(names = "--engine", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  @Nullable Set<Engine> engines;

  @Option(names = "--scale", description = "The size of the generated data; 1 is the paper's.")
  @Nullable Double scale;

  @Option(names = "--seed", description = "Of the generators.")
  long seed = 1;

  @Option(names = "--seconds", description = "To spend on the warm calls of a query.")
  @Nullable Double seconds;

  @Option(
      names = "--limit",
      description =
          "Seconds that a peer has for a call; DuckDB and jOOQ have four times that, Kùzu and the peers on TPCH and LSQB ten times.")
  @Nullable Double limit;

  @Option(
      names = "--heap",
      description = "Of each engine's JVM (default: 4g times the scale, from 1g to 12g).")
  @Nullable String heap;

  @Option(
      names = "--data",
      description = "The folder of public files; sets whose files are missing are skipped.")
  Path data = Path.of("..", "shared", "data");

  @Option(names = "--out", description = "For results and recordings (default: ${DEFAULT-VALUE}).")
  Path out = Path.of("benchmarks", "target", "results");

  @Option(
      names = "--cache",
      description =
          "Where Kùzu and the files of TPCH and LSQB are kept between runs (default: cache, in the --out folder).")
  @Nullable Path cache;

  @Option(
      names = "--docs",
      description = "Also puts the targets that it measured into docs/benchmarks.md.")
  boolean docs;

  @Option(
      names = "--jfr",
      arity = "0..1",
      fallbackValue = "WARM",
      description = "Profiles CMJoin on the chosen queries instead: ${COMPLETION-CANDIDATES}.")
  FlightRecording.@Nullable Phase jfr;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this.")
  boolean help;

  Set<Suite> suites() {
    if (suites != null) {
      return suites;
    }
    return quick ? EnumSet.complementOf(EnumSet.of(Suite.GROWTH)) : EnumSet.allOf(Suite.class);
  }

  Set<Engine> engines() {
    if (engines != null) {
      return engines;
    }
    return quick ? EnumSet.of(Engine.CMJOIN, Engine.DUCKDB) : EnumSet.allOf(Engine.class);
  }

  Path cache() {
    return cache != null ? cache : out.resolve("cache");
  }

  double scale() {
    return scale != null ? scale : smoke ? 0.005 : quick ? 0.1 : 1;
  }

  String heap(double scale) {
    return heap != null ? heap : Math.min(12, (int) Math.ceil(4 * scale)) + "g";
  }

  double seconds() {
    return seconds != null ? seconds : jfr != null ? 5 : quick ? 0.4 : 1;
  }

  /** A peer is given longer where a target is a ratio to it, since a late query is left out. */
  double limit(Engine engine, Suite suite) {
    if (!engine.mayGiveUp()) {
      return PATIENT_SECONDS;
    }
    double usual = limit != null ? limit : smoke ? 30 : quick ? 1 : 3;
    if (engine == Engine.KUZU || suite.standard()) {
      return 10 * usual;
    }
    return engine == Engine.DUCKDB || engine == Engine.JOOQ ? 4 * usual : usual;
  }
}
