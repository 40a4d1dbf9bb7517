package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.benchmarks.data.Draws;
import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** An auction site of 1.6 million nodes, and three normally distributed tables about its items. */
public final class XmarkData {
  private static final List<String> REGIONS =
      List.of("africa", "asia", "australia", "europe", "namerica", "samerica");
  private static final int CATEGORIES = 100;
  private static final int QUANTITIES = 10;
  private static final int CORRESPONDENTS = 3;

  private final Generation target;
  private final SplittableRandom random;
  private final int items;
  private final int people;
  // The people who deal with each item. Those who wrote about it come first.
  private final int[] correspondents;

  /** Draws who deals with which item. */
  public XmarkData(Generation target) {
    this.target = target;
    random = target.random();
    items = target.scaled(95_000);
    people = target.scaled(20_000);
    correspondents = new int[items * CORRESPONDENTS];
    Arrays.setAll(correspondents, i -> Draws.normal(random, people));
  }

  /** Writes {@code auction.xml}. */
  public void writeAuction() {
    try (Output xml = target.file("auction.xml")) {
      xml.add("<site><regions>\n");
      int item = 0;
      for (int region = 0; region < REGIONS.size(); region++) {
        xml.add("<", REGIONS.get(region), ">\n");
        for (; item < (long) items * (region + 1) / REGIONS.size(); item++) {
          writeItem(item, xml);
        }
        xml.add("</", REGIONS.get(region), ">\n");
      }
      xml.add("</regions></site>\n");
    }
  }

  private void writeItem(int item, Output xml) {
    xml.add("<item id=\"item", item, "\">")
        .element("location", Draws.word(1000 + Draws.normal(random, 200)))
        .element("quantity", quantity())
        .element("name", Draws.words(random, 3))
        .element("payment", random.nextBoolean() ? "Creditcard" : "Money order")
        .add("<description>")
        .element("text", Draws.words(random, random.nextInt(20, 120)))
        .add("</description>");
    for (int categories = random.nextInt(1, 4); categories > 0; categories--) {
      xml.element("incategory", category());
    }
    xml.add("<mailbox>");
    for (int mail = random.nextInt(CORRESPONDENTS - 1); mail >= 0; mail--) {
      xml.add("<mail>")
          .element("email", email(correspondents[item * CORRESPONDENTS + mail]))
          .element("date", LocalDate.ofEpochDay(random.nextInt(10_000, 12_000)))
          .element("text", Draws.words(random, random.nextInt(10, 50)))
          .add("</mail>");
    }
    xml.add("</mailbox></item>\n");
  }

  void writeTables() {
    try (Output r1 = target.csv("r1.csv", "incategory,quantity,email");
        Output r2 = target.csv("r2.csv", "item,incategory,email");
        Output r3 = target.csv("r3.csv", "item,quantity,email")) {
      for (int row = target.scaled(1_000_000); row > 0; row--) {
        r1.row(category(), quantity(), email(Draws.normal(random, people)));
        writeDealing(r2, category());
        writeDealing(r3, quantity());
      }
    }
  }

  private void writeDealing(Output csv, Object detail) {
    int item = Draws.normal(random, items);
    csv.row(
        "item" + item,
        detail,
        email(correspondents[item * CORRESPONDENTS + random.nextInt(CORRESPONDENTS)]));
  }

  private String category() {
    return "category" + Draws.normal(random, CATEGORIES);
  }

  private int quantity() {
    return 1 + Draws.normal(random, QUANTITIES);
  }

  private static String email(int person) {
    return Draws.word(person) + "@example.org";
  }
}
