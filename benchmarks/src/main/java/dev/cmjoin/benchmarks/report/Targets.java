package dev.cmjoin.benchmarks.report;

import static dev.cmjoin.benchmarks.engine.Engine.CMJOIN;
import static dev.cmjoin.benchmarks.engine.Engine.DUCKDB;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.measure.BuildTimes;
import dev.cmjoin.benchmarks.measure.Measurement;
import dev.cmjoin.benchmarks.report.Sample.Statistic;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Suite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** What CMJoin aims at, beside what a run measured. */
final class Targets {
  private static final Set<String> WEIGHED = Set.of("xmark", "unibench");
  private static final Set<Suite> FIRST_CALLS =
      EnumSet.of(Suite.PAPER, Suite.GRAPH, Suite.TWIG, Suite.ORDINARY, Suite.REAL);

  private final Results results;
  private final List<Target> targets = new ArrayList<>();

  private Targets(Results results) {
    this.results = results;
  }

  static List<Target> of(Results results) {
    Targets list = new Targets(results);
    list.tpch();
    list.lsqb();
    list.againstKuzu();
    list.againstDuckDb();
    list.paper();
    list.recursion();
    list.nested();
    list.files();
    list.chosenPlans();
    list.againstItself();
    list.growth();
    list.build();
    return list.targets;
  }

  private void againstDuckDb() {
    Sample cyclic = speedUps(row -> row.kind() == Kind.CYCLIC, DUCKDB);
    atLeast(
        "Cyclic queries and skewed twigs: speed over DuckDB's, mean", 30, cyclic.geometricMean());
    atLeast("Cyclic queries and skewed twigs: speed over DuckDB's, lowest", 10, cyclic.least());
    atLeast(
        "Facebook triangles: speed over DuckDB's",
        15,
        speedUps(named("facebook/triangle"), DUCKDB).least());
    atLeast(
        "`a[b]/c ⋈ R(b, c)`: speed over DuckDB's",
        10,
        speedUps(named("baskets/count"), DUCKDB).least());
    Sample ordinary = speedUps(row -> row.kind() == Kind.ORDINARY, DUCKDB);
    atLeast("Ordinary acyclic queries: speed over DuckDB's, mean", 8, ordinary.geometricMean());
    atLeast("Ordinary acyclic queries: speed over DuckDB's, lowest", 3, ordinary.least());
    atLeast(
        "First call with its indexes: speed over DuckDB's warm run, mean",
        1,
        sample(
                row -> FIRST_CALLS.contains(row.suite()) && row.kind() != Kind.FILE,
                row -> row.warm(DUCKDB) / row.figure(CMJOIN, Measurement::first))
            .geometricMean());
    atLeast(
        "Look-up: speed over DuckDB's indexed statement",
        100,
        speedUps(named("shop/look-up"), DUCKDB).least());
    atLeast(
        "Twig count on text keys: speed over DuckDB's",
        20,
        speedUps(named("purchases/count"), DUCKDB).least());
    atLeast(
        "Look-up of 45 rows in a tree: speed over DuckDB's indexed statement",
        150,
        speedUps(named("purchases/look-up"), DUCKDB).least());
  }

  private void paper() {
    Predicate<Row> paper = row -> row.suite() == Suite.PAPER;
    for (Engine peer : Engine.peers()) {
      atLeast(
          "The paper's queries: speed over " + peer.label() + ", lowest",
          1,
          speedUps(paper.and(ranOn(peer)), peer).least());
    }
    atLeast(
        "The paper's queries: speed over PostgreSQL, mean",
        4.4,
        speedUps(paper, Engine.POSTGRES).geometricMean());
    atLeast(
        "The paper's queries: speed over SJ, mean",
        5.3,
        speedUps(paper, Engine.SJ).geometricMean());
    atLeast(
        "The paper's queries: speed over VJ, mean",
        3.3,
        speedUps(paper, Engine.VJ).geometricMean());
  }

