package dev.cmjoin.spark.job;

import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.spark.value.Codec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A query as Spark runs it, filled in by generated code. */
public final class JobPlan {

  private final String query;

  private final List<SourceRequest> readings = new ArrayList<>();
  private final List<ShuffleRound> rounds = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final List<Reducer> reducers = new ArrayList<>();
  private final Map<String, ViewDefinition> views = new LinkedHashMap<>();
  private final RulePlan result;

  JobPlan(String query) {
    this.query = query;
    result = new RulePlan(this, null);
  }

  String query() {
    return query;
  }

  /** Declares a source that the query reads, or a table that stands for rows of a view. */
  public SourceRequest source(String name, Function<Loader, Scan> scan) {
    SourceRequest reading = new SourceRequest(name, scan);
    readings.add(reading);
    return reading;
  }

  /** Declares a view, after those of the earlier strata. The views of a cycle share a stratum. */
  public ViewDefinition view(String name, int stratum) {
    ViewDefinition view = new ViewDefinition(this, name, stratum);
    views.put(name, view);
    return view;
  }

  /** A view that was declared. */
  public ViewDefinition view(String name) {
    return Objects.requireNonNull(views.get(name), name);
  }

  /** The views, grouped by cycle, and each group after those that it reads. */
  public Collection<List<ViewDefinition>> strata() {
    return views.values().stream()
        .collect(Collectors.groupingBy(ViewDefinition::stratum, TreeMap::new, Collectors.toList()))
        .values();
  }

  /** The rule that gives the result. */
  public RulePlan result() {
    return result;
  }

  <Q> ShuffleRound addRound(
      RulePlan rule, BiFunction<Loader, Indexes, Q> declare, Function<Q, Stream<Tuple>> run) {
    ShuffleRound round = new ShuffleRound(this, rule, loading(declare, run));
    rounds.add(round);
    return round;
  }

  /**
   * Makes a reducer that reads one table. The functions are like those of a {@link RulePlan#round}.
   */
  public <Q> Reducer reducer(
      String table, BiFunction<Loader, Indexes, Q> declare, Function<Q, List<Tuple>> run) {
    Reducer reducer = new Reducer(table, loading(declare, run));
    reducers.add(reducer);
    return reducer;
  }

  private static <Q, T> Function<Loader, T> loading(
      BiFunction<Loader, Indexes, Q> declare, Function<Q, T> run) {
    return loader -> {
      Q declared = declare.apply(loader, new Indexes(loader.settings()));
      loader.load();
      return run.apply(declared);
    };
  }

  Feed addFeed(
      String name, String source, boolean required, List<String> columns, List<Codec> codecs) {
    Feed feed = new Feed(feeds.size(), name, source, required, columns, codecs);
    feeds.add(feed);
    return feed;
  }

  /** All reducers, in the same order on every machine. */
  public List<Reducer> reducers() {
    return reducers;
  }

  public List<SourceRequest> readings() {
    return readings;
  }

  /** Those of all rules. */
  public List<ShuffleRound> rounds() {
    return rounds;
  }

  /** The feeds of all rounds, by their numbers. */
  public List<Feed> feeds() {
    return feeds;
  }

  /**
   * The table number under which the keys of the source with this index are shuffled, to check that
   * they are unique. These numbers follow those of the feeds.
   */
  public int keyTable(int reading) {
    return feeds.size() + reading;
  }
}
