package dev.cmjoin.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutputTest extends Commands {
  private static final String LISTS =
      "Q(number, note, list(sku, qty + 0 as qty order by sku) as lines, list(sku order by sku) as skus) :- $[number, note?, line[sku, qty]] order by number";
  private static final String FIRST =
      "{\"number\":\"A\",\"note\":null,\"lines\":[{\"sku\":\"ink\",\"qty\":1},{\"sku\":\"pen\",\"qty\":2}],\"skus\":[\"ink\",\"pen\"]}";
  private static final String SECOND =
      "{\"number\":\"B\",\"note\":\"gift\",\"lines\":[{\"sku\":\"pen\",\"qty\":10}],\"skus\":[\"pen\"]}";

  @Test
  void listsAreJsonArrays() throws IOException {
    assertThat(quiet("--format", "ndjson", LISTS, orders()))
        .isEqualTo(FIRST + "\n" + SECOND + "\n");
    assertThat(quiet("--format", "json", LISTS, orders()))
        .isEqualTo("[\n" + FIRST + ",\n" + SECOND + "\n]\n");
    assertThat(quiet(LISTS, orders())).contains("\nA,,\"[{\"\"sku\"\":\"\"ink\"\",");
    assertThat(quiet("--format", "json", LISTS + " limit 0", orders())).isEqualTo("[]\n");
  }

  @Test
  void aTerminalGetsATable() throws IOException {
    assertThat(
            runOn(
                    "1",
                    "Q(name, age + 0 as age) :- people[name, age] order by age limit 2",
                    people())
                .out())
        .isEqualTo("name  age\n────  ───\nAnn     9\nBo     10\n(2 rows)\n");
  }

  @Test
  void nodesAndExistence() throws IOException {
    assertThat(quiet("--format=ndjson", "Q(#l) :- $/line#l[qty > 5]", orders()))
        .isEqualTo("{\"#l\":{\"sku\":\"pen\",\"qty\":10}}\n");
    assertThat(quiet("Q() :- //item[price > 100]", stock())).isEqualTo("exists\nfalse\n");
  }

  @Test
  void controlCharactersNeverReachATerminal() throws IOException {
    String odd = file("odd.json", "{\"t\": \"\\u001b[31m\\u009b\\u202e\\r\", \"k\\u001b\": 1}");
    for (String format : List.of("table", "csv", "json")) {
      assertThat(runOn("1", "--format", format, "Q(t) :- $/t", odd).out())
          .contains("\\u001b[31m\\u009b\\u202e\\r");
    }
    for (Outcome outcome :
        List.of(
            run("describe", odd),
            run("Q(t + 1) :- $/t", odd),
            run("Q(x) :- $/missing = x", odd),
            run("java", "Q(t) :- $/t, t != '\033'", odd))) {
      assertThat(outcome.out() + outcome.err()).doesNotContainMatch("[\\x1b\\x9b\\x{202e}\\r]");
    }
  }

  @Test
  void formulasAreGuardedUnlessRaw() throws IOException {
    String cells =
        file("cells.json", "{\"t\": [\"=1+1\", \"@A1\", \"-2+3\", \"-5\", \"\", \"a;=b\"]}");
    String query = "Q(t) :- $/t#n[. = t] order by #n";
    Outcome guarded = run(query, cells);
    assertThat(guarded.out()).isEqualTo("t\n'=1+1\n'@A1\n'-2+3\n-5\n\"\"\n\"a;=b\"\n");
    assertThat(guarded.err()).containsMatch("^note: 3 cells .*--raw");
    assertThat(quiet("--raw", query, cells)).startsWith("t\n=1+1\n@A1\n-2+3\n");
  }
}
