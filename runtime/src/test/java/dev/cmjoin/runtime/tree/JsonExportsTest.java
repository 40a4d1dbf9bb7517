package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON as programs export it. Each case goes through the scanner and through Jackson. */
class JsonExportsTest {
  private static <T> void assertReads(
      String json, String path, ValueType<T> type, String expected) {
    for (Tree tree : List.of(Load.json(json), Load.parsedJson(json))) {
      assertThat(new Load(tree, new Options().strict()).values(path, type).toString())
          .isEqualTo(expected);
    }
  }

  private static List<String> warnings(String json, String path) {
    Load scanned = new Load(OneReader.scanner(new JsonFormat(), List.of(json.getBytes(UTF_8))));
    Load parsed = new Load(Load.parsedJson(json));
    assertThat(scanned.values(path, ValueType.STRING))
        .isEqualTo(parsed.values(path, ValueType.STRING));
    assertThat(scanned.warnings).isEqualTo(parsed.warnings);
    return parsed.warnings;
  }

  @Test
  void aNullInAnArrayKeepsItsPlace() {
    String json = "{\"r\":[[\"a\",null,3],[null,2,null]],\"gone\":null,\"s\":[null,5]}";
    assertReads(json, "/r/r[3]", ValueType.STRING, "[3]");
    assertReads(json, "/r/r[2]", ValueType.STRING, "[2]");
    assertReads(json, "/r/r[last()]", ValueType.STRING, "[3]");
    assertReads(json, "/*[4]", ValueType.STRING, "[5]");
  }

  @Test
  void mongoDbWrappersHaveTheirValues() {
    assertReads("{\"v\":[\"a\",{\"$oid\":\"65f0\"}]}", "/v", ValueType.STRING, "[a, 65f0]");
    assertReads(
        "{\"v\":[1,{\"$numberInt\":\"2\"},{\"$numberLong\":\"5000000000\"},{\"$numberDouble\":\"1.234\"},{\"$numberDecimal\":\"1.10\"}]}",
        "/v",
        ValueType.DECIMAL,
        "[1, 2, 5000000000, 1.234, 1.10]");
    assertReads(
        "{\"v\":[{\"$date\":\"2024-01-02T03:04:05Z\"},{\"$date\":1.5E3},{\"$date\":{\"$numberLong\":\"-1000\"}},{\"$date\":{\"$numberLong\":\"253402300800000\"}}]}",
        "/v",
        ValueType.INSTANT,
        "[2024-01-02T03:04:05Z, 1970-01-01T00:00:01.500Z, 1969-12-31T23:59:59Z, +10000-01-01T00:00:00Z]");
    String id = "123e4567-e89b-12d3-a456-426614174000";
    assertReads("{\"v\":{\"$uuid\":\"" + id + "\"}}", "/v[last()]", ValueType.UUID, "[" + id + "]");
  }

  @Test
  void aWrapperKeepsItsMemberAndItsContent() {
    String json = "{\"_id\":{\"$oid\":\"65f0\"}}";
    assertReads(json, "/_id/`$oid`", ValueType.STRING, "[65f0]");
    Node node = new Load(Load.json(json)).nodes("/_id").get(0);
    assertThat(node.value() + node.content()).isEqualTo("65f0{\"$oid\":\"65f0\"}");
    assertThat(
            new Load(Load.json(json + json))
                .declare(tree -> tree.unique("_id"))
                .failure("/_id", ValueType.STRING))
        .contains("@Unique");
  }

  @Test
  void anotherObjectForAValueIsAWarning() {
    assertThat(
            warnings(
                "{\"v\":\"MIT\"}\r\n\r{\"v\":{\"type\":\"ISC\",\n\"url\":null}}\n{\"v\":[[1]]}",
                "/v"))
        .containsExactly(
            "t: the stream, line 3: $t/v has no value at 2 nodes, and so matches nothing there. The first is an object with the members \"type\", \"url\". Add a step that goes into it.");
    for (String value :
        List.of(
            "{}",
            "[[1]]",
            "{\"$oid\":\"a\",\"b\":1}",
            "{\"$oid\":[\"a\"]}",
            "{\"$date\":{\"$oid\":\"1\"}}")) {
      assertThat(warnings("{\"v\":" + value + "}", "/v")).hasSize(1);
    }
  }

