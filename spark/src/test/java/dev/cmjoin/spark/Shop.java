package dev.cmjoin.spark;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Column;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A repository with a query for each way in which rows leave the cells. */
@CmcqRepository
@OnSpark
@SuppressWarnings({"cmjoin:bound", "cmjoin:cross-product"})
interface Shop {
  record Person(@Key long id, String name, @Column("Country of residence") String country) {}

  record Purchase(String name, String item) {}

  record Spending(String country, long orders, BigDecimal total, Double mean, String lastItem) {}

  record Visit(long id, String item) {}

  record Line(Node line) {}

  Table<Person> persons();

  @Single({"id", "person", "item", "price"})
  Tree orders();

  @Cmcq(
      "Purchase(name, item) :- persons[id, name, country = :country], $orders[person = id, line/item]")
  List<Purchase> purchasesIn(String country);

  @Cmcq(
      """
      Spending(country, count(#o), sum(price), avg(price), max(item)) :-
          persons[id, country], $orders#o[person = id, line[item, price]]
      order by sum(price) desc
      """)
  List<Spending> spending();

  @Cmcq("Q(name) :- persons[id, name], not $orders[person = id] order by name desc limit :most")
  List<String> idle(long most);

  @Cmcq(
      "Visit(id, item) :- persons[id, country in :countries], optional $orders[person = id, line/item]")
  Stream<Visit> visits(Set<String> countries);

  @Cmcq("Line(#l) :- $orders/line#l[item = :item]")
  List<Line> lines(String item);

  @Cmcq("Q() :- persons[name = :name]")
  boolean knows(String name);

  @Cmcq("Q(sum(id)) :- persons[id]")
  int sumOfIds();

  @Cmcq("Q(item) :- $orders/lien/item")
  List<String> misspelt();

  @Cmcq("Q(id) :- persons[id], not persons[id = next(id)]")
  List<Long> endsOfRuns();

  static long next(long id) {
    return id + 1;
  }
}
