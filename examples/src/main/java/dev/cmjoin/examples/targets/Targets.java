package dev.cmjoin.examples.targets;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.excel.Excel;
import dev.cmjoin.parquet.Parquet;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** Compares the targets that a manager keeps in a workbook with the orders in a data lake. */
@CmcqRepository
public interface Targets {
  record Target(@Key String region, String manager, LocalDate countsFrom, BigDecimal target) {}

  record Standing(String manager, BigDecimal target, BigDecimal sold) {}

  Table<Target> targets();

  @Single({"placed", "shipTo", "region", "amount"})
  Tree orders();

  @Cmcq(
      """
      Standing(manager, target, sum(amount)) :-
          targets[region, manager, countsFrom, target],
          $orders[placed, shipTo/region = region]/lines/amount,
          placed >= countsFrom
      order by manager
      """)
  List<Standing> standings();

  /**
   * Reads the sample files. The sheet is found by its columns, and its title and total left out.
   */
  static Targets load(ProgressListener progress) {
    return TargetsImpl.builder()
        .targets(Excel.table(Input.resource(Targets.class, "targets.xlsx")))
        .orders(Parquet.tree(Input.resource(Targets.class, "orders.parquet")))
        .progress(progress)
        .build();
  }
}
