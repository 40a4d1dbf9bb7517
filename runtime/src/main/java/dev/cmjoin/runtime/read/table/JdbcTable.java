package dev.cmjoin.runtime.read.table;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Jdbc;
import dev.cmjoin.runtime.read.SourceContext;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The result of a SQL query. Its columns are found by their labels.
 *
 * @param <R> the record of a row
 */
public final class JdbcTable<R> implements TableReader<R> {
  /** How a column is asked for, so that the driver rounds nothing and applies no time zone. */
  private enum Getter {
    OBJECT,
    TEXT,
    PADDED_TEXT,
    DATE,
    LOCAL_TIME,
    OFFSET_TIME
  }

  private final DataSource database;
  private final String sql;

  public JdbcTable(DataSource database, String sql) {
    this.database = Objects.requireNonNull(database);
    this.sql = Objects.requireNonNull(sql);
  }

  @Override
  public List<Batch> read(List<Field<R>> declared, List<Field<R>> kept, SourceContext context) {
    Batch batch = new Batch(Jdbc.PLACE, "row", kept, 0, context);
    try {
      Jdbc.query(context, database, sql, rows -> copy(rows, declared, batch, context.limits()));
    } catch (DataException e) {
      throw batch.error(e, context);
    }
    return List.of(batch);
  }

  private void copy(ResultSet rows, List<Field<R>> declared, Batch batch, Limits limits)
      throws SQLException, IOException {
    ResultSetMetaData result = rows.getMetaData();
    Headers headers = headers(result, declared);
    List<ColumnBuilder> columns = batch.columns();
    int[] indexes =
        columns.stream().mapToInt(column -> headers.indexOf(column.field(), 0) + 1).toArray();
    Getter[] getters = new Getter[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      getters[i] = getter(result, indexes[i], columns.get(i).field());
    }
    // Some drivers stream a row, and then its columns can only be read from left to right.
    int[] order =
        IntStream.range(0, indexes.length)
            .boxed()
            .sorted(Comparator.comparing(i -> indexes[i]))
            .mapToInt(i -> i)
            .toArray();
    for (long row = 1; rows.next(); row++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("the thread was interrupted");
      }
      batch.startRow(row);
      for (int i : order) {
        columns.get(i).addObject(row, get(rows, indexes[i], getters[i]), limits);
      }
    }
  }

  private Headers headers(ResultSetMetaData result, List<Field<R>> declared) throws SQLException {
    List<String> labels = new ArrayList<>();
    for (int i = 1; i <= result.getColumnCount(); i++) {
      labels.add(result.getColumnLabel(i));
    }
    Headers headers = new Headers(labels);
    if (!headers.missing(declared).isEmpty()) {
      throw new DataException(0, headers.describeMissing(declared) + ", or with AS in the query.");
    }
    return headers;
  }

  private static Getter getter(ResultSetMetaData result, int index, Field<?> field)
      throws SQLException {
    String typeName = result.getColumnTypeName(index);
    if (typeName.equalsIgnoreCase("uuid")) {
      return Getter.TEXT;
    }
    int type = result.getColumnType(index);
    // PostgreSQL's driver calls money a double, and parses it from text in the server's locale.
    if (typeName.equals("money") && type == Types.DOUBLE) {
      throw needsCast(field, typeName);
    }
    return switch (type) {
      case Types.BIT -> result.getPrecision(index) > 1 ? Getter.TEXT : Getter.OBJECT;
      case Types.BOOLEAN,
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.NUMERIC,
          Types.DECIMAL ->
          Getter.OBJECT;
      case Types.CHAR, Types.NCHAR -> Getter.PADDED_TEXT;
      case Types.DATE -> Getter.DATE;
      // PostgreSQL's driver reports both kinds of timestamp as TIMESTAMP.
      case Types.TIMESTAMP ->
          typeName.equals("timestamptz") ? Getter.OFFSET_TIME : Getter.LOCAL_TIME;
      case Types.TIMESTAMP_WITH_TIMEZONE -> Getter.OFFSET_TIME;
      case Types.BINARY,
          Types.VARBINARY,
          Types.LONGVARBINARY,
          Types.BLOB,
          Types.ARRAY,
          Types.STRUCT ->
          throw needsCast(field, typeName);
      default -> Getter.TEXT;
    };
  }

  private static DataException needsCast(Field<?> field, String typeName) {
    return new DataException(
        0,
        field.name()
            + " has the SQL type "
            + typeName
            + ", which cannot be read as "
            + field.type()
            + ". Cast it in the query.");
  }

  private static @Nullable Object get(ResultSet rows, int index, Getter getter)
      throws SQLException {
    return switch (getter) {
      case OBJECT -> rows.getObject(index);
      case TEXT -> rows.getString(index);
      case PADDED_TEXT -> unpad(rows.getString(index));
      case DATE -> rows.getObject(index, LocalDate.class);
      case LOCAL_TIME -> rows.getObject(index, LocalDateTime.class);
      case OFFSET_TIME -> rows.getObject(index, OffsetDateTime.class);
    };
  }

  /** In SQL the spaces that fill a CHAR(n) do not count in a comparison. */
  private static @Nullable String unpad(@Nullable String text) {
    if (text == null) {
      return null;
    }
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }
}
