package dev.cmjoin.spark;

import static com.google.common.truth.Truth.assertThat;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Throwables;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an application sees, against the same repository on one machine. */
class ShopTest {
  @TempDir static Path directory;
  private static ShopData data;
  private static Shop expected;
  private static ShopSpark shop;

  private final SparkSession spark = Sessions.local();

  @BeforeAll
  static void load() throws IOException {
    data = ShopData.write(directory);
    expected = data.onOneMachine();
    shop = data.on(Sessions.local()).build();
  }

  @Test
  void rowsAreTypedAndHaveNamedColumns() {
    Dataset<Shop.Purchase> purchases = shop.purchasesIn("Peru");
    assertThat(purchases.collectAsList()).containsExactlyElementsIn(expected.purchasesIn("Peru"));

    String parquet = directory.resolve("purchases").toString();
    purchases.where(col("item").equalTo("item 7")).write().parquet(parquet);
    assertThat(spark.read().parquet(parquet).as(purchases.encoder()).collectAsList())
        .containsExactlyElementsIn(
            expected.purchasesIn("Peru").stream()
                .filter(row -> row.item().equals("item 7"))
                .toList());
  }

  @Test
  void aggregatesOverDifferentThingsMeetInOrder() {
    assertThat(shop.spending().collectAsList())
        .containsExactlyElementsIn(expected.spending())
        .inOrder();
  }

  @Test
  void negationOrderAndLimit() {
    assertThat(shop.idle(5).collectAsList()).containsExactlyElementsIn(expected.idle(5)).inOrder();
    assertThat(shop.idle(Long.MAX_VALUE).collectAsList())
        .containsExactlyElementsIn(expected.idle(Long.MAX_VALUE))
        .inOrder();
    assertThat(failure(() -> shop.idle(-1))).contains("Shop.idle() was given the limit -1");
  }

  @Test
  void optionalAtomsAndCollections() {
    Set<String> countries = Set.of("Peru", "Fiji");
    assertThat(shop.visits(countries).collectAsList())
        .containsExactlyElementsIn(expected.visits(countries).toList());
  }

  @Test
  void nodesKeepTheirContentAndTheirLineInASplitFile() {
    Function<Shop.Line, List<Object>> parts =
        row ->
            List.of(row.line().name(), row.line().file(), row.line().line(), row.line().content());
    assertThat(shop.lines("item 3").collectAsList().stream().map(parts).toList())
        .containsExactlyElementsIn(expected.lines("item 3").stream().map(parts).toList());
  }

  @Test
  void existenceIsOneRow() {
    assertThat(shop.knows("name 7").collectAsList()).containsExactly(true);
    assertThat(shop.knows(null).collectAsList()).containsExactly(false);
  }

  @Test
  void aHeavyValueGetsCellsOfItsOwn() {
    List<Shuffle> shuffles = new ArrayList<>();
    data.on(spark).onShuffle(shuffles::add).build().spending();
    Shuffle orders = shuffles.get(0);
    assertThat(orders.tuples()).isEqualTo(300 + 900);
    assertThat(orders.shares()).containsEntry("id", 8);
    assertThat(orders.heavyValues()).isEqualTo(1);
    assertThat(orders.cells()).isGreaterThan(9);
  }

  @Test
  void tablesComeFromParquetAndFromTheCatalogue() {
    String parquet = directory.resolve("persons").toString();
    data.personsIn(spark).withColumn("ID", col("ID").cast("int")).write().parquet(parquet);
    spark.read().parquet(parquet).createOrReplaceTempView("people");
    ShopSpark other =
        data.on(spark)
            .persons(spark.table("people"))
            .orders(Documents.json(spark.read().text(data.orders().toString()), "value"))
            .build();
    assertThat(other.purchasesIn("Chad").collectAsList())
        .containsExactlyElementsIn(expected.purchasesIn("Chad"));
  }