  @Test
  void butNotWhereNothingIsLost() {
    assertThat(warnings("{\"v\":[{\"a\":1},2]}", "/v[last()]")).isEmpty();
    assertThat(warnings("{\"v\":[{\"a\":1},2]}", "/v/a")).isEmpty();
    assertThat(warnings("{\"v\":[[1,2],[3]]}", "//v")).isEmpty();
    assertThat(warnings("{\"v\":[{\"a\":1},2]}", "//*")).isEmpty();
  }

  @Test
  void theWarningsLineCountsAllRangesOfAFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.json"), "{\"v\":\"some text\"}\n".repeat(300_000) + "{\"v\":{}}");
    assertThat(
            new Load(Tree.json(file), new Options().parallelism(2).strict())
                .failure("/v", ValueType.STRING))
        .contains("line 300001");
  }

  @Test
  void aStepIsSettledAcrossTheFilesOfItsSource(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.json"), "{\"v\":\"03/04/2024\"}");
    assertThat(new Load(Tree.json(folder)).failure("/v", ValueType.DATE))
        .containsMatch("a.json, line 1 is ambiguous.*TreeOptions");
    Files.writeString(folder.resolve("b.json"), "{\"v\":\"04/13/2024\"}");
    assertThat(
            new Load(Tree.json(folder), new Options().parallelism(2))
                .values("/v", ValueType.DATE)
                .toString())
        .isEqualTo("[2024-03-04, 2024-04-13]");
  }

  @Test
  void aUniqueValueIsComparedAsItIsSettled() {
    Tree tree = Load.json("{\"v\":[\"1,234\",\"1234\",\"0.5\"],\"w\":{\"v\":\"2,5\"}}");
    assertThat(new Load(tree).declare(store -> store.unique("v")).failure("/v", ValueType.DECIMAL))
        .contains("are one BigDecimal");
  }

  @Test
  void aNumberHasADecimalPointInAnyLocale() {
    TreeOptions german = TreeOptions.defaults().withLocale(Locale.GERMANY);
    String json = "{\"v\":[1.234,\"1.234\",{\"$numberDouble\":\"2.345\"}]}";
    // The comment leaves the second to the library.
    for (Input input : List.of(Input.text(json), Input.text(json + "/**/"))) {
      assertThat(new Load(Tree.json(german, input)).values("/v", ValueType.DOUBLE))
          .containsExactly(1.234, 1234.0, 2.345)
          .inOrder();
    }
    assertReads("{\"v\":[1.5,\"2,5\"]}", "/v", ValueType.DOUBLE, "[1.5, 2.5]");
  }

  @Test
  void commentsTrailingCommasAndNamedNumbersAreRead() {
    assertReads(
        "// one\n{\"v\": [1.5, /* two */ NaN, -Infinity,], # three\n}",
        "/v",
        ValueType.DOUBLE,
        "[1.5, NaN, -Infinity]");
    assertThat(Load.failure(Load.json("{\"v\":[1,,2]}"), "/v")).contains("not valid JSON");
    assertThat(Load.failure(Load.json("{\"v\":1} /* {\"v\":2}"), "/v")).contains("not valid JSON");
  }

  @Test
  void documentsInACommentAreNotTakenForACut(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.json"),
            "{\"v\":1}\n/*\n" + "{\"v\":22222222}\n".repeat(300_000) + "*/\n{\"v\":3}");
    assertThat(new Load(Tree.json(file), new Options().parallelism(2)).values("/v", ValueType.INT))
        .containsExactly(1, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c0af", "e080af", "eda080", "f4908080", "e9", "80"})
  void bytesThatAreNotUtf8AreAnErrorEvenWhereNoQueryLooks(String hex) {
    String bad = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    for (String member : List.of("\"v\":\"%s\"", "\"other\":\"%s\"", "\"%s\":1")) {
      byte[] bytes = ("{\"v\":1}\n{" + member.formatted(bad) + "}").getBytes(ISO_8859_1);
      assertThat(Load.failure(Tree.json(Load.stream(bytes)), "/v"))
          .containsMatch("line 2: the byte 0x.. is not valid UTF-8");
      assertThat(Twins.JSON.compare(bytes, 1000)).isFalse();
    }
  }
}
