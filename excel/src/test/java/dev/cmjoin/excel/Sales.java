package dev.cmjoin.excel;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Table;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;

@CmcqRepository
interface Sales {
  record Sale(String code, LocalDateTime soldOn, BigDecimal amount) {}

  Table<Sale> sales();

  @Cmcq("Sale(code, soldOn, amount) :- sales[code, soldOn, amount] order by code")
  List<Sale> all();

  /** The rows of a strict load, as text. */
  static List<String> of(Table<Sale> table) {
    return SalesImpl.builder().sales(table).strict().build().all().stream()
        .map(sale -> sale.code() + " " + sale.soldOn() + " " + sale.amount())
        .toList();
  }

  static void refuses(Table<Sale> table, String... words) {
    String message = assertThrows(CmjoinException.class, () -> of(table)).getMessage();
    for (String word : words) {
      assertThat(message).contains(word);
    }
  }
}
