package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.Column;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Every shape of method and most of the language, so that most kinds of code are generated. */
interface Queries {
  enum Tier {
    SILVER,
    GOLD
  }

  record Person(@Key long id, @Column("Full name") String name, Tier tier, LocalDate since) {}

  record Link(long from, long to) {}

  record Purchase(String name, String asin) {}

  record Spending(String name, BigDecimal total, long lines) {}

  record Prices(Double lowest, Double mean) {}

  Table<Person> persons();

  Table<Link> knows();

  @Single({"person", "asin", "price"})
  Tree orders();

  Tree catalogue();

  @Cmcq(
      "Q(name, asin) :- persons[id, name, tier = :tier], $orders[person = id, line/asin] order by asin desc")
  List<Purchase> purchases(Tier tier);

  @Cmcq(
      "Q(name, sum(price), count(#l)) :- persons[id, name], $orders[person = id, line#l/price] order by name limit :most")
  List<Spending> spending(int most);

  @Cmcq("Q(min(price), avg(price)) :- $orders/line/price")
  Prices prices();

  @Cmcq("Q(count(distinct a, b, c)) :- knows(a, b), knows(b, c), knows(a, c)")
  long triangles();

  @Cmcq("Q(name) :- persons[id, name, since < '2020-01-01'], not $orders[person = id]")
  Set<String> idle();

  @Cmcq(
      "Q(name, asin) :- persons[id, name], id in :ids, optional $orders[person = id, line[1]/asin] order by name")
  Stream<Purchase> firstPurchases(Set<Long> ids);

  @Cmcq("Q(#i) :- $catalogue//section[@name = :section]//item#i[@asin = :asin]")
  Optional<Node> item(String section, String asin);

  @Cmcq(
      "Q(label) :- $catalogue//item[@asin, title], $orders/line[asin, price > 10], label = tag(title)")
  void dearLabels(Consumer<String> each);

  @Cmcq("Q() :- knows(:a, b), knows(b, :c)")
  boolean introduces(long a, long c);

  static String tag(String title) {
    return "<" + title + ">";
  }
}
