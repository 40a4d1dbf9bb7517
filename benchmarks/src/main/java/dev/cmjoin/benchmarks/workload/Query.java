package dev.cmjoin.benchmarks.workload;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One question, as each engine is asked it. An engine that has no form of it sits it out. The
 * methods named {@code with} add a form, and return this query.
 *
 * @param <R> the repository
 */
public final class Query<R> {
  private final String name;
  private final Kind kind;
  private final Function<R, ?> call;
  private final @Nullable String sql;
  private List<String> rewrites = List.of();
  private @Nullable String factorised;
  private List<Integer> arguments = List.of();
  private List<String> cypher = List.of();
  private @Nullable String xquery;
  private @Nullable Conjunction conjunction;
  private @Nullable Function<Path, Callable<?>> loops;
  private @Nullable Nesting nesting;
  private boolean forcedModes;
  private @Nullable Order forcedOrder;

  /** The variables that a method of the repository is made to bind first. */
  public record Order(String method, List<String> variables) {}

  private Query(String name, Kind kind, Function<R, ?> call, @Nullable String sql) {
    this.name = name;
    this.kind = kind;
    this.call = call;
    this.sql = sql;
  }

  /** A query for CMJoin and the SQL engines. */
  public static <R> Query<R> of(String name, Kind kind, Function<R, ?> call, @Nullable String sql) {
    return new Query<>(name, kind, call, sql);
  }

  /** One of the paper's queries, which SJ and VJ run too. */
  public static <R> Query<R> paper(String name, Function<R, ?> call, Conjunction conjunction) {
    Query<R> query = of(name, Kind.PAPER, call, conjunction.sql());
    query.conjunction = conjunction;
    return query.withForcedModes();
  }

  /** A query with lists, for DuckDB and jOOQ. */
  public static <R> Query<R> nested(String name, Kind kind, Function<R, ?> call, Nesting nesting) {
    Query<R> query = of(name, kind, call, null);
    query.nesting = nesting;
    return query;
  }

  /** Other forms of the SQL; DuckDB is timed on the fastest of all. */
  public Query<R> withRewrites(List<String> rewrites) {
    this.rewrites = rewrites;
    return this;
  }

  /** A form of a standard benchmark's SQL that counts before it joins, and is timed apart. */
  public Query<R> withFactorised(String factorised) {
    this.factorised = factorised;
    return this;
  }

  /** A call runs the SQL once for each, as its parameter. */
  public Query<R> withArguments(List<Integer> arguments) {
    this.arguments = arguments;
    return this;
  }

  /** Forms for Kùzu, which is timed on the fastest. They are tried in this order. */
  public Query<R> withCypher(List<String> cypher) {
    this.cypher = cypher;
    return this;
  }

  /** For Saxon and BaseX; it returns a string per row, with {@code $tab} between cells. */
  public Query<R> withXquery(String xquery) {
    this.xquery = xquery;
    return this;
  }

  /** The function reads the files, and gives loops written for this query alone. */
  public Query<R> withLoops(Function<Path, Callable<?>> loops) {
    this.loops = loops;
    return this;
  }

  /** The query has a pattern, so its plan is compared with that of each mode. */
  public Query<R> withForcedModes() {
    forcedModes = true;
    return this;
  }

  /** An order that its plan is compared with. */
  public Query<R> withForcedOrder(String method, String... variables) {
    forcedOrder = new Order(method, List.of(variables));
    return this;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** CMJoin's call. */
  public Function<R, ?> call() {
    return call;
  }

  /** For DuckDB and PostgreSQL; {@code {folder}} stands for the folder of the input files. */
  public @Nullable String sql() {
    return sql;
  }

  public List<String> rewrites() {
    return rewrites;
  }

  public @Nullable String factorised() {
    return factorised;
  }

  public List<Integer> arguments() {
    return arguments;
  }

  public List<String> cypher() {
    return cypher;
  }

  public @Nullable String xquery() {
    return xquery;
  }

  public @Nullable Conjunction conjunction() {
    return conjunction;
  }

  public @Nullable Function<Path, Callable<?>> loops() {
    return loops;
  }

  public @Nullable Nesting nesting() {
    return nesting;
  }

  public boolean forcedModes() {
    return forcedModes;
  }

  public @Nullable Order forcedOrder() {
    return forcedOrder;
  }

  /** Whether the order of the rows is part of the answer. */
  public boolean ordered() {
    return sql != null && sql.contains("ORDER BY");
  }
}
