package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import dev.cmjoin.benchmarks.data.Zipf;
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
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders of heavy-tailed size with 1.9 million lines of Zipfian products, 45 for each person, and
 * half a million related pairs.
 */
final class PurchasesWorkload implements Workload<Purchases> {
  private static final String ORDERS = "orders.ndjson";
  private static final int LARGEST_ORDER = 500;
  private static final List<Integer> LOOKED_UP = IntStream.range(0, 200).boxed().toList();
  private static final Sheet RELATED = Sheet.input("related", "a text, b text");
  private static final Sheet HEADS =
      Sheet.shredded(
              "orders",
              ORDERS,
              "$",
              Field.id(),
              Field.child("orderId", "text"),
              Field.child("personId", "integer"))
          .indexedBy("personId");

  // A line repeats its order's columns, so that the look-up can do without a join.
  private static final Sheet LINES =
      Sheet.shredded(
              "lines",
              ORDERS,
              "line",
              Field.parent(),
              Field.child("asin", "text"),
              Field.sibling("orderId", "text"),
              Field.sibling("personId", "integer"))
          .indexedBy("personId", "parent");

  @Override
  public String name() {
    return "purchases";
  }

  @Override
  public Suite suite() {
    return Suite.TWIG;
  }

  @Override
  public void generate(Generation target) {
    SplittableRandom random = target.random();
    Zipf products = new Zipf(target.scaled(50_000), 0.8, random);
    int persons = target.scaled(42_000);
    try (Output json = target.file(ORDERS)) {
      for (int order = 0; order < target.scaled(384_000); order++) {
        int size = (int) Math.min(LARGEST_ORDER, 2 * Math.pow(1 - random.nextDouble(), -1 / 1.55));
        json.add("{\"orderId\":\"o-", order, "\",\"personId\":", random.nextInt(persons));
        json.add(
            IntStream.generate(() -> products.next(random))
                .limit(size)
                .distinct()
                .mapToObj(product -> "{\"asin\":\"" + asin(product) + "\"}")
                .collect(Collectors.joining(",", ",\"line\":[", "]}\n")));
      }
    }
    try (Output csv = target.csv("related.csv", "a,b")) {
      Stream.generate(() -> List.of(asin(products.next(random)), asin(products.next(random))))
          .limit(target.scaled(540_000))
          .distinct()
          .forEach(pair -> csv.row(pair.toArray()));
    }
  }

  private static String asin(int product) {
    return "B"
        + Long.toString(3_000_000_000_000L + 1_000_003L * product, 36).toUpperCase(Locale.ROOT);
  }

  @Override
  public Purchases load(Path folder, Tuning tuning) {
    return tuning
        .on(PurchasesImpl.builder())
        .related(Table.csv(RELATED.file(folder)))
        .orders(Tree.json(folder.resolve(ORDERS)))
        .build();
  }

  @Override
  public Optional<Class<Purchases>> forcible() {
    return Optional.of(Purchases.class);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(RELATED, HEADS, LINES);
  }

  @Override
  public List<Query<Purchases>> queries() {
    return List.of(
        // No order repeats a product and no pair repeats, which spares the SQL a DISTINCT.
        Query.of(
                "count",
                Kind.CYCLIC,
                Purchases::relatedInOneOrder,
                """
                SELECT count(*) FROM lines one JOIN lines other USING (parent)
                JOIN related ON a = one.asin AND b = other.asin
                """)
            .withForcedModes()
            .withForcedOrder("relatedInOneOrder", "a", "b"),
        Query.of(
                "look-up",
                Kind.LOOKUP,
                PurchasesWorkload::lookUp,
                "SELECT orderId, asin FROM lines WHERE personId = ?")
            .withRewrites(
                List.of(
                    """
                    SELECT orders.orderId, asin FROM orders JOIN lines ON parent = id
                    WHERE orders.personId = ?
                    """))
            .withArguments(LOOKED_UP)
            .withForcedModes());
  }

  private static List<Purchases.Bought> lookUp(Purchases purchases) {
    List<Purchases.Bought> bought = new ArrayList<>();
    for (int person : LOOKED_UP) {
      bought.addAll(purchases.boughtBy(person));
    }
    return bought;
  }
}
