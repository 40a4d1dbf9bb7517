package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Workload;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.postgresql.PGConnection;

/** A PostgreSQL server of its own on loopback, set up for data that fits in memory. */
final class PostgresSession implements Session {
  private final Workload<?> workload;
  private final Path folder;
  private final EmbeddedPostgres server;
  private final Connection connection;

  private PostgresSession(Workload<?> workload, Path folder, EmbeddedPostgres server)
      throws SQLException, IOException {
    this.workload = workload;
    this.folder = folder;
    this.server = server;
    connection = server.getPostgresDatabase().getConnection();
    for (Sheet sheet : workload.sheets()) {
      load(sheet);
    }
  }

  static PostgresSession start(Workload<?> workload, Path folder) throws SQLException, IOException {
    EmbeddedPostgres server =
        EmbeddedPostgres.builder()
            .setLocaleConfig("locale", "C")
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setServerConfig("shared_buffers", "2GB")
            .setServerConfig("work_mem", "256MB")
            .setServerConfig("maintenance_work_mem", "512MB")
            .setServerConfig("random_page_cost", "1.1")
            .setServerConfig("join_collapse_limit", "11")
            .setServerConfig("from_collapse_limit", "11")
            .setServerConfig("jit", "off")
            .setServerConfig("autovacuum", "off")
            .setServerConfig("wal_level", "minimal")
            .setServerConfig("max_wal_senders", "0")
            .setServerConfig(
                "max_parallel_workers_per_gather",
                Integer.toString(Runtime.getRuntime().availableProcessors()))
            .setOutputRedirector(Redirect.DISCARD)
            .setPGStartupWait(Duration.ofMinutes(1))
            .start();
    try {
      return new PostgresSession(workload, folder, server);
    } catch (SQLException | IOException | RuntimeException e) {
      server.close();
      throw e;
    }
  }

  /** In one transaction, so that the rows are frozen and index-only scans need no VACUUM. */
  private void load(Sheet sheet) throws SQLException, IOException {
    connection.setAutoCommit(false);
    try (Statement sql = connection.createStatement();
        InputStream csv = Files.newInputStream(sheet.file(folder))) {
      sql.execute(sheet.definition());
      connection
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("COPY " + sheet.name() + " FROM STDIN (FORMAT csv, HEADER, FREEZE)", csv);
      for (String columns : sheet.indexes()) {
        sql.execute("CREATE INDEX ON " + sheet.name() + " (" + columns + ")");
      }
      sql.execute("ANALYZE " + sheet.name());
    }
    connection.setAutoCommit(true);
  }

  @Override
  public Call prepare(String query) throws SQLException {
    return new JdbcCall(connection, workload.query(query), folder);
  }

  @Override
  public void close() throws SQLException, IOException {
    try (server) {
      connection.close();
    }
  }
}
