package dev.cmjoin.benchmarks.paper;

import static dev.cmjoin.benchmarks.workload.Step.node;
import static dev.cmjoin.benchmarks.workload.Step.value;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.Conjunction;
import dev.cmjoin.benchmarks.workload.Field;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Step;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Twig;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.benchmarks.workload.XmlInput;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Flat XML with three tables that join in a cycle. */
public final class XmarkWorkload implements Workload<Xmark> {
  private static final String AUCTION = "auction.xml";
  private static final Sheet R1 =
      Sheet.input("r1", "incategory text, quantity integer, email text")
          .indexedBy("email, incategory, quantity");
  private static final Sheet R2 =
      Sheet.input("r2", "item text, incategory text, email text")
          .indexedBy("item, email, incategory");
  private static final Sheet R3 =
      Sheet.input("r3", "item text, quantity integer, email text")
          .indexedBy("item, email, quantity");

  private static final Step ID = value("@id").as("item");
  private static final Twig T7 =
      new Twig(
          AUCTION,
          node("item", ID, value("incategory"), value("quantity")),
          "SELECT item, incategory, quantity FROM items JOIN categories ON parent = id");
  private static final Twig T8 =
      new Twig(
          AUCTION,
          node(
              "item",
              ID,
              value("incategory"),
              value("location"),
              value("quantity"),
              value("email").anyDepth()),
          """
          SELECT item, incategory, location, quantity, email
          FROM items JOIN categories ON parent = id JOIN emails ON about = id
          """);
  private static final Twig T9 =
      new Twig(
          AUCTION,
          node("item", ID, value("location"), value("email").anyDepth()),
          "SELECT item, location, email FROM items JOIN emails ON about = id");

  private static final String BY_CATEGORY =
      """
      distinct-values(
        for $i in //item, $item in $i/@id/string(), $c in $i/incategory/string(),
            $q in $i/quantity/string(), $e in $emails($item || $tab || $c)
        where $q = $quantities($item || $tab || $e) and $q = $r1($c || $tab || $e)
        return string-join(($e, $c, $item, $q), $tab))
      """;
  private static final String BY_EMAIL =
      """
      declare variable $items := %s;
      distinct-values(
        for $i in //item, $item in $i/@id/string(), $e in $i//email/string(),
            $c in $categories($item || $tab || $e)[%s], $q in $quantities($item || $tab || $e)[%s]
        where $q = $r1($c || $tab || $e)
        for $l in $i/location/string()
        where %s
        return string-join(($e, $c, $item, $l, $q), $tab))
      """;
  private static final String ITEMS_BY_ID =
      "map:merge(//item ! map:entry(string(@id), .), map {'duplicates': 'combine'})";
  private static final String ALSO_T7 = "$items($item)[incategory = $c and quantity = $q]";
  private static final String ALSO_T9 = "$items($item)[location = $l and .//email = $e]";

  @Override
  public String name() {
    return "xmark";
  }

  @Override
  public Suite suite() {
    return Suite.PAPER;
  }

  @Override
  public void generate(Generation target) {
    XmarkData data = new XmarkData(target);
    data.writeAuction();
    data.writeTables();
  }

  @Override
  public Xmark load(Path folder, Tuning tuning) {
    return tuning
        .on(XmarkImpl.builder())
        .R1(Table.csv(R1.file(folder)))
        .R2(Table.csv(R2.file(folder)))
        .R3(Table.csv(R3.file(folder)))
        .auction(Tree.xml(folder.resolve(AUCTION)))
        .build();
  }

  @Override
  public Optional<Class<Xmark>> forcible() {
    return Optional.of(Xmark.class);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(
        R1,
        R2,
        R3,
        Sheet.shredded(
                "items",
                AUCTION,
                "item",
                Field.id(),
                Field.child("item", "@id", "text"),
                Field.child("location", "text"),
                Field.child("quantity", "integer"))
            .indexedBy("id", "item"),
        Sheet.shredded(
                "categories",
                AUCTION,
                "incategory",
                Field.parent(),
                Field.value("incategory", "text"))
            .indexedBy("parent, incategory"),
        Sheet.shredded(
                "emails",
                AUCTION,
                "email",
                Field.ancestor("about", "item"),
                Field.value("email", "text"))
            .indexedBy("about, email"));
  }

  @Override
  public Optional<XmlInput> xmlInput() {
    return Optional.of(
        new XmlInput(
            AUCTION,
            List.of(
                new XmlInput.Index("r1", R1, List.of("incategory", "email"), "quantity"),
                new XmlInput.Index("emails", R2, List.of("item", "incategory"), "email"),
                new XmlInput.Index("categories", R2, List.of("item", "email"), "incategory"),
                new XmlInput.Index("quantities", R3, List.of("item", "email"), "quantity"))));
  }

  @Override
  public List<Query<Xmark>> queries() {
    return List.of(
        Query.paper(
                "Q7",
                Xmark::q7,
                Conjunction.of("email, incategory, item, quantity", List.of(R2, R3, R1), T7))
            .withXquery(BY_CATEGORY),
        located("Q8", Xmark::q8, "true()", T8),
        located("Q9", Xmark::q9, "true()", T9),
        located("Q10", Xmark::q10, ALSO_T7, T8, T7),
        located("Q11", Xmark::q11, ALSO_T7, T9, T7),
        located("Q12", Xmark::q12, ALSO_T7 + " and " + ALSO_T9, T8, T7, T9));
  }

  /** The XQuery walks the first twig, and tests the others on the items of the same id. */
  private static Query<Xmark> located(
      String name, Function<Xmark, ?> call, String others, Twig... twigs) {
    boolean whole = twigs[0].equals(T8);
    return Query.paper(
            name,
            call,
            Conjunction.of(
                "email, incategory, item, location, quantity", List.of(R2, R3, R1), twigs))
        .withXquery(
            BY_EMAIL.formatted(
                twigs.length > 1 ? ITEMS_BY_ID : "()",
                whole ? ". = $i/incategory" : "true()",
                whole ? ". = $i/quantity" : "true()",
                others));
  }
}
