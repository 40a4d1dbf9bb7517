package dev.cmjoin.runtime.read;

import dev.cmjoin.runtime.CmjoinException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Streams the result of a query, and leaves the connection as it was found. */
public final class Jdbc {
  /** What messages call the place of a row. */
  public static final String PLACE = "the query's result";

  private static final int FETCH_SIZE = 2000;

  /** Reads all rows. */
  @FunctionalInterface
  public interface Reader {
    void read(ResultSet rows) throws SQLException, IOException;
  }

  private interface Restore extends AutoCloseable {
    @Override
    void close() throws SQLException;
  }

  private Jdbc() {}

  /** Runs a query on a connection of its own. Any failure, even while closing, fails the load. */
  @SuppressWarnings("try") // The Restore is there to be closed.
  public static void query(SourceContext context, DataSource database, String sql, Reader reader) {
    try (Connection connection = database.getConnection();
        Restore restore = beginTransaction(connection);
        Statement statement =
            connection.createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_READ_ONLY)) {
      // MySQL's driver ignores any other fetch size, and would hold the whole result.
      boolean mysql = connection.getMetaData().getDriverName().startsWith("MySQL");
      statement.setFetchSize(mysql ? Integer.MIN_VALUE : FETCH_SIZE);
      try (ResultSet rows = statement.executeQuery(sql)) {
        reader.read(rows);
      }
    } catch (SQLException | IOException e) {
      throw new CmjoinException(
          context.source()
              + ": the query "
              + DataException.quote(sql)
              + " failed: "
              + e.getMessage(),
          e);
    }
  }

  /** PostgreSQL streams only inside a transaction. One that the caller began is left open. */
  private static Restore beginTransaction(Connection connection) throws SQLException {
    if (!connection.getAutoCommit() || !connection.getMetaData().supportsTransactions()) {
      return () -> {};
    }
    connection.setAutoCommit(false);
    return () -> {
      try {
        connection.rollback();
      } finally {
        connection.setAutoCommit(true);
      }
    };
  }
}
