package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Nesting;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** DuckDB in memory, on all cores. */
final class DuckDbSession implements Session {

  private static final String URL = "jdbc:duckdb:";

  private final Workload<?> workload;
  private final Path folder;
  private final Connection connection = DriverManager.getConnection(URL);
  private boolean analyzed;

  DuckDbSession(Workload<?> workload, Path folder) throws SQLException {
    this.workload = workload;
    this.folder = folder;
    try (Statement sql = connection.createStatement()) {
      sql.execute("SET autoinstall_known_extensions = false");
      sql.execute("SET threads = " + Runtime.getRuntime().availableProcessors());
      sql.execute("SET preserve_insertion_order = false");
      sql.execute("SET temp_directory = '" + JdbcCall.quoted(folder.resolve("duckdb")) + "'");
      for (Sheet sheet : workload.sheets()) {
        load(sql, sheet);
      }
    }
  }

  /** Loads DuckDB's native library, which no figure is to include. */
  static void loadLibrary() throws SQLException {
    DriverManager.getConnection(URL).close();
  }

  private void load(Statement sql, Sheet sheet) throws SQLException {
    String file = JdbcCall.quoted(sheet.file(folder));
    if (sheet.unread().isEmpty()) {
      sql.execute(sheet.definition());
      sql.execute("COPY %s FROM '%s' (HEADER, AUTO_DETECT false)".formatted(sheet.name(), file));
      return;
    }
    String columns =
        sheet.fields().stream()
            .map(field -> field.name() + ": '" + field.type() + "'")
            .collect(Collectors.joining(", "));
    sql.execute(
        """
        CREATE TABLE %s AS SELECT * EXCLUDE (%s)
        FROM read_csv('%s', header = true, auto_detect = false, columns = {%s})
        """
            .formatted(sheet.name(), String.join(", ", sheet.unread()), file, columns));
  }

  /** Before the first query, so that the load is not charged for it. */
  private void analyze() throws SQLException {
    if (!analyzed) {
      try (Statement sql = connection.createStatement()) {
        sql.execute("ANALYZE");
      }
      analyzed = true;
    }
  }

  @Override
  public Call prepare(String name) throws Exception {
    analyze();
    if (workload.query(name).kind() == Kind.LOOKUP) {
      createIndexes();
    }
    return Forms.fastest(forms(name));
  }

  /** The same database, asked the factorised form of each query. */
  Session factorised() {
    return new Session() {
      @Override
      public Call prepare(String name) throws SQLException {
        analyze();
        String sql = Objects.requireNonNull(workload.query(name).factorised());
        return new JdbcCall(connection, sql, List.of(), folder);
      }

      @Override
      public void close() throws SQLException {
        connection.close();
      }
    };
  }

  List<Call> forms(String name) throws SQLException {
    Query<?> query = workload.query(name);
    Nesting nesting = query.nesting();
    List<Call> forms = new ArrayList<>();
    if (nesting != null) {
      for (Nesting.Form form : nesting.aggregates()) {
        forms.add(new JdbcCall(connection, form));
      }
      return forms;
    }
    forms.add(new JdbcCall(connection, query, folder));
    for (String rewrite : query.rewrites()) {
      forms.add(new JdbcCall(connection, rewrite, query.arguments(), folder));
    }
    return forms;
  }

  /** DuckDB uses its indexes for point look-ups, and not for joins. */
  private void createIndexes() throws SQLException {
    try (Statement sql = connection.createStatement()) {
      for (Sheet sheet : workload.sheets()) {
        for (int i = 0; i < sheet.indexes().size(); i++) {
          sql.execute(
              "CREATE INDEX IF NOT EXISTS %1$s_%2$d ON %1$s (%3$s)"
                  .formatted(sheet.name(), i, sheet.indexes().get(i)));
        }
      }
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
