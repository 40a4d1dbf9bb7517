package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static dev.cmjoin.runtime.tree.Load.failure;
import static dev.cmjoin.runtime.tree.Load.json;
import static dev.cmjoin.runtime.tree.Load.strings;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.value.ValueType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonInputTest {
  /** Enough lines for a file to be cut into several ranges. */
  private static final int LINES = 60_000;

  @TempDir Path folder;

  private static Options twoThreads() {
    return new Options().parallelism(2);
  }

  private Tree manyLines(IntFunction<String> value) throws IOException {
    Stream<String> lines =
        IntStream.rangeClosed(1, LINES)
            .mapToObj(
                n ->
                    "{\"a\":{\"n\":"
                        + value.apply(n)
                        + "},\"padding\":\""
                        + "x".repeat(50)
                        + "\"}");
    return Tree.json(Files.write(folder.resolve("many.ndjson"), lines.toList()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithOrWithoutAMark(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + "{\"a\":\"Åre\"}").getBytes(Charset.forName(charset));
      assertThat(strings(Tree.json(Files.write(folder.resolve("a.json"), bytes)), "/a"))
          .containsExactly("Åre");
    }
  }

  @Test
  void aLegacyEncodingIsRefusedWithTheRemedy() {
    byte[] bytes = "{\"a\":\"Åre\"}".getBytes(StandardCharsets.ISO_8859_1);

    assertThat(failure(Tree.json(Load.stream(bytes)), "/a")).contains("Save the file as UTF-8");
  }

  @Test
  void aDirectoryGivesItsFilesInOrderAndGzipIsUndone() throws IOException {
    Files.writeString(folder.resolve("1.json"), "{\"a\":1}");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("2.jsonl.gz")))) {
      out.write("{\"a\":2}\n{\"a\":3}".getBytes(UTF_8));
    }
    Files.writeString(folder.resolve("3.ndjson"), "");
    Files.writeString(folder.resolve("README.md"), "no JSON");

    assertThat(strings(Tree.json(folder), "/a")).containsExactly("1", "2", "3").inOrder();
  }

  @Test
  void aStreamThatOpensOnceStillGetsTheRightError() {
    Input once = Input.stream("upload", new ByteArrayInputStream("{}\n{\"a\":}".getBytes(UTF_8)));

    assertThat(failure(Tree.json(once), "/a")).startsWith("t: upload, line 2: not valid JSON");
  }

  @Test
  void faultsAreFoundWhereNoQueryLooks() {
    assertThat(failure(json("{\"a\":1,\n\"b\":[1,,]}"), "/a")).contains("line 2: not valid JSON");
    assertThat(failure(json("{\"a\":1}\n{\"b\":{"), "/a")).contains("line 2: not valid JSON");
  }

  @Test
  void rangesOfAFileAreJoinedInOrder() throws IOException {
    Load load = new Load(manyLines(String::valueOf), twoThreads());
    Step step = load.step("//a//n");
    IdColumn ordinals = step.ordinals();

    List<Integer> values = load.values("//a//n", ValueType.INT);

    assertThat(values).isEqualTo(IntStream.rangeClosed(1, LINES).boxed().toList());
    assertThat(step.parents()).isEqualTo(IntStream.rangeClosed(0, LINES).toArray());
    assertThat(Arrays.stream(ordinals.ids()).boxed().toList()).isInStrictOrder();
  }

  @Test
  void linesCountFromTheStartOfTheFileInEveryRange() throws IOException {
    Tree tree = manyLines(n -> n == LINES - 1 ? "\"x\"" : "1");
    List<SkippedValues> skipped = new ArrayList<>();

    new Load(tree, twoThreads().lenient(skipped::add)).values("/a/n", ValueType.INT);

    assertThat(skipped.get(0).examples().get(0).line()).isEqualTo(LINES - 1);
    assertThat(new Load(tree, twoThreads()).failure("/a/n", ValueType.INT))
        .contains("line " + (LINES - 1) + ":");
    assertThat(new Load(tree, twoThreads()).nodes("/a").get(LINES - 1).line()).isEqualTo(LINES);
  }

  /** In the last form, objects that look like elements lie deeper, so cuts go wrong. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[%s]|,|{\"a\":{\"n\":#}}",
        "[%s]|, |{\"a\": {\"n\": #}}",
        "[\n%s\n]|,\n|  {\n    \"a\": {\"n\": #}\n  }",
        "[%s]|,|{\"a\":{\"n\":#},\"b\":[{\"a\":0},{\"a\":0},{\"a\":0},{\"a\":0}]}"
      })
  void oneLongArrayGivesTheSameOnSeveralThreads(String form) throws IOException {
    List<String> parts = List.of(form.split("\\|", -1));
    String elements =
        IntStream.rangeClosed(1, LINES)
            .mapToObj(
                n ->
                    parts
                        .get(2)
                        .replace(
                            "#",
                            (n == LINES - 1 ? "\"x\"" : n) + ",\"pad\":\"" + "p".repeat(50) + "\""))
            .collect(Collectors.joining(parts.get(1)));
    String text = parts.get(0).replace("%s", elements);
    Tree tree = Tree.json(Files.writeString(folder.resolve("array.json"), text));
    List<SkippedValues> skipped = new ArrayList<>();

    List<Integer> values =
        new Load(tree, twoThreads().lenient(skipped::add)).values("/a/n", ValueType.INT);

    assertThat(values)
        .isEqualTo(
            IntStream.rangeClosed(1, LINES).mapToObj(n -> n == LINES - 1 ? null : n).toList());
    assertThat(skipped.get(0).examples().get(0).line())
        .isEqualTo(text.substring(0, text.indexOf('x')).lines().count());

    Files.writeString(folder.resolve("array.json"), text.substring(0, text.length() - 1));
    assertThat(new Load(tree, twoThreads()).failure("/a/n", ValueType.STRING))
        .contains("not valid JSON");
  }

  @Test
  void progressRisesToTheSizeOfTheInput() throws IOException {
    Tree tree = manyLines(String::valueOf);
    long size = Files.size(folder.resolve("many.ndjson"));
    List<Long> reports = new ArrayList<>();
    ProgressListener listener =
        (source, bytes, total) -> {
          assertThat(source + " " + total).isEqualTo("t " + size);
          reports.add(bytes);
        };

    new Load(tree, twoThreads().progress(listener)).values("/a/n", ValueType.INT);

    assertThat(reports.size()).isGreaterThan(3);
    assertThat(reports).isInOrder();
    assertThat(reports.get(reports.size() - 1)).isEqualTo(size);
  }
}
