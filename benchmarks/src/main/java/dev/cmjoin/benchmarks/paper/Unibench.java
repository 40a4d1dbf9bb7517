package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Flat;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.math.BigDecimal;
import java.util.List;

/** The paper's queries 13 to 21, over orders in JSON and invoices in XML. */
@CmcqRepository
@SuppressWarnings({"cmjoin:bound", "cmjoin:cross-product"})
public interface Unibench {

  record Shipment(String asin, int productID, String orderID) {}

  record Person(@Key long personID, String lastname) {}

  record Product(@Key int productID, String info) {}

  record Described(
      String asin, String info, String lastname, String orderID, long personID, int productID) {}

  record Bought(String asin, String lastname, String orderID, long personID) {}

  record Priced(String asin, String lastname, String orderID, long personID, BigDecimal price) {}

  Table<Shipment> R1();

  Table<Person> R2();

  Table<Product> R3();

  @Single({"orderID", "personID", "productID", "asin"})
  Tree orders();

  @Single({"orderID", "asin", "price"})
  @Flat("Invoice")
  Tree invoices();

  @Cmcq(
      """
      Q(asin, info, lastname, orderID, personID, productID) :-
          R1(asin, productID, orderID), R2(personID, lastname), R3(productID, info),
          $orders[orderID, personID]
      """)
  List<Described> q13();

  @Cmcq(
      """
      Q(asin, info, lastname, orderID, personID, productID) :-
          R1(asin, productID, orderID), R2(personID, lastname), R3(productID, info),
          $orders[orderID, personID, orderline[productID]]
      """)
  List<Described> q14();

  @Cmcq(
      """
      Q(asin, info, lastname, orderID, personID, productID) :-
          R1(asin, productID, orderID), R2(personID, lastname), R3(productID, info),
          $orders[personID, orderline[productID, asin]]
      """)
  List<Described> q15();

  @Cmcq(
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//orderline[asin]/price
      """)
  List<Priced> q16();

  @Cmcq(
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice[orderID]/orderline[asin]/price
      """)
  List<Priced> q17();

  @Cmcq(
      """
      Q(asin, lastname, orderID, personID) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice[orderID]//asin
      """)
  List<Bought> q18();

  @Cmcq(
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//orderline/asin, $invoices//orderline/price
      """)
  List<Priced> q19();

  @Cmcq(
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice#i/orderID, #i/orderline#o/asin, #o/price
      """)
  List<Priced> q20();

  @Cmcq(
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice[orderID]/orderline[asin]/price, $invoices//Invoice[orderID]//asin
      """)
  List<Priced> q21();
}
