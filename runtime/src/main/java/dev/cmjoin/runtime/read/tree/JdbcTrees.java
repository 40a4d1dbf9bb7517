package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Jdbc;
import dev.cmjoin.runtime.read.SourceContext;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Types;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Documents in the one column of a query's result. A NULL is no document. */
public final class JdbcTrees implements TreeSource {
  private static final Set<Integer> BINARY =
      Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);

  private final TreeFormat format;
  private final DataSource database;
  private final String sql;

  /** Describes the source without connecting. */
  public JdbcTrees(TreeFormat format, DataSource database, String sql) {
    this.format = format;
    this.database = Objects.requireNonNull(database, "database");
    this.sql = Objects.requireNonNull(sql, "sql");
  }

  @Override
  public Forest read(Request request) {
    SourceContext context = request.context();
    Recorder recorder = request.recorder();
    Jdbc.query(context, database, sql, rows -> read(context, rows, recorder));
    return request.join(List.of(recorder.finish()));
  }

  private void read(SourceContext context, ResultSet rows, Recorder recorder) throws SQLException {
    int columns = rows.getMetaData().getColumnCount();
    if (columns != 1) {
      String problem =
          "gives " + columns + " columns. Select only the one that holds the documents.";
      throw context.error(DataException.quote(sql), 0, problem, null);
    }
    int type = rows.getMetaData().getColumnType(1);
    boolean isText = !BINARY.contains(type);
    TreeFormat.Parser parser = format.parser(recorder);
    for (long row = 1; rows.next(); row++) {
      byte[] bytes = isText ? utf8(text(rows, type)) : rows.getBytes(1);
      if (bytes != null) {
        recorder.read(
            "row " + row, () -> parser.parse(new ByteArrayInputStream(bytes), isText, null));
      }
    }
  }

  private static @Nullable String text(ResultSet rows, int type) throws SQLException {
    if (type != Types.SQLXML) {
      return rows.getString(1);
    }
    SQLXML xml = rows.getSQLXML(1);
    if (xml == null) {
      return null;
    }
    try {
      return xml.getString();
    } finally {
      xml.free();
    }
  }

  private static byte @Nullable [] utf8(@Nullable String text) {
    return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
  }
}
