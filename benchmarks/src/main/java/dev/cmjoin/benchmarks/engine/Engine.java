package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.baseline.BinaryJoins;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * Who answers. The first of a run to answer a query gives the answer that the others must match.
 */
public enum Engine {
  CMJOIN("CMJoin"),
  /** CMJoin with a parallelism of one, on the queries that take over 100 ms. */
  SERIAL("CMJoin, one thread"),
  LOOPS("own loops"),
  DUCKDB("DuckDB"),
  KUZU("Kùzu"),
  POSTGRES("PostgreSQL"),
  JOOQ("jOOQ on H2"),
  SAXON("Saxon-HE"),
  BASEX("BaseX"),
  SJ("SJ"),
  VJ("VJ"),
  /** DuckDB on LSQB's queries with the counts moved before the joins by hand. */
  FACTORISED("DuckDB, factorised"),
  /** CMJoin with that mode forced, as is the next. */
  NODES("forced NODES"),
  PATHS("forced PATHS"),
  /** CMJoin with a variable order that the query names. */
  ORDER("forced order");

  private final String label;

  Engine(String label) {
    this.label = label;
  }

  /** Its name in reports. */
  public String label() {
    return label;
  }

  /** The engines that CMJoin is compared with. */
  public static Set<Engine> peers() {
    return EnumSet.range(DUCKDB, VJ);
  }

  /** CMJoin on plans that it did not choose. */
  public static Set<Engine> forced() {
    return EnumSet.range(NODES, ORDER);
  }

  /** Whether it may run out of time or memory without failing the run. */
  public boolean mayGiveUp() {
    return this != CMJOIN && this != SERIAL && this != LOOPS;
  }

  /** Whether it has a form of the query. */
  public boolean runs(Query<?> query) {
    return switch (this) {
      case CMJOIN -> true;
      case SERIAL -> query.kind() != Kind.FILE;
      case LOOPS -> query.loops() != null;
      case DUCKDB -> query.sql() != null || query.nesting() != null;
      case FACTORISED -> query.factorised() != null;
      case JOOQ -> query.nesting() != null;
      case POSTGRES -> EnumSet.of(Kind.PAPER, Kind.ORDINARY, Kind.LOOKUP).contains(query.kind());
      case SAXON, BASEX -> query.xquery() != null;
      case SJ, VJ -> query.conjunction() != null;
      case KUZU -> !query.cypher().isEmpty();
      case NODES, PATHS -> query.forcedModes();
      case ORDER -> query.forcedOrder() != null;
    };
  }

  /** Whether it reads the tables that trees are shredded into. */
  public boolean needsShredding() {
    return this == DUCKDB || this == POSTGRES || this == LOOPS;
  }

  /** Starts what is no part of loading the data. */
  public void start() throws SQLException {
    if (this == DUCKDB || this == FACTORISED) {
      DuckDbSession.loadLibrary();
    }
  }

  /**
   * Loads a data set. A forced variant needs its classes first on the class path.
   *
   * @param cache where Kùzu is installed
   * @param limit the seconds of a call, for an engine that must stop itself
   */
  public Session open(Workload<?> workload, Path folder, Path cache, double limit)
      throws Exception {
    return switch (this) {
      case CMJOIN, SERIAL, NODES, PATHS, ORDER -> CmjoinSession.open(this, workload, folder, false);
      case LOOPS ->
          query -> Objects.requireNonNull(workload.query(query).loops()).apply(folder)::call;
      case DUCKDB -> new DuckDbSession(workload, folder);
      case FACTORISED -> new DuckDbSession(workload, folder).factorised();
      case KUZU -> new KuzuSession(workload, folder, new KuzuPackage(cache), limit);
      case POSTGRES -> PostgresSession.start(workload, folder);
      case JOOQ -> new JooqSession(workload, folder);
      case SAXON -> new SaxonSession(workload, folder);
      case BASEX -> new BaseXSession(workload, folder);
      case SJ -> new BaselineSession(workload, folder, BinaryJoins::structureFirst);
      case VJ -> new BaselineSession(workload, folder, BinaryJoins::valueFirst);
    };
  }
}
