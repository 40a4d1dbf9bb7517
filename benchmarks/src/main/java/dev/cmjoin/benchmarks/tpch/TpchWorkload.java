package dev.cmjoin.benchmarks.tpch;

import dev.cmjoin.benchmarks.workload.DataSet;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;

/** TPC-H with the specification's validation parameters. The scale is its scale factor. */
public final class TpchWorkload {
  private TpchWorkload() {}

  /** All queries, in one repository. */
  public static Workload<Tpch> create() {
    return new DataSet<>(
        "tpch", Suite.TPCH, TpchData::write, TpchWorkload::load, TpchData.sheets(), queries());
  }

  private static Tpch load(Path folder, Tuning tuning) {
    return tuning
        .on(TpchImpl.builder())
        .region(Table.csv(folder.resolve("region.csv")))
        .nation(Table.csv(folder.resolve("nation.csv")))
        .supplier(Table.csv(folder.resolve("supplier.csv")))
        .customer(Table.csv(folder.resolve("customer.csv")))
        .part(Table.csv(folder.resolve("part.csv")))
        .partsupp(Table.csv(folder.resolve("partsupp.csv")))
        .orders(Table.csv(folder.resolve("orders.csv")))
        .lineitem(Table.csv(folder.resolve("lineitem.csv")))
        .build();
  }

  private static List<Query<Tpch>> queries() {
    return List.of(
        numbered(1, tpch -> tpch.pricingSummary(90)),
        numbered(2, tpch -> tpch.minimumCostSupplier(15, "BRASS", "EUROPE")),
        numbered(3, tpch -> tpch.shippingPriority("BUILDING", LocalDate.of(1995, 3, 15))),
        numbered(4, tpch -> tpch.orderPriorityChecking(LocalDate.of(1993, 7, 1))),
        numbered(5, tpch -> tpch.localSupplierVolume("ASIA", LocalDate.of(1994, 1, 1))),
        numbered(
            6,
            tpch ->
                tpch.forecastingRevenueChange(
                    LocalDate.of(1994, 1, 1), new BigDecimal("0.06"), 24)),
        numbered(7, tpch -> tpch.volumeShipping("FRANCE", "GERMANY")),
        numbered(
            8, tpch -> tpch.nationalMarketShare("BRAZIL", "AMERICA", "ECONOMY ANODIZED STEEL")),
        numbered(9, tpch -> tpch.productTypeProfit("green")),
        numbered(10, tpch -> tpch.returnedItems(LocalDate.of(1993, 10, 1))),
        numbered(11, tpch -> tpch.importantStock("GERMANY", new BigDecimal("0.0001"))),
        numbered(12, tpch -> tpch.shippingModes("MAIL", "SHIP", LocalDate.of(1994, 1, 1))),
        numbered(13, tpch -> tpch.customerDistribution("%special%requests%")),
        numbered(14, tpch -> tpch.promotionEffect(LocalDate.of(1995, 9, 1))),
        numbered(15, tpch -> tpch.topSupplier(LocalDate.of(1996, 1, 1))),
        numbered(
            16,
            tpch ->
                tpch.partsSupplierRelationship(
                    "Brand#45", "MEDIUM POLISHED", List.of(49, 14, 23, 45, 19, 3, 36, 9))),
        numbered(17, tpch -> tpch.smallQuantityOrderRevenue("Brand#23", "MED BOX")),
        numbered(18, tpch -> tpch.largeVolumeCustomers(300)),
        numbered(19, tpch -> tpch.discountedRevenue("Brand#12", 1, "Brand#23", 10, "Brand#34", 20)),
        numbered(
            20, tpch -> tpch.potentialPartPromotion("forest", LocalDate.of(1994, 1, 1), "CANADA")),
        numbered(21, tpch -> tpch.suppliersWhoKeptOrdersWaiting("SAUDI ARABIA")),
        numbered(
            22,
            tpch ->
                tpch.globalSalesOpportunity(List.of("13", "31", "23", "29", "30", "18", "17"))));
  }

  private static Query<Tpch> numbered(int number, Function<Tpch, ?> call) {
    return Query.of("Q" + number, Kind.TPCH, call, TpchSql.of(number));
  }
}
