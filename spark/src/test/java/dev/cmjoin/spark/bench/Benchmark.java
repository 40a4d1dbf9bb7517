package dev.cmjoin.spark.bench;

import dev.cmjoin.spark.Documents;
import dev.cmjoin.spark.Sessions;
import dev.cmjoin.spark.Shuffle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times CMJoin beside Spark SQL, in one session and from the same files, and fails if their answers
 * differ. It takes a scratch directory and the names of the workloads.
 */
public final class Benchmark {
  private static final int RUNS = 3;
  private static final int EXECUTOR_MEGABYTES = 512;
  private static final long LARGE_BYTES = 3L << 30;

  private final SparkSession spark;
  private final Data data;
  private final List<Shuffle> shuffles = new ArrayList<>();

  private Benchmark(SparkSession spark, Path directory) {
    this.spark = spark;
    data = new Data(spark, directory);
  }

  public static void main(String[] arguments) throws IOException {
    Path directory =
        Files.createTempDirectory(Files.createDirectories(Path.of(arguments[0])), "data");
    List<String> wanted = List.of(arguments[1].split(",", -1));
    if (!List.of("triangle", "twig", "keys", "large").containsAll(wanted)) {
      throw new IllegalArgumentException(
          "the workloads are triangle, twig, keys and large, not " + wanted);
    }
    System.out.println(
        "| Workload | Spark SQL | CMJoin | Ratio | Runs of each | Answer | Shuffle |\n|---|---|---|---|---|---|---|");
    try {
      try (SparkSession spark = tuned(Sessions.builder("local[2]"))) {
        Benchmark local = new Benchmark(spark, directory);
        for (String name : wanted) {
          switch (name) {
            case "triangle" -> local.triangle();
            case "twig" -> local.twig();
            case "keys" -> local.keys();
            default -> {}
          }
        }
      }
      if (wanted.contains("large")) {
        try (SparkSession spark = tuned(Sessions.cluster(EXECUTOR_MEGABYTES))) {
          new Benchmark(spark, directory).large();
        }
      }
    } finally {
      FileUtils.deleteDirectory(directory.toFile());
    }
    System.out.println();
    Loads.print(System.out);
  }

  /** The default of 200 partitions is for larger machines. */
  private static SparkSession tuned(SparkSession.Builder builder) {
    return builder.config("spark.sql.shuffle.partitions", 16).getOrCreate();
  }

  private void triangle() {
    Dataset<Row> edges = view("edges", data.skewedPairs("edges", 200_000, 200_000));
    compare(
        "triangle",
        RUNS,
        () ->
            spark.sql(
                """
            SELECT count(*) FROM edges x JOIN edges y ON x.target = y.source
            JOIN edges z ON z.source = x.source AND z.target = y.target
            """),
        () ->
            Workloads_GraphSpark.builder(spark)
                .edges(edges)
                .onShuffle(shuffles::add)
                .build()
                .triangles()
                .toDF());
  }

  private void twig() throws IOException {
    String baskets = data.baskets("baskets", 50_000, 10_000, 100_000);
    Dataset<Row> pairs = view("pairs", data.skewedPairs("pairs", 500_000, 100_000));
    spark
        .read()
        .schema("b ARRAY<INT>, c ARRAY<INT>")
        .json(baskets)
        .createOrReplaceTempView("baskets");
    compare(
        "twig",
        RUNS,
        () ->
            spark.sql(
                """
            SELECT count(*)
            FROM (SELECT x, y FROM baskets LATERAL VIEW explode(b) AS x LATERAL VIEW explode(c) AS y)
            JOIN pairs ON x = source AND y = target
            """),
        () ->
            Workloads_BasketsSpark.builder(spark)
                .baskets(Documents.json(baskets))
                .pairs(pairs)
                .onShuffle(shuffles::add)
                .build()
                .matches()
                .toDF());
  }

  private void keys() {
    Dataset<Row> persons = view("persons", data.persons("persons", 1_000_000));
    Dataset<Row> orders = view("orders", data.orders("orders", 5_000_000, 1_000_000));
    UnaryOperator<Dataset<Row>> digest =
        rows -> rows.selectExpr("count(*)", "bit_xor(xxhash64(id, name))");
    compare(
        "keys",
        2 * RUNS - 1,
        () ->
            digest.apply(
                spark.sql("SELECT o.id, name FROM orders o JOIN persons p ON o.person = p.id")),
        () ->
            digest.apply(
                Workloads_KeysSpark.builder(spark)
                    .orders(orders)
                    .persons(persons)
                    .onShuffle(shuffles::add)
                    .build()
                    .buyers()
                    .toDF()));
  }

  private void large() throws IOException {
    Dataset<Row> persons = view("persons", data.persons("buyers", 2_000_000));
    String orders = data.sales("sales", LARGE_BYTES, 2_000_000);
    spark
        .read()
        .schema("person BIGINT, cents BIGINT")
        .json(orders)
        .createOrReplaceTempView("orders");
    UnaryOperator<Dataset<Row>> digest =
        rows -> rows.selectExpr("count(*)", "bit_xor(xxhash64(country, cents))");
    compare(
        "large",
        1,
        () ->
            digest.apply(
                spark.sql(
                    "SELECT country, sum(cents) cents FROM orders JOIN persons ON person = id GROUP BY country")),
        () ->
            digest.apply(
                Workloads_SalesSpark.builder(spark)
                    .orders(Documents.json(orders))
                    .persons(persons)
                    .onShuffle(shuffles::add)
                    .build()
                    .revenue()
                    .toDF()));
  }

  private Dataset<Row> view(String name, String parquet) {
    Dataset<Row> rows = spark.read().parquet(parquet);
    rows.createOrReplaceTempView(name);
    return rows;
  }

  /** The two take turns, and each run goes from the files to the answer. */
  private void compare(
      String name, int runs, Supplier<Dataset<Row>> sql, Supplier<Dataset<Row>> cmjoin) {
    double[] theirs = new double[runs];
    double[] ours = new double[runs];
    Set<List<Row>> answers = new HashSet<>();
    for (int run = 0; run < runs; run++) {
      theirs[run] = seconds(() -> answers.add(sql.get().collectAsList()));
      ours[run] = seconds(() -> answers.add(cmjoin.get().collectAsList()));
      System.err.println(name + ": Spark SQL " + theirs[run] + " s, CMJoin " + ours[run] + " s");
    }
    if (answers.size() != 1) {
      throw new IllegalStateException(name + ": the answers differ: " + answers);
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f s | %.1f s | %.2f | %s, %s | %s | %s |%n",
        name,
        median(theirs),
        median(ours),
        median(theirs) / median(ours),
        Arrays.toString(theirs),
        Arrays.toString(ours),
        answers.iterator().next(),
        shuffles.get(shuffles.size() - 1));
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return Math.round((System.nanoTime() - start) / 1e7) / 100.0;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