  private void tpch() {
    Predicate<Row> tpch = row -> row.kind() == Kind.TPCH;
    Sample warm = speedUps(tpch, DUCKDB);
    atLeast("TPC-H, warm: speed over DuckDB's, mean", 4, warm.geometricMean());
    atLeast("TPC-H, warm: speed over DuckDB's, lowest", 1.2, warm.least());
    List<Row> rows = results.rows().stream().filter(tpch).toList();
    atLeast(
        "TPC-H, load: speed over DuckDB's on the same columns",
        1,
        new Statistic(load(rows, DUCKDB) / load(rows, CMJOIN), ""));
    atLeast(
        "TPC-H, load and one call of each query in a fresh JVM: speed over DuckDB's",
        1,
        new Statistic(coldRound(rows, DUCKDB) / coldRound(rows, CMJOIN), warm.count()));
    Sample heap = sample(tpch, Targets::heapOverInput);
    atMost(
        "TPC-H, heap with all indexes over the size of the text files",
        1,
        new Statistic(heap.greatest().value(), heap.count()));
  }

  /** The one load that the rows share. */
  private static double load(List<Row> rows, Engine engine) {
    return rows.isEmpty() ? Double.NaN : rows.get(0).figure(engine, Measurement::load);
  }

  private static double coldRound(List<Row> rows, Engine engine) {
    return load(rows, engine)
        + rows.stream().mapToDouble(row -> row.figure(engine, Measurement::first)).sum();
  }

  private void lsqb() {
    Predicate<Row> lsqb = row -> row.kind() == Kind.LSQB;
    Sample warm = speedUps(lsqb, DUCKDB);
    atLeast("LSQB, warm: speed over DuckDB's, mean", 20, warm.geometricMean());
    atLeast("LSQB, warm: speed over DuckDB's, lowest", 3, warm.least());
    atLeast(
        "LSQB, warm: speed over DuckDB's with counts factorised by hand, lowest",
        1,
        speedUps(lsqb.and(ranOn(Engine.FACTORISED)), Engine.FACTORISED).least());
  }

  private void againstKuzu() {
    atLeast(
        "Triangle, 4-clique, diamond and 4-cycle: speed over Kùzu's better plan, mean",
        40,
        speedUps(row -> row.suite() == Suite.GRAPH && row.kind() == Kind.CYCLIC, Engine.KUZU)
            .geometricMean());
  }

  private void recursion() {
    recursive("Reachability", "reach");
    recursive("Shortest paths", "distances");
    recursive("Connected components", "components");
    atMost(
        "Seconds of the first walk around a ring, with its index",
        1,
        sample(row -> row.kind() == Kind.RING, row -> row.figure(CMJOIN, Measurement::first) / 1000)
            .greatest());
  }

  private void recursive(String work, String query) {
    atLeast(
        work + ": speed over DuckDB's best recursive query, lowest",
        10,
        speedUps(row -> row.kind() == Kind.RECURSIVE && row.query().equals(query), DUCKDB).least());
  }

  private void nested() {
    atLeast(
        "Nested results: speed over the faster of DuckDB and jOOQ, lowest",
        10,
        sample(row -> row.kind() == Kind.NESTED, Targets::overFasterNestingPeer).least());
    atMost(
        "Two sibling lists, each ten times as long: time",
        15,
        growths(row -> row.kind() == Kind.LONG_LISTS, Growth::time).greatest());
  }

  /** Both must have run. They have the same limit, so one that passed it is the slower. */
  private static double overFasterNestingPeer(Row row) {
    List<Engine> peers = List.of(DUCKDB, Engine.JOOQ);
    return row.engines().keySet().containsAll(peers)
        ? peers.stream().mapToDouble(row::speedUp).filter(Double::isFinite).min().orElse(Double.NaN)
        : Double.NaN;
  }

  private void files() {
    file("CSV", "files/csv");
    file("NDJSON", "files/ndjson");
    atLeast(
        "XML file to answer: speed over the faster of Saxon-HE and BaseX",
        3,
        sample(
                row -> row.kind() == Kind.FILE && row.query().equals("xml"),
                row -> Math.min(row.speedUp(Engine.SAXON), row.speedUp(Engine.BASEX)))
            .least());
  }

  private void file(String format, String query) {
    atLeast(
        format + " file to answer: speed over DuckDB's",
        1.3,
        speedUps(named(query), DUCKDB).least());
    atMost(
        format + " file to answer in a fresh JVM: time over DuckDB's",
        2,
        sample(
                named(query),
                row ->
                    row.figure(CMJOIN, Measurement::first) / row.figure(DUCKDB, Measurement::first))
            .greatest());
  }

