package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import dev.cmjoin.benchmarks.data.Zipf;
import dev.cmjoin.benchmarks.loops.TriangleLoops;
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
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** 200,000 baskets whose sizes have a heavy tail, with Zipfian products, and a million pairs. */
final class BasketsWorkload implements Workload<Baskets> {
  private static final String BASKETS = "baskets.xml";
  private static final int LARGEST_BASKET = 2000;
  private static final Sheet PAIRS = Sheet.input("pairs", "b integer, c integer").indexedBy("b, c");
  private static final Sheet B_LINES = lines("b");
  private static final Sheet C_LINES = lines("c");
  // No basket repeats a product and no pair repeats, which spares the count a DISTINCT.
  private static final String MATCHES =
      " FROM b_lines JOIN c_lines USING (parent) JOIN pairs USING (b, c)";

  private static Sheet lines(String name) {
    return Sheet.shredded(
            name + "_lines", BASKETS, name, Field.parent(), Field.value(name, "integer"))
        .indexedBy("parent, " + name);
  }

  @Override
  public String name() {
    return "baskets";
  }

  @Override
  public Suite suite() {
    return Suite.TWIG;
  }

  @Override
  public void generate(Generation target) {
    SplittableRandom random = target.random();
    Zipf products = new Zipf(target.scaled(50_000), 0.8, random);
    try (Output xml = target.file(BASKETS)) {
      xml.add("<baskets>\n");
      for (int basket = target.scaled(200_000); basket > 0; basket--) {
        int size = (int) Math.min(LARGEST_BASKET, 2 * Math.pow(1 - random.nextDouble(), -1 / 1.5));
        xml.add("<a>");
        for (String line : List.of("b", "c")) {
          IntStream.generate(() -> products.next(random))
              .limit(size)
              .distinct()
              .forEach(product -> xml.element(line, product));
        }
        xml.add("</a>\n");
      }
      xml.add("</baskets>\n");
    }
    try (Output csv = target.csv("pairs.csv", "b,c")) {
      Stream.generate(() -> List.of(products.next(random), products.next(random)))
          .limit(target.scaled(1_100_000))
          .distinct()
          .forEach(pair -> csv.row(pair.toArray()));
    }
  }

  @Override
  public Baskets load(Path folder, Tuning tuning) {
    return tuning
        .on(BasketsImpl.builder())
        .R(Table.csv(PAIRS.file(folder)))
        .baskets(Tree.xml(folder.resolve(BASKETS)))
        .build();
  }

  @Override
  public Optional<Class<Baskets>> forcible() {
    return Optional.of(Baskets.class);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(PAIRS, B_LINES, C_LINES);
  }

  @Override
  public List<Query<Baskets>> queries() {
    return List.of(
        Query.of("count", Kind.CYCLIC, Baskets::matches, "SELECT count(*)" + MATCHES)
            .withLoops(
                folder ->
                    TriangleLoops.ofBaskets(
                        B_LINES.file(folder), C_LINES.file(folder), PAIRS.file(folder)))
            .withForcedModes()
            .withForcedOrder("matches", "b", "c"),
        Query.of("pairs", Kind.CYCLIC, Baskets::pairs, "SELECT DISTINCT b, c" + MATCHES)
            .withForcedModes()
            .withForcedOrder("pairs", "b", "c"));
  }
}
