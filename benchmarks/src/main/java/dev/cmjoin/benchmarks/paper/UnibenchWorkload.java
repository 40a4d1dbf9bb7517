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
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** JSON, XML and uniform tables in one query. */
public final class UnibenchWorkload implements Workload<Unibench> {
  private static final String ORDERS = "orders.ndjson";
  private static final String INVOICES = "invoices.xml";
  private static final Sheet R1 =
      Sheet.input("r1", "asin text, productID integer, orderID text")
          .indexedBy("orderID, asin", "productID");
  private static final Sheet R2 =
      Sheet.input("r2", "personID bigint, lastname text").indexedBy("personID");
  private static final Sheet R3 =
      Sheet.input("r3", "productID integer, info text").indexedBy("productID");

  private static final Step ORDER = value("orderID");
  private static final Step PERSON = value("personID");
  private static final Step PRODUCT = value("productID");
  private static final Step ASIN = value("asin");
  private static final Step PRICE = value("price");
  private static final String ORDER_LINES = " FROM orders JOIN lines ON parent = id";
  private static final String INVOICE_LINES = " FROM invoices JOIN billed ON parent = id";

  private static final Twig T13 =
      new Twig(ORDERS, node("$", ORDER, PERSON), "SELECT orderID, personID FROM orders");
  private static final Twig T14 =
      new Twig(
          ORDERS,
          node("$", ORDER, PERSON, node("orderline", PRODUCT)),
          "SELECT orderID, personID, productID" + ORDER_LINES);
  private static final Twig T15 =
      new Twig(
          ORDERS,
          node("$", PERSON, node("orderline", PRODUCT, ASIN)),
          "SELECT personID, productID, asin" + ORDER_LINES);
  private static final Twig BOUGHT =
      new Twig(
          ORDERS,
          node("$", ORDER, PERSON, node("orderline", ASIN)),
          "SELECT orderID, personID, asin" + ORDER_LINES);
  private static final Twig T16 =
      new Twig(INVOICES, node("orderline", ASIN, PRICE), "SELECT asin, price FROM billed");
  private static final Twig T17 =
      new Twig(
          INVOICES,
          node("Invoice", ORDER, node("orderline", ASIN, PRICE)),
          "SELECT orderID, asin, price" + INVOICE_LINES);
  private static final Twig T18 =
      new Twig(
          INVOICES,
          node("Invoice", ORDER, ASIN.anyDepth()),
          "SELECT orderID, asin" + INVOICE_LINES);
  private static final Twig ASINS =
      new Twig(INVOICES, node("orderline", ASIN), "SELECT asin FROM billed");
  private static final Twig PRICES =
      new Twig(INVOICES, node("orderline", PRICE), "SELECT DISTINCT price FROM billed");

  @Override
  public String name() {
    return "unibench";
  }

  @Override
  public Suite suite() {
    return Suite.PAPER;
  }

  @Override
  public void generate(Generation target) {
    UnibenchData data = new UnibenchData(target);
    data.writeOrders();
    data.writeInvoices();
    data.writeTables();
  }

  @Override
  public Unibench load(Path folder, Tuning tuning) {
    return tuning
        .on(UnibenchImpl.builder())
        .R1(Table.csv(R1.file(folder)))
        .R2(Table.csv(R2.file(folder)))
        .R3(Table.csv(R3.file(folder)))
        .orders(Tree.json(folder.resolve(ORDERS)))
        .invoices(Tree.xml(folder.resolve(INVOICES)))
        .build();
  }

  @Override
  public Optional<Class<Unibench>> forcible() {
    return Optional.of(Unibench.class);
  }

  @Override
  public List<Sheet> sheets() {
    Field order = Field.child("orderID", "text");
    Field asin = Field.child("asin", "text");
    return List.of(
        R1,
        R2,
        R3,
        Sheet.shredded("orders", ORDERS, "$", Field.id(), order, Field.child("personID", "bigint"))
            .indexedBy("id", "orderID"),
        Sheet.shredded(
                "lines",
                ORDERS,
                "orderline",
                Field.parent(),
                Field.child("productID", "integer"),
                asin)
            .indexedBy("parent"),
        Sheet.shredded("invoices", INVOICES, "Invoice", Field.id(), order)
            .indexedBy("id", "orderID"),
        Sheet.shredded(
                "billed",
                INVOICES,
                "orderline",
                Field.parent(),
                asin,
                Field.child("price", "decimal(9,2)"))
            .indexedBy("parent", "asin"));
  }

  @Override
  public List<Query<Unibench>> queries() {
    return List.of(
        described("Q13", Unibench::q13, T13),
        described("Q14", Unibench::q14, T14),
        described("Q15", Unibench::q15, T15),
        priced("Q16", Unibench::q16, BOUGHT, T16),
        priced("Q17", Unibench::q17, BOUGHT, T17),
        Query.paper(
            "Q18",
            Unibench::q18,
            Conjunction.of("asin, lastname, orderID, personID", List.of(R1, R2), BOUGHT, T18)),
        priced("Q19", Unibench::q19, BOUGHT, ASINS, PRICES),
        // Q20 spells Q17's twig as three paths through named nodes.
        priced("Q20", Unibench::q20, BOUGHT, T17),
        priced("Q21", Unibench::q21, BOUGHT, T17, T18));
  }

  private static Query<Unibench> described(String name, Function<Unibench, ?> call, Twig twig) {
    return Query.paper(
        name,
        call,
        Conjunction.of(
            "asin, info, lastname, orderID, personID, productID", List.of(R1, R2, R3), twig));
  }

  private static Query<Unibench> priced(String name, Function<Unibench, ?> call, Twig... twigs) {
    return Query.paper(
        name,
        call,
        Conjunction.of("asin, lastname, orderID, personID, price", List.of(R1, R2), twigs));
  }
}
