package dev.cmjoin.parquet;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.runtime.CmjoinException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes the tests' files, with DuckDB and with parquet-java. */
final class Writers {
  private Writers() {}

  static Path duck(Path file, String query, String... options) {
    return copy(
        file,
        query,
        Stream.concat(Stream.of("format parquet"), Stream.of(options))
            .collect(Collectors.joining(", ")));
  }

  static Path copy(Path file, String query, String options) {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      Files.createDirectories(file.getParent());
      statement.execute("copy (" + query + ") to '" + file + "' (" + options + ")");
      return file;
    } catch (SQLException | IOException e) {
      throw new AssertionError(e);
    }
  }

  static Path java(
      Path file,
      String fields,
      UnaryOperator<ExampleParquetWriter.Builder> options,
      int rows,
      BiConsumer<Group, Integer> fill)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    try (ParquetWriter<Group> writer =
        options
            .apply(ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema))
            .build()) {
      for (int row = 0; row < rows; row++) {
        Group group = new SimpleGroup(schema);
        fill.accept(group, row);
        writer.write(group);
      }
    }
    return file;
  }

  /** Asserts that a load fails with all these words. */
  static void refuses(Runnable load, String... words) {
    String message = assertThrows(CmjoinException.class, load::run).getMessage();
    for (String word : words) {
      assertThat(message).contains(word);
    }
  }
}
