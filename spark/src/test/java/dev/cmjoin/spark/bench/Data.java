package dev.cmjoin.spark.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Generates the inputs, the same on every run. */
record Data(SparkSession spark, Path directory) {

  /** Distinct pairs of numbers, each drawn so that the chance of n falls about as 1/n. */
  String skewedPairs(String name, int draws, int values) {
    String skewed =
        "CAST(pow(%d, pmod(xxhash64(id, %%d), 1000000007) / 1000000007D) AS INT)".formatted(values);
    return parquet(
        name,
        spark
            .range(draws)
            .selectExpr(skewed.formatted(1) + " source", skewed.formatted(2) + " target")
            .where("source != target")
            .distinct());
  }

  String persons(String name, int count) {
    return parquet(
        name,
        spark
            .range(count)
            .selectExpr(
                "id",
                "concat('person ', hex(xxhash64(id))) name",
                "concat('country ', id % 50) country"));
  }

  String orders(String name, int count, int persons) {
    return parquet(
        name, spark.range(count).selectExpr("id", "pmod(xxhash64(id), " + persons + ") person"));
  }

  /**
   * Baskets of two lists of distinct numbers. The k-th largest has lists of {@code largest / k}.
   */
  String baskets(String name, int count, int largest, int values) throws IOException {
    Random random = new Random(1);
    List<Integer> ranks = new ArrayList<>(IntStream.rangeClosed(1, count).boxed().toList());
    Collections.shuffle(ranks, random);
    Path file = directory.resolve(name + ".ndjson");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int rank : ranks) {
        Supplier<String> list =
            () ->
                Arrays.toString(
                    random.ints(1, values).distinct().limit(2 + largest / rank).toArray());
        out.write("{\"b\":" + list.get() + ",\"c\":" + list.get() + "}\n");
      }
    }
    return file.toString();
  }

  /** Orders as lines of JSON, until the file has a size. One person placed a tenth of them. */
  String sales(String name, long bytes, int persons) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file = directory.resolve(name + ".ndjson");
    StringBuilder line = new StringBuilder();
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long id = 0, written = 0; written < bytes; id++, written += line.length()) {
        line.setLength(0);
        line.append("{\"id\":")
            .append(id)
            .append(",\"person\":")
            .append(id % 10 == 0 ? 0 : random.nextInt(persons))
            .append(",\"cents\":")
            .append(random.nextInt(100_000))
            .append(",\"address\":{\"street\":\"Street ")
            .append(random.nextInt(100_000))
            .append("\",\"city\":\"City ")
            .append(random.nextInt(1000))
            .append("\"},\"note\":\"Leave it with a neighbour if nobody is at home.\"}\n");
        out.append(line);
      }
    }
    return file.toString();
  }

  private String parquet(String name, Dataset<Row> rows) {
    String path = directory.resolve(name).toString();
    rows.repartition(4).write().mode("overwrite").parquet(path);
    return path;
  }
}
