package dev.cmjoin.spark;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.parquet.Parquet;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet that Spark reads gives the answers of the same files on one machine. */
class RowDocumentsTest {
  @CmcqRepository
  @OnSpark
  @SuppressWarnings("cmjoin:bound")
  interface Lake {
    record Order(
        @Key long id,
        Instant at,
        LocalDateTime local,
        LocalDate day,
        BigDecimal total,
        double share,
        String bytes,
        int year) {}

    record Pair(long id, String value) {}

    Table<Order> flat();

    Tree orders();

    @Cmcq(
        "Order(id, at, local, day, total, share, bytes, year) :- flat(id, at, local, day, total, share, bytes, year)")
    List<Order> asTable();

    @Cmcq(
        "Order(id, at, local, day, total, share, bytes, year) :- $orders[id, at, local, day, total, share, bytes, year]")
    List<Order> asTree();

    @Cmcq("Pair(id, v) :- $orders[id, buyer/address/town = v]")
    List<Pair> byStruct();

    @Cmcq("Pair(id, v) :- $orders[id, lines[last()]/sku = v]")
    List<Pair> byLast();

    @Cmcq("Pair(id, v) :- $orders[id, grid/grid[2] = v]")
    List<Pair> byCell();

    @Cmcq("Pair(id, name(#k)) :- $orders[id, extra/*#k]")
    List<Pair> byKey();

    @Cmcq("Pair(id, v) :- $orders[id]//qty = v")
    List<Pair> byDescendant();

    @Cmcq("Q(count(#g)) :- $orders/grid#g")
    long gridCount();

    @Cmcq("Q(count(#m)) :- $orders/extra#m")
    long mapCount();

    @Cmcq("Q(count(#d)) :- $orders#d")
    long orderCount();

    @Cmcq("Q(#d) :- $orders#d[id < 30]")
    List<Node> documents();

    @Cmcq("Q(position(#d)) :- $orders#d")
    List<Integer> positions();
  }

  private static final String ORDERS =
      """
      SELECT id, timestamp_micros(id * 1000001) at, cast(timestamp_micros(id * 7) AS TIMESTAMP_NTZ) local,
        date_add(DATE'2024-01-01', int(id)) day, cast(id * 1234567890123456789012.01BD AS DECIMAL(30, 2)) total,
        float(id / 10) share, binary(concat('ü', id)) bytes,
        if(id % 5 > 0, named_struct('name', 'n', 'address', if(id % 3 > 0, named_struct('town', concat('t', id % 4)), null)), null) buyer,
        if(id % 7 > 0, transform(slice(array(0, 1, 2), 1, int(id % 4)),
          j -> if((id + j) % 6 > 0, named_struct('sku', concat('s', j), 'qty', tinyint(id % 11)), null)), null) lines,
        array(array(id, null), null, array(null, id + 1), array()) grid,
        if(id % 4 > 0, map(concat('k', id % 3), named_struct('qty', array(id)), 'none', null), null) extra,
        2000 + id % 2 year
      FROM range(0, 400, 1, 2)
      """;

  private static Lake local;
  private static Dataset<Row> rows;

  @BeforeAll
  static void write(@TempDir Path folder) {
    Path files = folder.resolve("orders");
    Sessions.local().sql(ORDERS).write().partitionBy("year").parquet(files.toString());
    rows = Sessions.local().read().parquet(files.toString());
    local =
        RowDocumentsTest_LakeImpl.builder()
            .flat(Parquet.table(files))
            .orders(Parquet.tree(files))
            .build();
  }

  private static RowDocumentsTest_LakeSpark.Builder over(Dataset<?> documents) {
    return RowDocumentsTest_LakeSpark.builder(Sessions.local())
        .flat(rows)
        .orders(Documents.of(documents))
        .taskBytes(4000)
        .cells(2);
  }

  private static <R> void assertSame(Dataset<R> onSpark, List<R> expected) {
    assertThat(expected).isNotEmpty();
    assertThat(onSpark.collectAsList()).containsExactlyElementsIn(expected);
  }

  @Test
  void valuesKeepEveryDigit() {
    RowDocumentsTest_LakeSpark lake = over(rows).build();
    assertSame(lake.asTable(), local.asTable());
    assertSame(lake.asTree(), local.asTable());
  }

  @Test
  void structsListsAndMapsAreTheSameNodes() {
    RowDocumentsTest_LakeSpark lake = over(rows).build();
    assertSame(lake.byStruct(), local.byStruct());
    assertSame(lake.byLast(), local.byLast());
    assertSame(lake.byCell(), local.byCell());
    assertSame(lake.byKey(), local.byKey());
    assertSame(lake.byDescendant(), local.byDescendant());
    assertSame(lake.gridCount(), List.of(local.gridCount()));
    assertSame(lake.mapCount(), List.of(local.mapCount()));
    assertSame(lake.orderCount(), List.of(400L));
    // Spark guesses that the year in a folder's name is a number.
    assertThat(
            over(rows.withColumn("year", rows.col("year").cast("string")))
                .build()
                .documents()
                .collectAsList()
                .stream()
                .map(Node::content))
        .containsExactlyElementsIn(local.documents().stream().map(Node::content).toList());
  }

  @Test
  void aColumnThatNoPathReachesIsNotRead() {
    RowDocumentsTest_LakeSpark lake =
        over(rows.selectExpr(
                "id", "buyer", "int(raise_error('read')) other", "interval 1 day lines"))
            .build();
    assertSame(lake.byStruct(), local.byStruct());
    assertThat(assertThrows(CmjoinException.class, lake::byLast))
        .hasMessageThat()
        .containsMatch("orders: .*lines has the type interval day, .* Cast it");
  }

  @Test
  void aFaultNamesItsRow() {
    Dataset<Row> bad =
        Sessions.local()
            .sql(
                "SELECT id, array(named_struct('sku', if(id = 2, X'FF', X'61'))) lines FROM range(0, 3, 1, 1)");
    assertThat(assertThrows(CmjoinException.class, over(bad).build()::byLast))
        .hasMessageThat()
        .containsMatch("orders: partition 0, line 3: .*0xff");
    assertSame(
        over(bad).lenient().build().byLast(),
        List.of(new Lake.Pair(0, "a"), new Lake.Pair(1, "a")));
  }

  @Test
  void rowsHaveNoPositions() {
    assertThat(assertThrows(CmjoinException.class, over(rows).build()::positions))
        .hasMessageThat()
        .contains("Add a column that numbers them");
  }
}
