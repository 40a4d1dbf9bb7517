package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cmjoin.runtime.Database;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tables;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The names, sibling positions and files of nodes, from every reader. */
class NodePropertiesTest {
  private static final String XML =
      """
      <r xmlns:p="urn:p" p:id="1" k="2">own<a/><b><a/></b><p:a k="3"/><a/><p:a/></r>""";
  private static final String JSON =
      """
      {"a": [1, null, {"a": [null, 2], "b": 3}], "p:a": 4, "m": [[5, 6], [7]], "n": null}""";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''          | '#1'
          /r/*        | a#1 b#1 a#2 a#3 a#4
          //a         | a#1 a#1 a#2 a#3 a#4
          //p:a       | a#1 a#2
          /r/*[4]     | a#3
          /r/a[2]     | a#2
          //*[last()] | r#1 a#1 a#4
          //@p:id     | id#1
          //@k        | k#1 k#1
          //text()    | '#1'
          //absent    | ''
          """)
  void xmlNamesHaveNoPrefix(String path, String expected) {
    for (Tree tree : xmlReaders()) {
      assertThat(describe(tree, path)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''          | '#1'
          /*          | a#1 a#3 p:a#1 m#1 m#2
          //a         | a#1 a#3 a#2
          /`p:a`      | p:a#1
          /m/*        | m#1 m#2 m#1
          /*[3]       | a#3
          /a[last()]/*| a#2 b#1
          """)
  void jsonKeysStayWholeAndNullsKeepTheirPlace(String path, String expected) throws IOException {
    for (Tree tree : jsonReaders()) {
      assertThat(describe(tree, path)).isEqualTo(expected);
    }
  }

  @Test
  void filesAreThoseThatNodesName() throws IOException {
    for (List<Tree> readers : List.of(xmlReaders(), jsonReaders())) {
      for (Tree tree : readers.subList(1, readers.size())) {
        Load load = new Load(tree);
        IdColumn files = load.step("//a").files(load.domain(ValueType.STRING));
        load.run();
        assertThat(Tables.decode(files))
            .isEqualTo(new Load(tree).nodes("//a").stream().map(Node::file).toList());
      }
    }
  }

  @Test
  void documentsAreNumberedWithinTheirFile() {
    String text = "[{}, null, {}]\n{}";
    assertThat(describe(Load.json(text), "")).isEqualTo("#1 #3 #4");
    assertThat(describe(Load.parsedJson(text), "")).isEqualTo("#1 #3 #4");
    assertThat(describe(Tree.json(Database.H2.source(), "values ('[1, 2]'), ('3')"), ""))
        .isEqualTo("#1 #2 #1");
  }

  /** With content the library reads the ranges, and without it the scanner does. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void numbersRunOnAcrossTheRangesOfAFile(boolean withContent) throws IOException {
    int count = 30_000;
    for (String name : List.of("a", "b")) {
      Files.write(
          directory.resolve(name + ".ndjson"),
          IntStream.rangeClosed(1, count)
              .mapToObj(n -> "{\"n\": %s, \"%s%s\": \"%s\"}".formatted(n, name, n, "x".repeat(100)))
              .toList());
    }
    Load load = new Load(Tree.json(directory), new Options().parallelism(4));
    IdColumn numbers = load.step("").siblingPositions(load.domain(ValueType.INT));
    IdColumn written = load.column(load.step("/n"), ValueType.INT);
    Step keys = withContent ? load.step("/*[2]").keepContent() : load.step("/*[2]");
    IdColumn names = keys.names(load.domain(ValueType.STRING));
    IdColumn files = keys.files(load.domain(ValueType.STRING));
    load.run();

    assertThat(numbers.ids()).isEqualTo(written.ids());
    assertThat(Tables.decode(names))
        .isEqualTo(
            IntStream.range(0, 2 * count)
                .mapToObj(i -> (i < count ? "a" : "b") + (i % count + 1))
                .toList());
    assertThat(Tables.decode(files))
        .isEqualTo(
            IntStream.range(0, 2 * count)
                .mapToObj(i -> directory.resolve(i < count ? "a.ndjson" : "b.ndjson").toString())
                .toList());
  }

  @Test
  void positionsComeInEveryTypeOfNumber() {
    Load load = new Load(Load.json("{\"a\": [null, 7]}"));
    List<IdColumn> columns =
        List.of(ValueType.INT, ValueType.LONG, ValueType.DECIMAL, ValueType.DOUBLE).stream()
            .map(type -> load.step("/a").siblingPositions(load.domain(type)))
            .toList();
    assertThrows(
        IllegalArgumentException.class,
        () -> load.step("/a").siblingPositions(load.domain(ValueType.STRING)));
    load.run();
    assertThat(columns.stream().map(column -> Tables.decode(column).get(0)).toList())
        .containsExactly(2, 2L, BigDecimal.valueOf(2), 2.0)
        .inOrder();
  }

  @Test
  void aColumnThatIsAskedForTwiceUnitesItsDomains() {
    Load load = new Load(Load.json("{\"x\": \"y\", \"y\": \"z\"}"));
    Step step = load.step("/*");
    IdColumn names = step.names(load.newDomain(ValueType.STRING));
    IdColumn values = load.column(step, ValueType.STRING);
    assertThat(step.names(load.domain(ValueType.STRING))).isSameInstanceAs(names);
    load.run();
    assertThat(names.isComplete()).isTrue();
    assertThat(names.ids()[2]).isEqualTo(values.ids()[1]);
    assertThat(Tables.decode(values)).containsExactly("y", "z").inOrder();
  }

  private static List<Tree> xmlReaders() {
    return List.of(
        OneReader.scanner(new XmlFormat(), List.of(XML.getBytes(UTF_8))),
        Load.xml(XML),
        Load.parsedXml(XML),
        Tree.xml(Database.H2.source(), "select '" + XML + "'"));
  }

  private List<Tree> jsonReaders() throws IOException {
    List<JsonNode> nodes = List.of(new ObjectMapper().readTree(JSON));
    return List.of(
        OneReader.scanner(new JsonFormat(), List.of(JSON.getBytes(UTF_8))),
        Tree.json(Files.writeString(directory.resolve("one.json"), JSON)),
        Tree.json(Input.text(JSON)),
        Load.parsedJson(JSON),
        Tree.of(nodes),
        Tree.json(Database.H2.source(), "select '" + JSON + "'"));
  }

  private static String describe(Tree tree, String path) {
    Load load = new Load(tree);
    Step step = load.step(path);
    IdColumn nameColumn = step.names(load.domain(ValueType.STRING));
    IdColumn positionColumn = step.siblingPositions(load.domain(ValueType.LONG));
    load.run();
    List<?> names = Tables.decode(nameColumn);
    List<?> positions = Tables.decode(positionColumn);
    return IntStream.range(0, step.size())
        .mapToObj(i -> names.get(i) + "#" + positions.get(i))
        .collect(Collectors.joining(" "));
  }
}
