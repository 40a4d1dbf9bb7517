package dev.cmjoin.runtime.read.csv;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tables;
import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Rows that are read in blocks give what they give one by one: the same values, warnings and
 * errors.
 */
class CsvBlocksTest {
  /** An escape that never occurs changes nothing, except that it rules out blocks. */
  private static final CsvOptions ROW_BY_ROW = CsvOptions.defaults().withEscape('\u00a7');

  private static final List<String> ODD_CELLS =
      List.of(
          "",
          "\"\"",
          " 7",
          "7 ",
          "\u00a07",
          "-3",
          "+3",
          "007",
          ".",
          ".5",
          "5.",
          "1.2.3",
          "\"1,5\"",
          "\"1,234\"",
          "99999999",
          "999999999999",
          "1e3",
          "NA",
          "\"a\"\"b\"",
          "\"a\nb\"",
          "a\"b",
          "\"a\" b",
          "\"a,b\"",
          "=\"01\"",
          "=x",
          "é€",
          "€é",
          "\u0080",
          "a\tb",
          "2024-02-29",
          "2023-02-29",
          "0000-01-01",
          "9999-12-31",
          "2024-13-01",
          "1/2/2024",
          "x".repeat(24),
          "x".repeat(25),
          "name");

  private static final List<String> ODD_ROWS =
      List.of("", ",,,,", "id,amount,rate,day,name", "1,2", "1,2,3,2020-01-01,a,", "\"open");

  @Test
  void onRandomFilesWithAFewOddCells() {
    int loaded = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      String csv = file(random);
      boolean lenient = random.nextBoolean();
      UnaryOperator<CsvOptions> options =
          seed % 3 == 0 ? each -> each.withNullMarkers("NA", "7") : each -> each;
      String inBlocks = outcome(csv, options.apply(CsvOptions.defaults()), lenient);

      assertWithMessage("seed %s", seed)
          .that(inBlocks)
          .isEqualTo(outcome(csv, options.apply(ROW_BY_ROW), lenient));
      loaded += inBlocks.startsWith("[[") ? 1 : 0;
    }
    assertThat(loaded).isAtLeast(200);
  }

  @Test
  void everyDayOfFourCenturiesIsItself() {
    List<LocalDate> days = LocalDate.of(1800, 1, 1).datesUntil(LocalDate.of(2201, 1, 1)).toList();
    String csv =
        days.stream().map(LocalDate::toString).collect(Collectors.joining("\n", "day\n", ""));

    assertThat(new Tables().column("day", ValueType.DATE).load(Table.csv(Input.text(csv))))
        .isEqualTo(days.stream().map(List::of).toList());
  }

  private static String file(Random random) {
    String end = List.of("\n", "\n", "\r\n", "\r").get(random.nextInt(4));
    int rows = 40 + random.nextInt(random.nextInt(10) == 0 ? 3000 : 200);
    StringBuilder csv = new StringBuilder("id,amount,rate,day,name").append(end);
    for (int row = 0; row < rows; row++) {
      String name = "n".repeat(random.nextInt(30)) + random.nextInt(20);
      String[] cells = {
        "" + random.nextInt(1 << random.nextInt(30)),
        BigDecimal.valueOf(random.nextInt(1 << random.nextInt(30)), random.nextInt(3))
            .toPlainString(),
        random.nextInt(100) + "." + random.nextInt(100),
        LocalDate.ofEpochDay(random.nextInt(30_000)).toString(),
        random.nextBoolean() ? name : "\"" + name + ", \""
      };
      if (random.nextInt(rows) < 3) {
        cells[random.nextInt(cells.length)] = ODD_CELLS.get(random.nextInt(ODD_CELLS.size()));
      }
      csv.append(
          random.nextInt(3 * rows) == 0
              ? ODD_ROWS.get(random.nextInt(ODD_ROWS.size()))
              : String.join(",", cells));
      csv.append(row + 1 < rows || random.nextBoolean() ? end : "");
    }
    return csv.toString();
  }

  private static String outcome(String csv, CsvOptions options, boolean lenient) {
    Tables tables =
        new Tables()
            .column("id", ValueType.INT)
            .column("amount", ValueType.DECIMAL)
            .column("rate", ValueType.DOUBLE)
            .column("day", ValueType.DATE)
            .column("name", ValueType.STRING);
    try {
      return (lenient ? tables.with(Options::lenient) : tables)
          .showWithLog(Table.csv(options, Input.text(csv)));
    } catch (CmjoinException e) {
      return e.getMessage();
    }
  }
}
