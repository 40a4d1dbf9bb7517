package dev.cmjoin.benchmarks.report;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.measure.Answer;
import dev.cmjoin.benchmarks.measure.BuildTimes;
import dev.cmjoin.benchmarks.measure.Measurement;
import dev.cmjoin.benchmarks.measure.Measurement.Outcome;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
  private static final Answer ANSWER = new Answer(3, 42);

  private final Results results = Results.empty();

  private Row cyclic(String query, double ours) {
    Row row = new Row("graph", Suite.GRAPH, query, Kind.CYCLIC, 1000, new EnumMap<>(Engine.class));
    row.add(Engine.CMJOIN, answered(ANSWER, ours));
    results.rows().add(row);
    return row;
  }

  private static Measurement answered(Answer answer, double warm) {
    return new Measurement("", Outcome.ANSWERED, "", answer, 1, 1, warm, 1, 1);
  }

  private Target target(String name) {
    return Targets.of(results).stream()
        .filter(target -> target.work().matches(name))
        .findFirst()
        .orElseThrow();
  }

  private static Measurement late() {
    return Measurement.without("", Outcome.TIME_LIMIT, "over 3 s");
  }

  @Test
  void meansAreGeometricAndLeaveOutPeersPastTheLimit() {
    cyclic("a", 1).add(Engine.DUCKDB, answered(ANSWER, 400));
    cyclic("b", 2).add(Engine.DUCKDB, answered(ANSWER, 8));
    cyclic("c", 1).add(Engine.DUCKDB, late());

    Target mean = target("Cyclic.*mean");
    assertThat(mean.measured().value()).isWithin(1e-9).of(40);
    assertThat(mean.measured().basis()).isEqualTo("2 queries (1 left out)");
    assertThat(mean.verdict()).isEqualTo("met");
    Target lowest = target("Cyclic.*lowest");
    assertThat(lowest.measured().basis()).startsWith("graph/b");
    assertThat(lowest.verdict()).contains("missed");
    assertThat(Markdown.queries(results)).contains("over 3 s");
    assertThat(results.problems()).isEmpty();
  }

  @Test
  void nestedResultsAreHeldAgainstTheFasterPeer() {
    Row row = new Row("retail", Suite.NESTED, "a", Kind.NESTED, 1000, new EnumMap<>(Engine.class));
    results.rows().add(row);
    row.add(Engine.CMJOIN, answered(ANSWER, 1));
    row.add(Engine.DUCKDB, answered(ANSWER, 12));
    assertThat(Markdown.targets(results)).doesNotContain("Nested results");
    row.add(Engine.JOOQ, answered(ANSWER, 8));
    assertThat(Markdown.targets(results)).containsMatch("Nested results.* 8.00 \\| \\*\\*missed");
    row.add(Engine.JOOQ, late());
    assertThat(Markdown.targets(results)).containsMatch("Nested results.* 12.0 \\| met");
  }

  @Test
  void anotherAnswerIsAProblemAndHasNoTime() {
    Row row = cyclic("a", 1);
    row.add(Engine.DUCKDB, answered(new Answer(3, 43), 400));

    assertThat(row.speedUp(Engine.DUCKDB)).isNaN();
    assertThat(results.problems()).hasSize(1);
  }

  @Test
  void cmjoinPastTheLimitIsAProblem() {
    cyclic("a", 1).add(Engine.CMJOIN, late());

    assertThat(results.problems()).containsExactly("graph/a, CMJoin: over 3 s");
  }

  @Test
  void theChosenPlanIsHeldAgainstTheBestForcedOneThatFinished() {
    Row row = cyclic("a", 6);
    row.add(Engine.NODES, answered(ANSWER, 3));
    row.add(Engine.PATHS, answered(ANSWER, 12));
    row.add(Engine.ORDER, late());

    assertThat(target("Chosen plan on graphs.*").measured().value()).isEqualTo(2);
    assertThat(results.problems()).isEmpty();
  }

  @Test
  void aFreshJvmPaysForOneLoadAndEachFirstCall() {
    for (String query : List.of("Q1", "Q2")) {
      Row row = new Row("tpch", Suite.TPCH, query, Kind.TPCH, 1000, new EnumMap<>(Engine.class));
      row.add(
          Engine.CMJOIN, new Measurement(query, Outcome.ANSWERED, "", ANSWER, 10, 20, 1, 500, 1));
      row.add(Engine.DUCKDB, new Measurement(query, Outcome.ANSWERED, "", ANSWER, 20, 5, 4, 0, 1));
      results.rows().add(row);
    }

    assertThat(target("TPC-H, load:.*").measured().value()).isEqualTo(2);
    assertThat(target("TPC-H, load and.*").measured().value()).isEqualTo(0.6);
    assertThat(target("TPC-H, heap.*").measured().value()).isEqualTo(0.5);
    results.rows().get(1).add(Engine.CMJOIN, late());
    assertThat(target("TPC-H, load and.*").isMeasured()).isFalse();
  }

  @Test
  void aPartialRunReplacesOnlyTheRowsThatItCovers(@TempDir Path folder) throws IOException {
    Path page =
        Files.writeString(folder.resolve("page.md"), "<!-- results -->\n<!-- end of results -->\n");
    cyclic("a", 1).add(Engine.DUCKDB, answered(ANSWER, 4000));
    cyclic("b", 1).add(Engine.DUCKDB, late());
    new Page(results, "run").insertInto(page);
    String first = Files.readString(page);

    results.rows().clear();
    cyclic("a", 1).add(Engine.DUCKDB, answered(ANSWER, 7));
    assertThat(new Page(results, "run").insertInto(page)).contains(target("Cyclic.*mean").work());
    assertThat(Files.readString(page)).isEqualTo(first);

    results.rows().clear();
    results.builds().add(new BuildTimes(6000, 1000));
    new Page(results, "run").insertInto(page);
    assertThat(Files.readString(page))
        .containsMatch("(?s)mean[^\n]* 4,000 . met.*add to javac[^\n]*missed");

    results.builds().clear();
    cyclic("a", 1).add(Engine.DUCKDB, answered(ANSWER, 7));
    cyclic("b", 1).add(Engine.DUCKDB, answered(ANSWER, 7));
    assertThat(new Page(results, "run").insertInto(page)).isEmpty();
    assertThat(Files.readString(page)).doesNotContain("4,000");
    assertThat(Files.readString(page)).contains("add to javac");
  }

  @Test
  void onlyTheMarkedPartOfThePageIsReplaced(@TempDir Path folder) throws IOException {
    cyclic("a", 1).add(Engine.DUCKDB, answered(ANSWER, 400));
    Path page =
        Files.writeString(
            folder.resolve("page.md"),
            "above\n<!-- results -->\nstale\n<!-- end of results -->\nbelow\n");

    new Page(results, "run").insertInto(page);

    assertThat(Files.readString(page)).matches("(?s)above\n.*graph/a.*\nbelow\n");
    assertThat(Files.readString(page)).doesNotContain("stale");
    assertThat(Files.readString(page)).doesNotContain("### Queries");
    new Page(results, "run").write(page);
    assertThat(Files.readString(page)).contains("### Queries");
    assertThat(Files.readString(folder.resolve("benchmarks.svg"))).contains("graph/a");
  }
}
