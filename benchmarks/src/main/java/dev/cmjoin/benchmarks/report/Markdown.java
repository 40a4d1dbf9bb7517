package dev.cmjoin.benchmarks.report;

import static dev.cmjoin.benchmarks.engine.Engine.CMJOIN;
import static dev.cmjoin.benchmarks.report.Figures.exact;
import static dev.cmjoin.benchmarks.report.Figures.rounded;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.measure.Measurement;
import dev.cmjoin.benchmarks.workload.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results as Markdown tables. What a run did not measure is left out. */
public final class Markdown {
  private static final double MEGABYTE = 1e6;

  private Markdown() {}

  private record Column<T>(String heading, boolean number, Function<T, String> cell) {}

  /** Each target with its measured figure. */
  public static String targets(Results results) {
    return targets(Targets.of(results));
  }

  static String targets(List<Target> targets) {
    return table(
        targets.stream().filter(Target::isMeasured).toList(),
        List.of(
            new Column<>("Figure", false, Target::work),
            new Column<>(
                "Target",
                true,
                target ->
                    (target.atLeast() ? "≥ " : "≤ ")
                        + BigDecimal.valueOf(target.goal()).stripTrailingZeros().toPlainString()),
            new Column<>("Measured", true, target -> rounded(target.measured().value())),
            new Column<>("", false, Target::verdict),
            new Column<>("On", false, target -> target.measured().basis())));
  }

  /** A row for each query, and a column for each figure. */
  public static String queries(Results results) {
    List<Column<Row>> columns =
        new ArrayList<>(
            List.of(
                new Column<>("Query", false, Row::name),
                new Column<>("Rows", true, row -> exact(Figures.rows(row))),
                loaded("Load", Measurement::load),
                ours("First", Measurement::first),
                loaded("Heap MB", measurement -> measurement.heap() / MEGABYTE),
                tuples("Tuples", CMJOIN),
                duckDb("DuckDB load", Measurement::load),
                duckDb("DuckDB first", Measurement::first)));
    for (Engine engine : Engine.values()) {
      columns.add(new Column<>(engine.label(), true, row -> warm(row.engines().get(engine))));
    }
    columns.addAll(
        List.of(
            tuples("SJ tuples", Engine.SJ),
            tuples("VJ tuples", Engine.VJ),
            tuples("NODES tuples", Engine.NODES)));
    return table(results.rows(), columns);
  }

  /** CMJoin at ten times the size. */
  public static String growth(Results results) {
    return table(
        results.growths(),
        List.of(
            new Column<>("Query", false, growth -> growth.usual().name()),
            new Column<>(
                "Input MB",
                true,
                growth -> rounded((double) growth.tenfold().inputBytes() / MEGABYTE)),
            tenfold("Load", Measurement::load),
            tenfold("First", Measurement::first),
            tenfold("Warm", Measurement::warm),
            tenfold("Heap MB", measurement -> measurement.heap() / MEGABYTE),
            new Column<>("Rows ×", true, growth -> rounded(growth.rows())),
            new Column<>("Warm ×", true, growth -> rounded(growth.time())),
            new Column<>("Heap ×", true, growth -> rounded(growth.heap()))));
  }

  private static Column<Row> ours(String heading, ToDoubleFunction<Measurement> figure) {
    return new Column<>(heading, true, row -> rounded(row.figure(CMJOIN, figure)));
  }

  private static Column<Row> duckDb(String heading, ToDoubleFunction<Measurement> figure) {
    return new Column<>(heading, true, row -> rounded(row.figure(Engine.DUCKDB, figure)));
  }

  /** A figure of the loaded repository, which a query from file to answer does not keep. */
  private static Column<Row> loaded(String heading, ToDoubleFunction<Measurement> figure) {
    return new Column<>(
        heading, true, row -> row.kind() == Kind.FILE ? "-" : rounded(row.figure(CMJOIN, figure)));
  }

  private static Column<Row> tuples(String heading, Engine engine) {
    return new Column<>(heading, true, row -> exact(row.figure(engine, Measurement::tuples)));
  }

  private static Column<Growth> tenfold(String heading, ToDoubleFunction<Measurement> figure) {
    return new Column<>(heading, true, growth -> rounded(growth.tenfold().figure(CMJOIN, figure)));
  }

  private static String warm(@Nullable Measurement measurement) {
    if (measurement == null) {
      return "-";
    }
    return switch (measurement.outcome()) {
      case ANSWERED -> rounded(measurement.warm());
      case TIME_LIMIT, OUT_OF_MEMORY -> measurement.detail();
      case FAILED -> "failed";
      case DIFFERENT -> "other answer";
    };
  }

  private static <T> String table(List<T> items, List<Column<T>> columns) {
    if (items.isEmpty()) {
      return "";
    }
    List<StringBuilder> lines =
        Stream.generate(() -> new StringBuilder("|")).limit(items.size() + 2L).toList();
    for (Column<T> column : columns) {
      List<String> cells = new ArrayList<>(items.stream().map(column.cell).toList());
      if (cells.stream().allMatch("-"::equals)) {
        continue;
      }
      cells.add(0, column.heading);
      int width = Math.max(3, cells.stream().mapToInt(String::length).max().orElseThrow());
      cells.add(1, "-".repeat(width - 1) + (column.number ? ":" : "-"));
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines
            .get(i)
            .append(' ')
            .append(column.number ? padding + cells.get(i) : cells.get(i) + padding)
            .append(" |");
      }
    }
    return String.join("\n", lines) + "\n";
  }
}
