package dev.cmjoin.benchmarks.loops;

import dev.cmjoin.benchmarks.data.Csv;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Gives each sale the name of its customer. */
public final class KeyJoinLoops implements Callable<List<KeyJoinLoops.Row>> {
  /** A row of the answer. */
  public record Row(int saleId, String name, int amount) {}

  private final int[] saleIds;
  private final int[] customers;
  private final int[] amounts;
  private final String[] names;

  /** Reads both tables. Every sale has a customer, and customers are numbered from 0. */
  public KeyJoinLoops(Path sales, Path customerFile) {
    saleIds = Csv.integers(sales, 0);
    customers = Csv.integers(sales, 1);
    amounts = Csv.integers(sales, 4);
    List<String> byId = new ArrayList<>();
    Csv.forEachRow(customerFile, row -> byId.add(row.get(1)));
    names = byId.toArray(String[]::new);
  }

  @Override
  public List<Row> call() {
    Row[] rows = new Row[saleIds.length];
    Arrays.parallelSetAll(
        rows, sale -> new Row(saleIds[sale], names[customers[sale]], amounts[sale]));
    return Arrays.asList(rows);
  }
}
