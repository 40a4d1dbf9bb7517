package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.annotations.Unique;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/** Everyday questions about sales. */
@CmcqRepository
public interface Shop {
  record Sale(@Key int saleId, int customerId, int productId, int storeId, int amount) {}

  record Customer(@Key int customerId, String name, String country) {}

  record Product(@Key int productId, String category) {}

  record Store(@Key int storeId, String region) {}

  record Purchase(int saleId, String name, int amount) {}

  record Rating(int reviewId, String name, int stars) {}

  record Segment(String region, String category, long total) {}

  record Turnover(int productId, long sales, long total) {}

  record Spender(int customerId, String name, long total) {}

  record Line(int saleId, int productId, int amount) {}

  Table<Sale> sales();

  Table<Customer> customers();

  Table<Product> products();

  Table<Store> stores();

  @Single({"reviewId", "customerId", "stars"})
  @Unique("reviewId")
  Tree reviews();

  @Cmcq("Q(saleId, name, amount) :- sales[saleId, customerId, amount], customers[customerId, name]")
  List<Purchase> purchases();

  @Cmcq(
      """
      Q(reviewId, name, stars) :-
          $reviews[reviewId, customerId, stars], customers[customerId, name, country = "NO"]
      """)
  List<Rating> ratings();

  @Cmcq(
      """
      Q(region, category, sum(amount)) :-
          sales[customerId, productId, storeId, amount], customers[customerId, country = "NO"],
          products[productId, category], stores[storeId, region]
      """)
  List<Segment> segments();

  @Cmcq("Q(productId, count(amount), sum(amount)) :- sales[productId, amount]")
  List<Turnover> turnover();

  @Cmcq(
      """
      Q(customerId, name, sum(amount)) :- sales[customerId, amount], customers[customerId, name]
          order by sum(amount) desc, customerId limit 10
      """)
  List<Spender> topSpenders();

  @Cmcq("Q(saleId, productId, amount) :- sales[saleId, customerId = :customer, productId, amount]")
  List<Line> salesTo(int customer);
}
