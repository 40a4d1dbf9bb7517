package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.baseline.BinaryJoins;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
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
  POSTGRES("PostgreSQL"),
  JOOQ("jOOQ on H2"),
  SAXON("Saxon-HE"),
  BASEX("BaseX"),
  SJ("SJ"),
  VJ("VJ"),
  /** CMJoin forced to one table per step, standing in for EmptyHeaded. */
  NODES("NODES (stand-in)"),
  /** DuckDB on LSQB's queries with the counts moved before the joins by hand. */
  FACTORISED("DuckDB, factorised");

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
    return EnumSet.range(DUCKDB, NODES);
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
      case SJ, VJ, NODES -> query.conjunction() != null;
    };
  }

  /** Whether it reads the tables that trees are shredded into. */
  public boolean needsShredding() {
    return this == DUCKDB || this == POSTGRES || this == LOOPS;
  }

  /** Loads a data set. */
  public Session open(Workload<?> workload, Path folder) throws Exception {
    return switch (this) {
      case CMJOIN, SERIAL, NODES -> CmjoinSession.open(this, workload, folder, false);
      case LOOPS ->
          query -> Objects.requireNonNull(workload.query(query).loops()).apply(folder)::call;
      case DUCKDB -> new DuckDbSession(workload, folder);
      case FACTORISED -> new DuckDbSession(workload, folder).factorised();
      case POSTGRES -> PostgresSession.start(workload, folder);
      case JOOQ -> new JooqSession(workload, folder);
      case SAXON -> new SaxonSession(workload, folder);
      case BASEX -> new BaseXSession(workload, folder);
      case SJ -> new BaselineSession(workload, folder, BinaryJoins::structureFirst);
      case VJ -> new BaselineSession(workload, folder, BinaryJoins::valueFirst);
    };
  }
}
