package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Draws;
import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import java.util.List;
import java.util.SplittableRandom;

/** Two million sales, their three dimensions and half a million reviews, all uniform. */
final class ShopData {
  private static final List<String> COUNTRIES =
      List.of("BR", "CA", "DE", "FI", "FR", "IN", "JP", "NO", "US", "ZA");
  private static final int STORES = 1000;

  private final Generation target;
  private final SplittableRandom random;
  private final int customers;
  private final int products;

  ShopData(Generation target) {
    this.target = target;
    random = target.random();
    customers = target.scaled(200_000);
    products = target.scaled(50_000);
  }

  void writeSales() {
    try (Output csv = target.csv("sales.csv", "saleId,customerId,productId,storeId,amount")) {
      for (int sale = 0; sale < target.scaled(2_000_000); sale++) {
        csv.row(
            sale,
            random.nextInt(customers),
            random.nextInt(products),
            random.nextInt(STORES),
            random.nextInt(1, 10_000));
      }
    }
  }

  void writeDimensions() {
    try (Output customerCsv = target.csv("customers.csv", "customerId,name,country");
        Output productCsv = target.csv("products.csv", "productId,category");
        Output storeCsv = target.csv("stores.csv", "storeId,region")) {
      for (int id = 0; id < customers; id++) {
        customerCsv.row(
            id, Draws.words(random, 2), COUNTRIES.get(random.nextInt(COUNTRIES.size())));
      }
      for (int id = 0; id < products; id++) {
        productCsv.row(id, Draws.word(2000 + random.nextInt(40)));
      }
      for (int id = 0; id < STORES; id++) {
        storeCsv.row(id, Draws.word(3000 + random.nextInt(12)));
      }
    }
  }

  void writeReviews() {
    try (Output json = target.file("reviews.ndjson")) {
      for (int id = 0; id < target.scaled(500_000); id++) {
        json.add("{\"reviewId\":", id, ",\"customerId\":", random.nextInt(customers));
        json.add(
            ",\"stars\":", random.nextInt(1, 6), ",\"text\":\"", Draws.words(random, 8), "\"}\n");
      }
    }
  }
}
