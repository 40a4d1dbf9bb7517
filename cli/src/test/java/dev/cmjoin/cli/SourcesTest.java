package dev.cmjoin.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class SourcesTest extends Commands {
  private static final String COUNT = "Q(sum(n)) :- logs[n]";

  @Test
  void foldersGlobsAndArchivesAreOneSource() throws IOException {
    String first = file("logs/a.csv", "n\n1\n");
    String second = file("logs/b.csv", "n\n2\n");
    Path archive = folder.resolve("logs.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.putNextEntry(new ZipEntry("all.csv"));
      zip.write("n\n1\n2\n".getBytes(UTF_8));
    }
    for (Path place : List.of(folder.resolve("logs"), folder.resolve("logs/*.csv"), archive)) {
      assertThat(quiet(COUNT, place.toString())).isEqualTo("sum(n)\n3\n");
    }
    assertThat(quiet(COUNT, "logs=" + first, "logs=" + second)).isEqualTo("sum(n)\n3\n");
    file("logs/c.json", "{}");
    assertThat(failure(2, COUNT, folder.resolve("logs").toString())).contains("several formats");
    assertThat(quiet("--input", "csv", COUNT, folder.resolve("logs").toString()))
        .isEqualTo("sum(n)\n3\n");
  }

  @Test
  void standardInputIsToldByItsContent() {
    assertThat(runWithInput("n\n4\n", COUNT, "logs=-").out()).isEqualTo("sum(n)\n4\n");
    assertThat(runWithInput(" [{\"n\": 4}]", "Q(n) :- $/n", "-").out()).isEqualTo("n\n4\n");
    assertThat(runWithInput("\uFEFF<n>4</n>", "Q(n) :- /n", "-").out()).isEqualTo("n\n4\n");
    assertThat(runWithInput("n\nfour\n", COUNT, "logs=-").err())
        .containsMatch("standard input, line 2.*--lenient");
  }

  @Test
  void theHeaderIsFoundUnderTitlesAndWithAnySeparator() throws IOException {
    Outcome titled =
        run(
            COUNT,
            file("logs.csv", "Report of \"May\n\n# by hand\nday;n;rest\nMon;1,5;a,b\nTue;2,5;c\n"));
    assertThat(titled.out()).isEqualTo("sum(n)\n4.0\n");
    assertThat(titled.err()).contains("the header is taken from line 4");
    assertThat(quiet("Q(a, b) :- logs(a, b)", file("logs.tsv", "\tn\nx\t1\n")))
        .isEqualTo("a,b\nx,1\n");
  }

  @Test
  void titlesMayBePaddedAndAHeaderMayHaveLineBreaks() throws IOException {
    String padded =
        file(
            "logs.csv",
            "Date;May;;;\nNo.;;;1;2\nland;area;name;n;\"size\nin m\"\nNO;a;b;1;5\nSE;a;b;2;6\n");
    assertThat(run("Q(sum(n), sum(`size in m`) as m) :- logs[n, `size in m`]", padded).out())
        .isEqualTo("sum(n),m\n3,11\n");
  }

  @Test
  void flagsHoldForAllSourcesOrForOne() throws IOException {
    String bare = file("bare.txt", "1:1.000\n2:NA\n");
    assertThat(
            quiet(
                "--no-header=bare",
                "--separator",
                "bare=:",
                "--locale",
                "bare=de-DE",
                "--null",
                "NA",
                "Q(name, column2 + 1 as n) :- people[id, name], bare[column1 = id, column2] order by name",
                people(),
                bare))
        .isEqualTo("name,n\nAnn,1001\nBo,\n");
    assertThat(
            quiet(
                "--separator=:",
                "--columns",
                "id,n",
                "Q(count(*)) :- bare[id]",
                "--no-header",
                bare))
        .isEqualTo("count(*)\n2\n");
    assertThat(failure(1, "--key", "homeTown", "Q(id) :- people[id]", people()))
        .contains("does not hold");
    assertThat(failure(2, "--zone", "Mars", "Q(id) :- people[id]", people()))
        .contains("--zone takes");
  }

  @Test
  void remediesAreFlags() throws IOException {
    String days = file("days.csv", "day,share\n03/04/2024,12%\n");
    for (String message :
        List.of(
            failure(1, "Q(year(day)) :- days[day]", days),
            failure(1, "Q(sum(share)) :- days[share]", days),
            failure(1, "--limit", "rows=1", "Q(id) :- people[id]", people()))) {
      assertThat(message).contains(" --");
      assertThat(message).doesNotContainMatch("with[A-Z]|builder|Options");
    }
    Outcome lenient = run("--lenient", "Q(sum(share)) :- days[share]", days);
    assertThat(lenient.status()).isEqualTo(0);
    assertThat(lenient.err()).contains("1 treated as missing");
  }

  @Test
  void aMisspeltNameGetsItsCaretAndSuggestion() throws IOException {
    String query = "Q(x) :- $orders/line/qyt = x";
    String caret =
        "did you mean qty?\n  " + query + "\n" + " ".repeat(2 + query.indexOf("qyt")) + "^^^\n";
    assertThat(run(query, orders()).err()).endsWith(caret);
    assertThat(run("explain", query, orders()).err()).endsWith(caret);
    assertThat(failure(1, "--strict", query, orders())).endsWith(caret);
    assertThat(failure(1, "Q(nme) :- people[nme]", people()))
        .containsMatch("Did you mean `name`\\?\n.*\n +\\^\\^\\^");
  }

  @Test
  void wrongCalls() throws IOException {
    assertThat(failure(2)).contains("--help");
    assertThat(failure(2, "descibe", people())).contains("`describe`");
    assertThat(failure(2, "--formt", "csv")).contains("--format");
    assertThat(failure(2, COUNT, folder.resolve("logs.csv").toString()))
        .contains("there is no file");
    assertThat(failure(2, "-f", folder.resolve("q.txt").toString())).contains("no such file");
  }

  @Test
  void parquetIsATableOrATree() throws SQLException {
    Path flat = folder.resolve("flat.parquet");
    Path nested = folder.resolve("nested.parquet");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute("copy (select * from (values (9, 'x'), (10, 'y')) t(id, tag)) to '" + flat + "'");
      sql.execute("copy (select 9 as id, [{'qty': 2}, {'qty': 3}] as line) to '" + nested + "'");
    }
    assertThat(quiet("Q(id) :- flat[id] order by id", flat.toString())).isEqualTo("id\n9\n10\n");
    assertThat(
            quiet(
                "Q(tag, sum(qty)) :- flat[id, tag], $nested[id, line/qty]",
                flat.toString(),
                nested.toString()))
        .isEqualTo("tag,sum(qty)\nx,5\n");
    assertThat(quiet("describe", flat.toString(), nested.toString()))
        .containsMatch("(?s)id +2 +2 +int +@Key +9, 10.*\\$nested/line/qty +2 +2 +int +2, 3");
  }

  @Test
  void aWorkbookGivesItsFirstSheetOrTheNamedOne() throws IOException {
    Path path = folder.resolve("products.xlsx");
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (int year = 2023; year <= 2024; year++) {
        Worksheet sheet = book.newWorksheet("Y" + year);
        sheet.value(0, 0, "sku");
        sheet.value(0, 1, "Unit Price");
        sheet.value(1, 0, "pen");
        sheet.value(1, 1, year - 2021.5);
      }
    }
    String query =
        "Q(sum(unitPrice * qty) as spent) :- products[sku, unitPrice], $orders/line[sku, qty]";
    Outcome first = run(query, path.toString(), orders());
    assertThat(first.out()).isEqualTo("spent\n18.0\n");
    assertThat(first.err()).contains("`Y2023` and `Y2024`, the first is read");
    assertThat(quiet("--sheet", "Y2024", query, path.toString(), orders()))
        .isEqualTo("spent\n30.0\n");
    assertThat(run("describe", path.toString()).out())
        .containsMatch("`Unit Price` +1 +1 +BigDecimal +1.5");
  }
}
