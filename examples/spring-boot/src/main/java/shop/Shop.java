package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.math.BigDecimal;
import java.util.List;

/** Customers in a database, and their orders in JSON. */
@CmcqRepository
interface Shop {
  record Customer(@Key long id, String fullName, String country) {}

  record Purchase(String customer, String product) {}

  record Revenue(String country, BigDecimal total) {}

  Table<Customer> customers();

  @Single({"customer", "product", "price"})
  Tree orders();

  @Cmcq(
      """
      Purchase(fullName, product) :-
          customers[id, fullName, country = :country],
          $orders[customer = id, lines/product]
      order by fullName, product
      """)
  List<Purchase> purchasesIn(String country);

  @Cmcq(
      """
      Revenue(country, sum(price)) :-
          customers[id, country],
          $orders[customer = id, lines/price]
      order by sum(price) desc
      """)
  List<Revenue> revenue();
}
