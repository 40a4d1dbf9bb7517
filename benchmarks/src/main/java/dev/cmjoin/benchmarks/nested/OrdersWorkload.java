package dev.cmjoin.benchmarks.nested;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.DataSet;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Nesting;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jooq.DSLContext;

/** Orders with their lines and events, and customers with their orders. */
public final class OrdersWorkload {
  // Each index holds all that its query reads, in the order of the list.
  private static final Sheet CUSTOMERS =
      Sheet.input("customers", "customerId integer primary key, name varchar");
  private static final Sheet ORDERS =
      Sheet.input("orders", "orderId integer primary key, customerId integer, cents integer")
          .indexedBy("customerId, orderId", "customerId, cents DESC, orderId");
  private static final Sheet LINES =
      Sheet.input("lines", "orderId integer, lineNo integer, sku varchar, qty integer")
          .indexedBy("orderId, lineNo, sku, qty");
  private static final Sheet EVENTS =
      Sheet.input("events", "orderId integer, step integer, status varchar")
          .indexedBy("orderId, step, status");

  private OrdersWorkload() {}

  /** Many orders with short lists. */
  public static Workload<Orders> retail() {
    return on(
        "retail",
        OrdersData::writeRetail,
        List.of(
            siblings(Kind.NESTED),
            Query.nested(
                "two-levels",
                Kind.NESTED,
                Orders::histories,
                nesting(
                    OrdersSql.histories(), OrdersStructs.HISTORIES, OrdersMultisets::histories)),
            Query.nested(
                "top-three",
                Kind.NESTED,
                Orders::largest,
                nesting(OrdersSql.largest(), OrdersStructs.LARGEST, OrdersMultisets::largest))));
  }

  /** Few orders, whose lists grow with the scale. */
  public static Workload<Orders> wholesale() {
    return on("wholesale", OrdersData::writeWholesale, List.of(siblings(Kind.LONG_LISTS)));
  }

  private static Workload<Orders> on(
      String name, Consumer<Generation> generator, List<Query<Orders>> queries) {
    return new DataSet<>(
        name,
        Suite.NESTED,
        generator,
        OrdersWorkload::load,
        List.of(CUSTOMERS, ORDERS, LINES, EVENTS),
        queries);
  }

  private static Orders load(Path folder, Tuning tuning) {
    return tuning
        .on(OrdersImpl.builder())
        .customers(Table.csv(CUSTOMERS.file(folder)))
        .orders(Table.csv(ORDERS.file(folder)))
        .lines(Table.csv(LINES.file(folder)))
        .events(Table.csv(EVENTS.file(folder)))
        .build();
  }

  private static Nesting nesting(
      List<Nesting.Form> byComponent,
      Nesting.Form structs,
      Function<DSLContext, List<Nesting.Multiset<?>>> multisets) {
    return new Nesting(Stream.concat(byComponent.stream(), Stream.of(structs)).toList(), multisets);
  }

  private static Query<Orders> siblings(Kind kind) {
    return Query.nested(
        "siblings",
        kind,
        Orders::tracked,
        nesting(OrdersSql.tracked(), OrdersStructs.TRACKED, OrdersMultisets::tracked));
  }
}
