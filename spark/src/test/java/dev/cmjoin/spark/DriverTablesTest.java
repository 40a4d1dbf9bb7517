package dev.cmjoin.spark;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.excel.Excel;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any {@code Table} of one machine can be joined with a Dataset. */
class DriverTablesTest {
  @CmcqRepository
  @OnSpark
  interface Plan {
    record Target(@Key String region, LocalDate due, BigDecimal amount, Integer unused) {}

    record Sale(String region, long units) {}

    record Result(String region, LocalDate due, BigDecimal amount, long units) {}

    Table<Target> targets();

    Table<Sale> sales();

    @Cmcq(
        "Result(region, due, amount, sum(units)) :- targets[region, due, amount], sales(region, units)")
    List<Result> results();

    @Cmcq("Q(count(*)) :- targets[region]")
    long regions();
  }

  private static final String HEADER = "Region;Due;Amount;Unused\n";
  private static final List<Plan.Result> RESULTS =
      List.of(
          new Plan.Result("r0", LocalDate.of(2024, 3, 31), new BigDecimal("1.5"), 2),
          new Plan.Result("r1", null, new BigDecimal("2.25"), 4));

  @TempDir Path folder;

  private static DriverTablesTest_PlanSpark.Builder with(Table<Plan.Target> targets) {
    return DriverTablesTest_PlanSpark.builder(Sessions.local())
        .targetsOnDriver(targets)
        .sales(Sessions.local().sql("SELECT concat('r', id % 2) region, id units FROM range(4)"));
  }

  @Test
  void aWorkbookLosesItsTitleAndTotal() throws IOException {
    Path file = folder.resolve("targets.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Q1");
      List<String> rows =
          List.of("Targets", HEADER.strip(), "r0;2024-03-31;1.5;?", "r1;;2.25", "Total;;3.75");
      for (int row = 0; row < rows.size(); row++) {
        String[] cells = rows.get(row).split(";", -1);
        for (int column = 0; column < cells.length; column++) {
          sheet.value(row, column, cells[column]);
        }
      }
    }
    DriverTablesTest_PlanSpark plan = with(Excel.table(file)).strict().build();
    assertThat(plan.results().collectAsList()).containsExactlyElementsIn(RESULTS);
    assertThat(plan.regions().first()).isEqualTo(2);
  }

  @Test
  void anArchiveIsReadOnceForAllQueries() throws IOException {
    Path file = folder.resolve("targets.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("a.csv"));
      zip.write((HEADER + "r0;31.03.2024;1,5;\n").getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("b.csv"));
      zip.write((HEADER + "r1;;2,25;\n").getBytes(UTF_8));
    }
    Input once = Input.stream("targets.zip", new ByteArrayInputStream(Files.readAllBytes(file)));
    DriverTablesTest_PlanSpark plan = with(Table.csv(once)).build();
    assertThat(plan.results().collectAsList()).containsExactlyElementsIn(RESULTS);
    assertThat(plan.regions().first()).isEqualTo(2);
  }

  @Test
  void recordsMayFillManyBlocksOrNone() {
    List<Plan.Target> many =
        IntStream.range(0, 40_000)
            .mapToObj(i -> new Plan.Target("r" + (39_999 - i), null, BigDecimal.valueOf(i), null))
            .toList();
    DriverTablesTest_PlanSpark plan = with(Table.of(many)).build();
    assertThat(plan.regions().first()).isEqualTo(40_000);
    assertThat(plan.results().collectAsList())
        .containsExactly(
            new Plan.Result("r0", null, BigDecimal.valueOf(39_999), 2),
            new Plan.Result("r1", null, BigDecimal.valueOf(39_998), 4));
    assertThat(with(Table.of(List.of())).build().regions().first()).isEqualTo(0);
  }

  @Test
  void badDataFailsTheBuildWithItsLine() {
    Table<Plan.Target> bad = Table.csv(Input.text(HEADER + "r0;soon;1;\n"));
    assertThat(assertThrows(CmjoinException.class, with(bad)::build))
        .hasMessageThat()
        .containsMatch("targets: the given text, line 2: due: \"soon\"");
    assertThat(with(bad).lenient().build().regions().first()).isEqualTo(1);
    assertThat(
            assertThrows(
                CmjoinException.class,
                with(bad).tableOptions("targets", TableOptions.defaults())::build))
        .hasMessageThat()
        .contains("Give the options to the method that makes its Table");
  }
}