  private void chosenPlans() {
    chosenPlan("the paper's queries", EnumSet.of(Suite.PAPER));
    chosenPlan("graphs and twigs", EnumSet.of(Suite.GRAPH, Suite.TWIG));
    chosenPlan("ordinary queries and public files", EnumSet.of(Suite.ORDINARY, Suite.REAL));
  }

  private void chosenPlan(String queries, Set<Suite> suites) {
    atMost(
        "Chosen plan on " + queries + ": time over the best forced one's, highest",
        1.3,
        sample(
                row ->
                    suites.contains(row.suite())
                        && !Collections.disjoint(row.engines().keySet(), Engine.forced()),
                Targets::overBestForcedPlan)
            .greatest());
  }

  private static double overBestForcedPlan(Row row) {
    return row.warm(CMJOIN)
        / Engine.forced().stream()
            .mapToDouble(row::warm)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
  }

  private void againstItself() {
    atMost(
        "Generated code: time over that of loops for one query, highest",
        1.3,
        sample(ranOn(Engine.LOOPS), row -> 1 / row.speedUp(Engine.LOOPS)).greatest());
    atLeast(
        "All threads: speed over one thread's on queries over 100 ms, lowest",
        1.7,
        speedUps(row -> row.warm(Engine.SERIAL) > 100, Engine.SERIAL).least());
    atMost(
        "Four-edge paths in a star: first call over load",
        1.5,
        sample(
                row -> row.kind() == Kind.STAR,
                row -> row.figure(CMJOIN, call -> call.first() / call.load()))
            .greatest());
    atMost(
        "Retained heap over input, one query's indexes, highest",
        0.5,
        sample(row -> WEIGHED.contains(row.workload()), Targets::heapOverInput).greatest());
  }

  private void growth() {
    atMost(
        "Retained heap over input, all queries' indexes together",
        0.5,
        growths(row -> WEIGHED.contains(row.workload()), growth -> heapOverInput(growth.usual()))
            .greatest());
    atMost("Ten times the data: heap, highest", 11, growths(row -> true, Growth::heap).greatest());
    atMost(
        "Ten times the data: time, for ten times the input or output, highest",
        13,
        growths(row -> row.kind() != Kind.LOOKUP, growth -> 10 * growth.timePerWork()).greatest());
    atMost(
        "Ten times the data: time of a look-up",
        1.5,
        growths(row -> row.kind() == Kind.LOOKUP, Growth::time).greatest());
  }

  private void build() {
    atMost("Seconds that 50 ordinary queries add to javac", 5, seconds(BuildTimes::ordinaryAdded));
    atMost(
        "Seconds of javac for a query with 20 descendant axes",
        3,
        seconds(BuildTimes::descendants));
  }

  private Statistic seconds(ToDoubleFunction<BuildTimes> millis) {
    return new Statistic(
        results.builds().stream().mapToDouble(millis).max().orElse(Double.NaN) / 1000, "");
  }

  private static double heapOverInput(Row row) {
    return row.figure(CMJOIN, Measurement::heap) / (double) row.inputBytes();
  }

  private static Predicate<Row> ranOn(Engine engine) {
    return row -> row.engines().containsKey(engine);
  }

  private static Predicate<Row> named(String name) {
    return row -> row.name().equals(name);
  }

  private Sample speedUps(Predicate<Row> chosen, Engine other) {
    return sample(chosen, row -> row.speedUp(other));
  }

  private Sample sample(Predicate<Row> chosen, ToDoubleFunction<Row> ratio) {
    return Sample.of(results.rows().stream().filter(chosen), Row::name, ratio);
  }

  private Sample growths(Predicate<Row> chosen, ToDoubleFunction<Growth> ratio) {
    return Sample.of(
        results.growths().stream().filter(growth -> chosen.test(growth.usual())),
        growth -> growth.usual().name(),
        ratio);
  }

  private void atLeast(String work, double goal, Statistic measured) {
    targets.add(new Target(work, true, goal, measured));
  }

  private void atMost(String work, double goal, Statistic measured) {
    targets.add(new Target(work, false, goal, measured));
  }
}
