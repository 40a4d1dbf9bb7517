package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;

/** One question to each format. A call builds a repository, asks it and drops it. */
record Scans(Path folder, Tuning tuning) {
  record StoreTotal(int storeId, long total) {}

  record BrandTotal(String brand, BigDecimal total) {}

  record LocationTotal(String location, long total) {}

  @CmcqRepository
  interface Sales {
    record Sale(int storeId, int amount) {}

    Table<Sale> sales();

    @Cmcq("Q(storeId, sum(amount)) :- sales[storeId, amount]")
    List<StoreTotal> byStore();
  }

  @CmcqRepository
  interface Orders {
    @Single({"brand", "price"})
    Tree orders();

    @Cmcq("Q(brand, sum(price)) :- $orders/orderline[brand, price]")
    List<BrandTotal> byBrand();
  }

  @CmcqRepository
  interface Items {
    @Single({"location", "quantity"})
    Tree auction();

    @Cmcq("Q(location, sum(quantity)) :- /site/regions/*/item[location, quantity]")
    List<LocationTotal> byLocation();
  }

  List<StoreTotal> csv() {
    return tuning
        .on(Scans_SalesImpl.builder())
        .sales(Table.csv(folder.resolve("sales.csv")))
        .build()
        .byStore();
  }

  List<BrandTotal> ndjson() {
    return tuning
        .on(Scans_OrdersImpl.builder())
        .orders(Tree.json(folder.resolve("orders.ndjson")))
        .build()
        .byBrand();
  }

  List<LocationTotal> xml() {
    return tuning
        .on(Scans_ItemsImpl.builder())
        .auction(Tree.xml(folder.resolve("auction.xml")))
        .build()
        .byLocation();
  }
}
