package dev.cmjoin.spark;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Small Datasets for tests. */
final class Frames {
  private Frames() {}

  /** Every column is text, as Spark reads a CSV file. */
  static Dataset<Row> ofText(List<String> columns, List<List<Object>> rows) {
    StructType schema = new StructType();
    for (String column : columns) {
      schema = schema.add(column, DataTypes.StringType);
    }
    return Sessions.local()
        .createDataFrame(
            rows.stream()
                .map(row -> RowFactory.create(row.stream().map(Frames::text).toArray()))
                .toList(),
            schema);
  }

  private static String text(Object value) {
    return value instanceof BigDecimal number
        ? number.toPlainString()
        : Objects.toString(value, null);
  }
}
