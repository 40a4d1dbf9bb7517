package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.benchmarks.data.Draws;
import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;

/**
 * Uniform shop data: orders of 4 million JSON nodes, invoices of 1.4 million XML nodes, three
 * tables.
 */
public final class UnibenchData {
  private static final long FIRST_PERSON = 10_995_116_000_000L;
  // Few shipments match an order line, which keeps most answers small, as in the paper.
  private static final int ROWS_PER_MATCH = 500;
  private static final int ORDERS_PER_INVOICE = 3;

  private final Generation target;
  private final SplittableRandom random;
  private final int rows;
  private final List<Order> orders = new ArrayList<>();

  private record Order(String id, long person, LocalDate date, List<Integer> products) {
    BigDecimal total() {
      return products.stream().map(UnibenchData::price).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
  }

  /** Draws the orders. */
  public UnibenchData(Generation target) {
    this.target = target;
    random = target.random();
    rows = target.scaled(1_000_000);
    for (int order = 0; order < target.scaled(175_000); order++) {
      orders.add(
          new Order(
              orderId(order),
              FIRST_PERSON + random.nextInt(rows),
              LocalDate.ofEpochDay(random.nextInt(18_000, 20_000)),
              random.ints(random.nextInt(1, 6), 0, rows).boxed().toList()));
    }
  }

  /** Writes {@code orders.ndjson}. */
  public void writeOrders() {
    try (Output json = target.file("orders.ndjson")) {
      for (Order order : orders) {
        json.add("{\"orderID\":\"", order.id, "\",\"personID\":", order.person);
        json.add(",\"orderDate\":\"", order.date, "\",\"totalPrice\":", order.total());
        String before = ",\"orderline\":[";
        for (int product : order.products) {
          json.add(before, "{\"productID\":", product, ",\"asin\":\"", asin(product));
          json.add("\",\"title\":\"", title(product), "\",\"price\":", price(product));
          json.add(",\"brand\":\"", brand(product), "\"}");
          before = ",";
        }
        json.add("]}\n");
      }
    }
  }

  void writeInvoices() {
    try (Output xml = target.file("invoices.xml")) {
      xml.add("<Invoices>\n");
      for (int i = 0; i < orders.size(); i += ORDERS_PER_INVOICE) {
        Order order = orders.get(i);
        xml.add("<Invoice>").element("orderID", order.id).element("personID", order.person);
        xml.element("orderDate", order.date).element("totalPrice", order.total());
        for (int product : order.products) {
          xml.add("<orderline>").element("productID", product).element("asin", asin(product));
          xml.element("title", title(product)).element("price", price(product));
          xml.element("brand", brand(product)).add("</orderline>");
        }
        xml.add("</Invoice>\n");
      }
      xml.add("</Invoices>\n");
    }
  }

  void writeTables() {
    try (Output r1 = target.csv("r1.csv", "asin,productID,orderID");
        Output r2 = target.csv("r2.csv", "personID,lastname");
        Output r3 = target.csv("r3.csv", "productID,info")) {
      for (int row = 0; row < rows; row++) {
        // Three in four shipments belong to orders that are not in the file.
        int order = random.nextInt(4 * orders.size());
        int product = random.nextInt(rows);
        if (row % ROWS_PER_MATCH == 0) {
          order = row / ROWS_PER_MATCH * 7 % orders.size();
          product = orders.get(order).products.get(0);
        }
        r1.row(asin(product), product, orderId(order));
        r2.row(FIRST_PERSON + row, Draws.word(random.nextInt(50_000)));
        r3.row(row, Draws.words(random, 3));
      }
    }
  }

  private static String orderId(int order) {
    SplittableRandom bits = new SplittableRandom(order);
    return new UUID(bits.nextLong(), bits.nextLong()).toString();
  }

  private static String asin(int product) {
    return "B"
        + Long.toString(100_000_000_000_000L - product * 1_000_003L, 36).toUpperCase(Locale.ROOT);
  }

  private static String title(int product) {
    return Draws.words(new SplittableRandom(product), 9);
  }

  private static BigDecimal price(int product) {
    return BigDecimal.valueOf(product % 100 * 300L + 299, 2);
  }

  private static String brand(int product) {
    return Draws.word(10_000 + product % 83) + " Sports";
  }
}