  @Test
  void aKeyIsCheckedAcrossPartitions() {
    Dataset<Row> persons = data.personsIn(spark);
    ShopSpark twice = data.on(spark).persons(persons.union(persons.where("ID = 17"))).build();
    assertThat(failure(() -> twice.purchasesIn("Peru").count()))
        .contains("persons: @Key on id does not hold: two rows have the key \"17\"");
  }

  @Test
  void aResultThatDoesNotFitIsAnError() {
    ShopSpark large = data.on(spark).persons(persons("2000000000", "2000000001")).build();
    assertThat(failure(() -> large.sumOfIds().first()))
        .contains("is 4000000001, which does not fit int");
  }

  @Test
  void badValuesAreNamedWithTheirPlaceUnlessLenient() throws IOException {
    List<String> orders = new ArrayList<>(Files.readAllLines(data.orders()));
    orders.set(700, "{\"person\":\"seven\"}");
    Path bad = Files.write(directory.resolve("bad.ndjson"), orders);
    ShopSpark.Builder builder = data.on(spark).orders(Documents.json(bad.toString()));
    assertThat(assertThrows(CmjoinException.class, () -> builder.build().idle(1)))
        .hasMessageThat()
        .contains(bad + ", line 701: ");
    assertThat(builder.lenient().build().idle(3).collectAsList())
        .isEqualTo(
            ShopImpl.builder()
                .persons(Table.csv(data.persons()))
                .orders(Tree.json(bad))
                .lenient()
                .build()
                .idle(3));
    assertThat(failure(() -> data.on(spark).persons(persons("1", "x")).build().sumOfIds()))
        .containsMatch("persons: partition \\d, row \\d: id: \"x\"");
  }

  @Test
  void badSourcesAreRefusedByBuild() {
    Dataset<Row> persons = data.personsIn(spark);
    assertThat(failure(() -> ShopSpark.builder(spark).persons(persons).build()))
        .contains("No source was given for orders");
    assertThat(failure(() -> data.on(spark).persons(persons.drop("Name")).build()))
        .contains("there is no column \"name\"");
    assertThat(
            failure(
                () ->
                    data.on(spark).persons(persons.withColumn("Name", array(col("Name")))).build()))
        .contains("name has the type array<string>");
    assertThat(failure(() -> data.on(spark).orders(Documents.json(directory + "/*.none")).build()))
        .containsMatch("orders: no file in .* matches \\*.none");
    assertThat(failure(() -> data.on(spark).orders(Documents.json(persons, "text")).build()))
        .contains("needs one column \"text\"");
    assertThat(failure(() -> data.on(spark).orders(Documents.json(spark.range(1), "id")).build()))
        .contains("is of type bigint");
  }

  @Test
  void aStepThatMatchesNothingAnywhereFailsAStrictQuery() {
    ShopSpark strict = data.on(spark).strict().build();
    assertThat(failure(strict::misspelt)).endsWith("matches nothing:\n  $orders/lien");
    assertThat(strict.lines("item 3").count()).isEqualTo(expected.lines("item 3").size());
  }

  @Test
  void aTableThatEveryCellNeedsWholeIsRefusedIfItIsTooLarge() {
    assertThat(shop.endsOfRuns().collectAsList()).containsExactly(299L);
    Dataset<Row> none = Frames.ofText(List.of("text"), List.of());
    ShopSpark tight =
        ShopSpark.builder(spark)
            .persons(data.personsIn(spark))
            .orders(Documents.json(none, "text"))
            .taskBytes(500)
            .build();
    assertThat(failure(tight::endsOfRuns))
        .containsMatch("Shop.endsOfRuns\\(\\) cannot be distributed.*from persons");
  }

  private static Dataset<Row> persons(String... ids) {
    return Frames.ofText(
        List.of("id", "name", "Country of residence"),
        Stream.of(ids).map(id -> List.<Object>of(id, "n", "c")).toList());
  }

  static String failure(Runnable work) {
    return Throwables.getCausalChain(assertThrows(Exception.class, work::run)).stream()
        .filter(CmjoinException.class::isInstance)
        .findFirst()
        .orElseThrow()
        .getMessage();
  }
}
