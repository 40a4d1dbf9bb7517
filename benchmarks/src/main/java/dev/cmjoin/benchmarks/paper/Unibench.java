package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Flat;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Mode;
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

  String Q13 =
      """
      Q(asin, info, lastname, orderID, personID, productID) :-
          R1(asin, productID, orderID), R2(personID, lastname), R3(productID, info),
          $orders[orderID, personID]
      """;

  String Q14 =
      """
      Q(asin, info, lastname, orderID, personID, productID) :-
          R1(asin, productID, orderID), R2(personID, lastname), R3(productID, info),
          $orders[orderID, personID, orderline[productID]]
      """;

  String Q15 =
      """
      Q(asin, info, lastname, orderID, personID, productID) :-
          R1(asin, productID, orderID), R2(personID, lastname), R3(productID, info),
          $orders[personID, orderline[productID, asin]]
      """;

  String Q16 =
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//orderline[asin]/price
      """;

  String Q17 =
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice[orderID]/orderline[asin]/price
      """;

  String Q18 =
      """
      Q(asin, lastname, orderID, personID) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice[orderID]//asin
      """;

  String Q19 =
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//orderline/asin, $invoices//orderline/price
      """;

  String Q20 =
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice#i/orderID, #i/orderline#o/asin, #o/price
      """;

  String Q21 =
      """
      Q(asin, lastname, orderID, personID, price) :-
          R1[asin, orderID], R2(personID, lastname), $orders[orderID, personID, orderline[asin]],
          $invoices//Invoice[orderID]/orderline[asin]/price, $invoices//Invoice[orderID]//asin
      """;

  @Cmcq(Q13)
  List<Described> q13();

  @Cmcq(Q14)
  List<Described> q14();

  @Cmcq(Q15)
  List<Described> q15();

  @Cmcq(Q16)
  List<Priced> q16();

  @Cmcq(Q17)
  List<Priced> q17();

  @Cmcq(Q18)
  List<Bought> q18();

  @Cmcq(Q19)
  List<Priced> q19();

  @Cmcq(Q20)
  List<Priced> q20();

  @Cmcq(Q21)
  List<Priced> q21();

  /** The same queries, forced to one table per step. */
  @CmcqRepository
  interface Nodes extends Unibench {
    @Override
    @Cmcq(value = Q13, mode = Mode.NODES)
    List<Described> q13();

    @Override
    @Cmcq(value = Q14, mode = Mode.NODES)
    List<Described> q14();

    @Override
    @Cmcq(value = Q15, mode = Mode.NODES)
    List<Described> q15();

    @Override
    @Cmcq(value = Q16, mode = Mode.NODES)
    List<Priced> q16();

    @Override
    @Cmcq(value = Q17, mode = Mode.NODES)
    List<Priced> q17();

    @Override
    @Cmcq(value = Q18, mode = Mode.NODES)
    List<Bought> q18();

    @Override
    @Cmcq(value = Q19, mode = Mode.NODES)
    List<Priced> q19();

    @Override
    @Cmcq(value = Q20, mode = Mode.NODES)
    List<Priced> q20();

    @Override
    @Cmcq(value = Q21, mode = Mode.NODES)
    List<Priced> q21();
  }
}
