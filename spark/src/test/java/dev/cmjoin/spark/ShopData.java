package dev.cmjoin.spark;

import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Files for {@link Shop}, in which one person placed a third of all orders. */
record ShopData(Path persons, Path orders) {
  static final List<String> COUNTRIES = List.of("Peru", "Chad", "Fiji");

  static ShopData write(Path directory) throws IOException {
    Random random = new Random(1);
    List<String> persons = new ArrayList<>(List.of("ID,Name,country_of_residence"));
    for (int id = 0; id < 300; id++) {
      persons.add(id + ",name " + id % 250 + "," + (id % 50 == 49 ? "" : COUNTRIES.get(id % 3)));
    }
    List<String> orders = new ArrayList<>();
    for (int id = 0; id < 900; id++) {
      String lines =
          IntStream.range(0, 1 + random.nextInt(3))
              .mapToObj(
                  line ->
                      "{\"item\":\"item %d\",\"price\":%d.%d5}"
                          .formatted(random.nextInt(40), random.nextInt(90), random.nextInt(10)))
              .collect(Collectors.joining(","));
      orders.add(
          "{\"id\":%d,\"person\":%d,\"line\":[%s]}"
              .formatted(id, id % 3 == 0 ? 3 : random.nextInt(280), lines));
    }
    return new ShopData(
        Files.write(directory.resolve("persons.csv"), persons),
        Files.write(directory.resolve("orders.ndjson"), orders));
  }

  Shop onOneMachine() {
    return ShopImpl.builder().persons(Table.csv(persons)).orders(Tree.json(orders)).build();
  }

  Dataset<Row> personsIn(SparkSession spark) {
    return spark.read().option("header", true).csv(persons.toString());
  }

  ShopSpark.Builder on(SparkSession spark) {
    return ShopSpark.builder(spark)
        .persons(personsIn(spark))
        .orders(Documents.json(orders.toString()))
        .cells(8)
        .taskBytes(20_000);
  }
}
