package dev.cmjoin.runtime.read.csv;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvLayoutTest {
  private static final CsvOptions DEFAULTS = CsvOptions.defaults();
  private final Tables towns = Tables.strings("townName", "area");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "townName,area\nÅre,1\nKöln,7\n",
        "\uFEFFTown Name,Area\r\nÅre,1\r\nKöln,7",
        "town_name\tarea\rÅre\t1\rKöln\t7\r",
        "AREA;other;TOWN-NAME\n1;x,y;Åre\r\n7;;Köln\r",
        "sep=:\ntownName:area\nÅre:1\nKöln:7",
        "\"sep=|\"\r\ntownName|area\nÅre|1\nKöln|7",
        "\"Towns; of 2024\n# area,\n;;\n\ntownName;area\nÅre;1\nKöln;7",
        "# townName, area\ntownName,area\nÅre,1\nKöln,7",
        "# townName, area\nÅre,1\nKöln,7",
        "townName,area\n\n Åre\u00A0,\t1\n , \n,,,,\n\"\",\"\"\nKöln,7\n\n",
        "\"town\nname\" , \"area\"\n \"Åre\" ,\"1\"\n\"Köln\",  \"7\"  ",
        "townName,area\nÅre,1,\nKöln,7,\n",
        ",townName,area,,\n0,Åre,1,,\n1,Köln,7,,\n",
        "townName,area\r\r\nÅre,1\r\r\nKöln,7\r\r\n",
      })
  void ordinaryFilesGiveTheRowsOfACleanOne(String csv) {
    assertThat(towns.show(csv)).isEqualTo("[[Åre, 1], [Köln, 7]]");
  }

  @Test
  void quotesAreTextUnlessTheyEncloseTheCell() {
    assertThat(
            towns.load(
                Table.csv(
                    Input.text(
                        "townName,area\n5\" nail,\"Heroes\" live\n\" a,\"\"b\"\"\r\n\",\"\"\n"))))
        .containsExactly(
            List.of("5\" nail", "\"Heroes\" live"), Arrays.asList(" a,\"b\"\r\n", null))
        .inOrder();
  }

  @Test
  void aStrayQuoteNeverSwallowsRows() {
    towns.refuses("townName,area\na,1\n\"b,2\nc,3\n", "line 3", "never closed", "withoutQuotes()");
    towns.refuses("townName,area\n\"b,2\n\"c\",3\n", "line 2", "middle of a cell");
    assertThat(towns.show(DEFAULTS.withoutQuotes(), "townName,area\n\"b,2\nc\",3\n"))
        .isEqualTo("[[\"b, 2], [c\", 3]]");
  }

  @Test
  void otherQuotesAndEscapesNeedTheirOption() {
    String csv = "townName,area\n\"a \\\"b\\\"\",\"c:\\d\\\\\"\n";
    towns.refuses(csv, "withEscape");
    assertThat(towns.show(DEFAULTS.withEscape('\\'), csv)).isEqualTo("[[a \"b\", c:\\d\\]]");
    assertThat(towns.show(DEFAULTS.withQuote('\'').withSeparator(' '), "townName area\n'l''a b' 1"))
        .isEqualTo("[[l'a b, 1]]");
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withSeparator('"'));
  }

  @Test
  void tooManyCellsAreAnErrorWithTheLine() {
    towns.refuses(
        "townName,area\n\"a\nb\",1\nRome, Italy,2\n", "line 4", "too many cells", "\"2\"");
    towns.refuses("townName,area\nRome, Italy,\na,1\n", "line 2", "too many cells");
  }

  @Test
  void tooFewCellsAreNullsAndAWarning() {
    String csv = "townName,area\na,1\nb\n";
    assertThat(towns.show(csv)).isEqualTo("[[a, 1], [b, null]]");
    towns.with(options -> options.strict()).refuses(csv, "line 3", "fewer cells");
  }

  @Test
  void aMissingColumnShowsTheNearestRow() {
    towns.refuses(
        "Towns\ntownName;size\na;1\n", "line 2", "no column \"area\"", "\"size\"", "@Column");
    towns.refuses("\n\n", "no header");
    towns.refuses("x\n".repeat(1000) + "townName,area\n", "limit of 1,000 lines");
    assertThat(towns.show("townName,area")).isEqualTo("[]");
  }

  @Test
  void headersThatAreAlikeAreToldApartOrRefused() {
    assertThat(Tables.strings("Change %", "change", "%").show("Change,#,Change %,%\n1,2,3,4"))
        .isEqualTo("[[3, 1, 4]]");
    Tables.strings("Change %", "change").refuses("Change\n1", "no column");
    towns.refuses("townName,area,area\na,1,2", "area could be any of");
    assertThat(Tables.strings("Fläche km2", "straße").show("FLA\u0308CHE (km²),STRASSE\n1,2"))
        .isEqualTo("[[1, 2]]");
  }

  @Test
  void withoutAHeaderTheColumnsAreTheRecords() {
    CsvOptions bare = DEFAULTS.withoutHeader();
    assertThat(towns.show(bare, "\n;\na,b,c;1\nd;2")).isEqualTo("[[a,b,c, 1], [d, 2]]");
    assertThat(towns.show(bare, "")).isEqualTo("[]");
    towns.refuses(Table.csv(bare, Input.text("a,b;1")), "more than one separator", "withSeparator");
    towns.refuses(Table.csv(bare, Input.text("a,b,c")), "no usual separator");
  }

  @Test
  void eachFileHasItsOwnHeaderAndAKeyHoldsAcrossThem(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("1.csv"), "townName,area\na,1\n");
    Files.writeString(folder.resolve("2.tsv"), "area\ttownName\n2\tb\n1\tc\n");
    assertThat(towns.show(Table.csv(folder))).isEqualTo("[[a, 1], [b, 2], [c, 1]]");
    towns.key("area").refuses(Table.csv(folder), "1.csv, line 2", "2.tsv, line 3");
  }
}
