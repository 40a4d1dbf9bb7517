package dev.cmjoin.benchmarks.workload;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.cmjoin.benchmarks.data.Forest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns trees into the CSV files that the SQL engines load. No engine is charged for this. */
public final class Shredder {
  private Shredder() {}

  /** Writes the file of each shredded sheet. */
  public static void shred(List<Sheet> sheets, Path folder) throws IOException {
    Map<String, Forest> forests = new HashMap<>();
    for (Sheet sheet : sheets) {
      Sheet.Shredding shredding = sheet.shredding();
      if (shredding == null) {
        continue;
      }
      Forest forest =
          forests.computeIfAbsent(shredding.tree(), tree -> Forest.read(folder.resolve(tree)));
      try (CsvWriter csv = CsvWriter.builder().build(sheet.file(folder))) {
        csv.writeRecord(sheet.columns());
        for (int node : forest.named(shredding.node())) {
          csv.writeRecord(
              sheet.fields().stream()
                  .map(field -> field.cell().apply(forest, node).toString())
                  .toList());
        }
      }
    }
  }
}
