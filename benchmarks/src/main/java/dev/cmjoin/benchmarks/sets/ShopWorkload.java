package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.loops.KeyJoinLoops;
import dev.cmjoin.benchmarks.workload.Field;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Ordinary work without skew. */
final class ShopWorkload implements Workload<Shop> {
  private static final String REVIEWS = "reviews.ndjson";
  private static final List<Integer> LOOKED_UP = IntStream.range(0, 200).boxed().toList();
  private static final Sheet SALES =
      Sheet.input(
              "sales",
              "saleId integer, customerId integer, productId integer, storeId integer, amount integer")
          .indexedBy("customerId");
  private static final Sheet CUSTOMERS =
      Sheet.input("customers", "customerId integer, name text, country text")
          .indexedBy("customerId");
  private static final Sheet PRODUCTS =
      Sheet.input("products", "productId integer, category text").indexedBy("productId");
  private static final Sheet STORES =
      Sheet.input("stores", "storeId integer, region text").indexedBy("storeId");

  @Override
  public String name() {
    return "shop";
  }

  @Override
  public Suite suite() {
    return Suite.ORDINARY;
  }

  @Override
  public void generate(Generation target) {
    ShopData data = new ShopData(target);
    data.writeSales();
    data.writeDimensions();
    data.writeReviews();
  }

  @Override
  public Shop load(Path folder, Tuning tuning) {
    return tuning
        .on(ShopImpl.builder())
        .sales(Table.csv(SALES.file(folder)))
        .customers(Table.csv(CUSTOMERS.file(folder)))
        .products(Table.csv(PRODUCTS.file(folder)))
        .stores(Table.csv(STORES.file(folder)))
        .reviews(Tree.json(folder.resolve(REVIEWS)))
        .build();
  }

  @Override
  public Optional<Class<Shop>> forcible() {
    return Optional.of(Shop.class);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(
        SALES,
        CUSTOMERS,
        PRODUCTS,
        STORES,
        Sheet.shredded(
                "reviews",
                REVIEWS,
                "$",
                Field.child("reviewId", "integer"),
                Field.child("customerId", "integer"),
                Field.child("stars", "integer"))
            .indexedBy("customerId"));
  }

  @Override
  public List<Query<Shop>> queries() {
    return List.of(
        Query.of(
                "key-join",
                Kind.ORDINARY,
                Shop::purchases,
                "SELECT saleId, name, amount FROM sales JOIN customers USING (customerId)")
            .withLoops(folder -> new KeyJoinLoops(SALES.file(folder), CUSTOMERS.file(folder))),
        Query.of(
                "json-join",
                Kind.ORDINARY,
                Shop::ratings,
                """
            SELECT reviewId, name, stars FROM reviews JOIN customers USING (customerId)
            WHERE country = 'NO'
            """)
            .withForcedModes(),
        Query.of(
            "star-join",
            Kind.ORDINARY,
            Shop::segments,
            """
            SELECT region, category, sum(amount) FROM sales JOIN customers USING (customerId)
            JOIN products USING (productId) JOIN stores USING (storeId)
            WHERE country = 'NO' GROUP BY region, category
            """),
        Query.of(
            "group-by",
            Kind.ORDINARY,
            Shop::turnover,
            "SELECT productId, count(*), sum(amount) FROM sales GROUP BY productId"),
        Query.of(
            "top-10",
            Kind.ORDINARY,
            Shop::topSpenders,
            """
            SELECT customerId, name, total FROM customers JOIN (
              SELECT customerId, sum(amount) AS total FROM sales GROUP BY customerId
              ORDER BY total DESC, customerId LIMIT 10) AS top USING (customerId)
            ORDER BY total DESC, customerId
            """),
        Query.of(
                "look-up",
                Kind.LOOKUP,
                ShopWorkload::lookUp,
                "SELECT saleId, productId, amount FROM sales WHERE customerId = ?")
            .withArguments(LOOKED_UP));
  }

  private static List<Shop.Line> lookUp(Shop shop) {
    List<Shop.Line> lines = new ArrayList<>();
    for (int customer : LOOKED_UP) {
      lines.addAll(shop.salesTo(customer));
    }
    return lines;
  }
}
