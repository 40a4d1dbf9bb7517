package dev.cmjoin.spark.bench;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.spark.OnSpark;
import java.util.List;

/** The queries that are timed. */
@SuppressWarnings("cmjoin:bound")
final class Workloads {
  private Workloads() {}

  record Edge(int source, int target) {}

  record Person(@Key long id, String name, String country) {}

  @CmcqRepository
  @OnSpark
  interface Graph {
    Table<Edge> edges();

    @Cmcq("Q(count(distinct a, b, c)) :- edges(a, b), edges(b, c), edges(a, c)")
    long triangles();
  }

  @CmcqRepository
  @OnSpark
  interface Baskets {
    Tree baskets();

    Table<Edge> pairs();

    @Cmcq("Q(count(distinct #a, b, c)) :- $baskets#a[b]/c, pairs(b, c)")
    long matches();
  }

  @CmcqRepository
  @OnSpark
  interface Keys {
    record Order(@Key long id, long person) {}

    record Buyer(long id, String name) {}

    Table<Order> orders();

    Table<Person> persons();

    @Cmcq("Buyer(id, name) :- orders(id, person), persons[id = person, name]")
    List<Buyer> buyers();
  }

  @CmcqRepository
  @OnSpark
  interface Sales {
    record Revenue(String country, long cents) {}

    @Single({"person", "cents"})
    Tree orders();

    Table<Person> persons();

    @Cmcq("Revenue(country, sum(cents)) :- $orders[person, cents], persons[id = person, country]")
    List<Revenue> revenue();
  }
}
