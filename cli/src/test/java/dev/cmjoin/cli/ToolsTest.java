package dev.cmjoin.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** The commands describe, explain and java. */
class ToolsTest extends Commands {
  @Test
  void aTableHasItsNarrowestTypesAndKeys() throws IOException {
    String text =
        quiet(
            "describe",
            file(
                "t.csv",
                "id,big,zip,price,day,open,same\n1,5000000000,007,2.00,2024-01-31,yes,7\n2,1,010,3.00,,no,07\n"));
    for (String line :
        List.of(
            "t: a table of 2 rows",
            "id +2 +2 +int +@Key +1, 2",
            "big +2 +2 +long",
            "zip +2 +2 +String",
            "price +2 +2 +BigDecimal",
            "day +1 +1 +LocalDate +2024-01-31",
            "open +2 +2 +boolean",
            "same +2 +2 +String +7, 07")) {
      assertThat(text).containsMatch(line);
    }
  }

  @Test
  void aTreeHasItsPathsAndTheDeclarationsThatHold() throws IOException {
    String text =
        quiet(
            "describe",
            file(
                "t.xml",
                "<r><a id='1'><b>x</b><a id='2'><b>y</b><b>y</b></a></a><c id='1'>mixed<d/></c></r>"));
    for (String line :
        List.of(
            "\\$t/r/a/@id +1 +1 +int +1\n",
            "\\$t/r/a/a/b +2 +1 +String +y\n",
            "\\$t/r/c/text\\(\\) +1 +1 +String +mixed\n")) {
      assertThat(text).containsMatch(line);
    }
    assertThat(text)
        .endsWith(
            "  @Single({\"r\", \"a\", \"c\", \"d\"})\n  @Unique({\"a/@id\"})\n  @Flat({\"r\", \"c\"})\n");
  }

  @Test
  void keysThatAreDataAreOneStep() throws IOException {
    String members =
        IntStream.range(0, 50)
            .mapToObj(i -> "\"p" + i + "\": {\"v\": " + i + "}")
            .collect(Collectors.joining(","));
    assertThat(quiet("describe", file("lock.json", "{" + members + "}")))
        .containsMatch("\\$lock/\\*/v +50 +50 +int");
  }

  @Test
  void explainGivesTheBoundThePlanAndTheReport() throws IOException {
    String query = "Q(a, b, c) :- e(a, b), e(b, c), e(a, c)";
    String edges = file("e.csv", "from,to\n1,2\n");
    Path page = folder.resolve("report.html");
    assertThat(quiet("explain", "--html", page.toString(), query, edges))
        .containsMatch("(?s)Result: +at most N\\^\\(3/2\\) rows.*for a in");
    assertThat(Files.readString(page)).startsWith("<!DOCTYPE html>");
    assertThat(quiet("explain", query, "--html", edges)).isEqualTo(Files.readString(page));
  }

  @Test
  void theInterfaceCompilesAndGivesTheSameRows() throws Exception {
    String staff =
        file(
            "2024-staff.csv",
            "id,class,Home Town,Years Here,hired\n1,a,Oslo,9,2020-01-01\n2,b,Lima,10,2021-01-01\n");
    String query =
        "Q(class, `Home Town`, `Years Here`, list(sku, sum(qty) as units order by sku) as lines) :-\n"
            + "  `2024-staff`[id, class, `Home Town`, `Years Here` > 9], -- \\u0022 \"\"\"\n  $`my-orders`[customer = id, line[sku, qty]], sku != :other";
    String source = quiet("java", "-p", "other=ink", query, staff, "my-orders=" + orders());
    assertThat(source)
        .containsMatch(
            "(?s)@Key String id.*LocalDate hired.*@Single\\(\\{\"customer\", \"sku\", \"qty\"}\\)");

    String main =
        file(
            "Use.java",
            """
        import dev.cmjoin.runtime.*;
        import java.nio.file.Path;
        public class Use {
          public static String rows(Path staff, Path orders) {
            return QueriesImpl.builder().value2024Staff(Table.csv(staff)).myOrders(Tree.json(orders)).build().query("ink").toString();
          }
        }
        """);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                "-processor",
                "dev.cmjoin.processor.CmjoinProcessor",
                "-d",
                folder.toString(),
                file("Queries.java", source),
                main);
    assertThat(messages.toString(UTF_8)).doesNotContain("error");
    assertThat(status).isEqualTo(0);
    try (URLClassLoader classes = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      assertThat(
              classes
                  .loadClass("Use")
                  .getMethod("rows", Path.class, Path.class)
                  .invoke(null, Path.of(staff), Path.of(orders())))
          .isEqualTo(
              "[Row[classValue=b, HomeTown=Lima, YearsHere=10, lines=[LinesRow[sku=pen, units=10]]]]");
    }
  }

  @Test
  void aTypeThatTheInterfaceCannotSayIsAWarning() throws IOException {
    assertThat(
            run(
                    "java",
                    "-t",
                    "n=long",
                    "Q(number) :- $[number, customer = n, line/qty = n]",
                    orders())
                .err())
        .contains("does not give `n`");
  }
}
