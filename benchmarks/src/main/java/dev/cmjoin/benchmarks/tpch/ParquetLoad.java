package dev.cmjoin.benchmarks.tpch;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.parquet.Parquet;
import dev.cmjoin.runtime.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Times {@code build()} of the TPC-H repository from CSV files, and from the Parquet files that
 * DuckDB writes of them with its defaults. The formats take turns, each time in a new JVM.
 */
public final class ParquetLoad {
  private static final List<String> FORMATS = List.of("csv", "parquet");
  private static final int ROUNDS = 9;

  private ParquetLoad() {}

  /**
   * Takes the folder of the CSV files and one for the Parquet files. Missing folders are generated,
   * at scale factor 1.
   */
  public static void main(String[] arguments)
      throws IOException, SQLException, InterruptedException {
    if (FORMATS.contains(arguments[0])) {
      work(arguments[0], Path.of(arguments[1]));
      return;
    }
    List<Path> folders = List.of(Path.of(arguments[0]), Path.of(arguments[1]));
    prepare(folders.get(0), folders.get(1));
    double[][] first = new double[FORMATS.size()][ROUNDS];
    double[][] second = new double[FORMATS.size()][ROUNDS];
    Set<String> answers = new HashSet<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (int format = 0; format < FORMATS.size(); format++) {
        List<String> lines = launch(FORMATS.get(format), folders.get(format));
        first[format][round] = Double.parseDouble(lines.get(0));
        second[format][round] = Double.parseDouble(lines.get(1));
        answers.add(lines.get(2));
      }
    }
    if (answers.size() > 1) {
      throw new IllegalStateException("the answers differ: " + answers);
    }
    System.out.println(
        "| Load, median of " + ROUNDS + " | CSV | Parquet | Speed over CSV's |\n|---|---|---|---|");
    print("first in a JVM", first);
    print("second", second);
  }

  private static void prepare(Path csv, Path parquet) throws IOException, SQLException {
    // Each folder gets its name last, so that no run takes the files of an interrupted one.
    if (!Files.isDirectory(csv)) {
      Path written = beside(csv);
      TpchData.write(new Generation(written, 1, 1));
      Files.move(written, csv);
    }
    if (!Files.isDirectory(parquet)) {
      Path written = beside(parquet);
      try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
          Statement sql = duckDb.createStatement()) {
        for (Sheet sheet : TpchData.sheets()) {
          String columns =
              sheet.fields().stream()
                  .map(
                      field ->
                          "'"
                              + field.name().substring(field.name().indexOf('_') + 1)
                              + "': '"
                              + field.type()
                              + "'")
                  .collect(Collectors.joining(", "));
          sql.execute(
              "COPY (FROM read_csv(%s, header = true, columns = {%s})) TO %s"
                  .formatted(
                      quote(sheet.file(csv)),
                      columns,
                      quote(written.resolve(sheet.name() + ".parquet"))));
        }
      }
      Files.move(written, parquet);
    }
  }

  private static Path beside(Path folder) throws IOException {
    Path parent = Objects.requireNonNull(folder.toAbsolutePath().getParent());
    return Files.createTempDirectory(Files.createDirectories(parent), "data");
  }

  private static String quote(Path path) {
    return "'" + path.toString().replace("'", "''") + "'";
  }

  private static List<String> launch(String format, Path folder)
      throws IOException, InterruptedException {
    Process worker =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms4g",
                "-Xmx4g",
                "-XX:+UseG1GC",
                "-XX:+AlwaysPreTouch",
                "-cp",
                System.getProperty("java.class.path"),
                ParquetLoad.class.getName(),
                format,
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader output = worker.inputReader()) {
      List<String> lines = output.lines().toList();
      if (worker.waitFor() != 0) {
        throw new IOException("the load from " + format + " failed");
      }
      return lines;
    } finally {
      worker.destroy();
    }
  }

  /** Prints the seconds of two loads, and then the answers of queries 1 and 13. */
  private static void work(String format, Path folder) throws IOException {
    // The files are to come from the system's cache, so that the disk is not what is timed.
    for (Sheet sheet : TpchData.sheets()) {
      Files.copy(folder.resolve(sheet.name() + "." + format), OutputStream.nullOutputStream());
    }
    load(format, folder);
    System.gc();
    Tpch tpch = load(format, folder);
    System.out.println(
        tpch.pricingSummary(90) + " " + tpch.customerDistribution("%special%requests%"));
  }

  private static Tpch load(String format, Path folder) {
    long start = System.nanoTime();
    Tpch tpch =
        TpchImpl.builder()
            .region(table(format, folder, "region"))
            .nation(table(format, folder, "nation"))
            .supplier(table(format, folder, "supplier"))
            .customer(table(format, folder, "customer"))
            .part(table(format, folder, "part"))
            .partsupp(table(format, folder, "partsupp"))
            .orders(table(format, folder, "orders"))
            .lineitem(table(format, folder, "lineitem"))
            .build();
    System.out.println((double) (System.nanoTime() - start) / 1e9);
    return tpch;
  }

  private static <R> Table<R> table(String format, Path folder, String name) {
    Path file = folder.resolve(name + "." + format);
    return format.equals("csv") ? Table.csv(file) : Parquet.table(file);
  }

  private static void print(String load, double[][] seconds) {
    Stream.of(seconds).forEach(Arrays::sort);
    double csv = seconds[0][ROUNDS / 2];
    double parquet = seconds[1][ROUNDS / 2];
    System.out.printf(
        Locale.ROOT, "| %s | %.2f s | %.2f s | %.2f |%n", load, csv, parquet, csv / parquet);
  }
}
