package dev.cmjoin.benchmarks.data;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads comma-separated files that have a header. */
public final class Csv {
  private Csv() {}

  /** Hands over the cells of each row. */
  public static void forEachRow(Path file, Consumer<List<String>> action) {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
      reader.stream().skip(1).forEach(row -> action.accept(row.getFields()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One column of integers. */
  public static int[] integers(Path file, int column) {
    IntStream.Builder values = IntStream.builder();
    forEachRow(file, row -> values.add(Integer.parseInt(row.get(column))));
    return values.build().toArray();
  }
}
