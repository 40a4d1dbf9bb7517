package dev.cmjoin.spark;

import static com.google.common.truth.Truth.assertThat;
import static org.apache.spark.sql.functions.col;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Executors in processes of their own, which get the classes as jars, and some of which fail. */
class ClusterTest {
  @CmcqRepository
  @OnSpark
  interface Failing {
    record Member(long id, long group) {}

    record Sum(long group, long rows, long total) {}

    Table<Member> rows();

    @Cmcq(
        "Sum(group, count(id), sum(id)) :- rows(id, group), rows[id = group], survives(id, :marks)")
    List<Sum> sums(String marks);

    /** Fails one task with an exception, and ends the process of one executor. */
    static boolean survives(long id, String marks) {
      if (id == 1500 && isFirst(marks, "exception")) {
        throw new IllegalStateException("on purpose");
      }
      if (id == 2500 && isFirst(marks, "halt")) {
        Runtime.getRuntime().halt(1);
      }
      return true;
    }
  }

  @TempDir static Path directory;
  private static SparkSession spark;

  @BeforeAll
  static void start() throws IOException {
    spark =
        Sessions.cluster(512)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.shuffle.io.maxRetries", 0)
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void answersAreThoseOfOneMachine() throws IOException {
    ShopData data = ShopData.write(directory);
    Shop expected = data.onOneMachine();
    ShopSpark shop = data.on(spark).build();
    assertThat(shop.purchasesIn("Peru").collectAsList())
        .containsExactlyElementsIn(expected.purchasesIn("Peru"));
    assertThat(shop.spending().collectAsList())
        .containsExactlyElementsIn(expected.spending())
        .inOrder();
    assertThat(shop.visits(Set.of("Fiji")).collectAsList())
        .containsExactlyElementsIn(expected.visits(Set.of("Fiji")).toList());
  }

  @Test
  void failedTasksAndALostExecutorChangeNothing() {
    String marks = directory.toString();
    // After a shuffle, the rows of a partition that is made again may come in another order.
    Dataset<Row> rows =
        spark
            .range(0, 3000, 1, 4)
            .withColumn("group", col("id").mod(3))
            .repartition(3, col("id"))
            .filter((FilterFunction<Row>) row -> readOrFail(row.getLong(0), marks));
    ClusterTest_FailingSpark failing =
        ClusterTest_FailingSpark.builder(spark).rows(rows).cells(4).taskBytes(4000).build();

    assertThat(failing.sums(marks).collectAsList())
        .containsExactly(
            new Failing.Sum(0, 1000, 1_498_500),
            new Failing.Sum(1, 1000, 1_499_500),
            new Failing.Sum(2, 1000, 1_500_500));
    for (String mark : List.of("read", "exception", "halt")) {
      assertThat(Files.exists(directory.resolve(mark))).isTrue();
    }
  }

  private static boolean readOrFail(long id, String marks) {
    if (id == 2000 && isFirst(marks, "read")) {
      throw new IllegalStateException("on purpose");
    }
    return true;
  }

  static boolean isFirst(String marks, String mark) {
    try {
      return Path.of(marks, mark).toFile().createNewFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
