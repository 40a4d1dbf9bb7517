package dev.cmjoin.parquet;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.runtime.Table;
import java.math.BigDecimal;
import java.util.List;

@CmcqRepository
interface Items {
  record Item(@Key long id, String name, BigDecimal price, Double weight, Boolean sold) {}

  Table<Item> items();

  @Cmcq("Item(id, name, price, weight, sold) :- items[id, name, price, weight, sold] order by id")
  List<Item> all();

  static List<Item> of(Table<Item> table) {
    return ItemsImpl.builder().items(table).strict().build().all();
  }
}
