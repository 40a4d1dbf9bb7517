package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.excel.Excel;
import dev.cmjoin.parquet.Parquet;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.format.DataFile;
import dev.cmjoin.runtime.format.Sheet;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.format.TableSink;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;

public final class Main {
  private Main() {}

  @CmcqRepository
  interface Sales {
    record Target(@Key String region, String manager) {}

    record Order(@Key long id, LocalDate placed) {}

    record Product(@Key String sku, String kind) {}

    Table<Target> targets();

    Table<Order> orders();

    Table<Product> products();

    @Single({"id", "shipTo", "region", "sku", "amount"})
    Tree documents();

    @Cmcq(
        """
        Q(sum(amount)) :- targets[region, manager = :manager], orders[id, placed >= '2024-02-01'],
            $documents[id, shipTo/region = region]/lines[sku, amount], products[sku, kind = 'equipment']
        """)
    BigDecimal equipmentSince(String manager);
  }

  /** Cells that are parted by blanks. */
  private static final class Words implements TableFormat {
    @Override
    public List<String> extensions() {
      return List.of("txt");
    }

    @Override
    public void read(DataFile file, TableSink sink) throws IOException {
      List<String> lines = Files.readAllLines(file.path());
      Sheet rows =
          handler -> {
            for (int i = 0; i < lines.size(); i++) {
              if (!handler.row(i + 1L, List.of(lines.get(i).split(" ")))) {
                return;
              }
            }
          };
      sink.sheets(List.of(rows));
    }
  }

  public static void main(String[] arguments) {
    Sales sales =
        Main_SalesImpl.builder()
            .targets(Excel.table(Path.of("targets.xlsx")))
            .orders(Parquet.table(Path.of("orders.parquet")))
            .documents(Parquet.tree(Path.of("orders.parquet")))
            .products(
                Table.of(new Words(), Input.text("sku kind\nkettle equipment\ncups tableware")))
            .strict()
            .build();
    BigDecimal sold = sales.equipmentSince("Ingrid");
    if (!sold.equals(new BigDecimal("178.00"))) {
      throw new AssertionError(sold);
    }
    Module module = Main.class.getModule();
    System.out.println("Read in the " + (module.isNamed() ? module : "unnamed module"));
  }
}
