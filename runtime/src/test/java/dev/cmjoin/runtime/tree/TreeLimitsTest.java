package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeLimitsTest {
  private static Load limited(Tree tree, Limits limits) {
    return new Load(tree, new Options().limits(limits));
  }

  @Test
  void aSmallHeapIsEnoughToRefuseWhatPassesALimitAndToReadWhatDoesNot(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx192m",
                "-XX:+UseSerialGC",
                "-cp",
                classPath,
                SmallHeap.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      process.waitFor(5, TimeUnit.MINUTES);
    } finally {
      process.destroyForcibly();
    }

    assertThat(Files.readString(output).replace("\r", ""))
        .isEqualTo(
            """
            deep XML: limit depth
            deep skipped XML: limit depth
            deep JSON: limit depth
            deep skipped JSON: limit depth
            long text: limit valueLength
            long text in pieces: limit valueLength
            long own text: limit valueLength
            long CDATA: limit valueLength
            long attribute: limit valueLength
            long comment: limit valueLength
            long XML name: limit valueLength
            long entity value: limit valueLength
            long string: limit valueLength
            long number: limit valueLength
            long key: limit valueLength
            many nodes: limit nodes
            entities in text: limit entityExpansion
            entities in skipped text: limit entityExpansion
            entities in an attribute: limit entityExpansion
            entities in a default: limit entityExpansion
            empty entities: limit entityExpansion
            entities of elements: limit entityExpansion
            entities in a namespace: limit entityExpansion
            one large entity in a default: limit entityExpansion
            one large entity in a namespace: limit valueLength
            one large entity: limit entityExpansion
            long string in a file: limit valueLength
            deep chains as text: 100000
            deep chains as text, by the library: 99999
            deep chain of nodes: 50000
            one huge object: 1
            many small entities: 500000
            colliding JSON: 65536
            colliding JSON, by the library: 65536
            colliding XML: 65536
            colliding XML, by the library: 65536
            """);
  }

  @Test
  void theDepthLimitIsExactAndNamesItsRemedy() {
    Limits two = Limits.defaults().withDepth(2);

    assertThat(limited(Load.xml("<a><a>1</a></a>"), two).values("/a/a", ValueType.INT))
        .containsExactly(1);
    assertThat(limited(Load.json("{\"a\":[1]}"), two).values("/a", ValueType.INT))
        .containsExactly(1);
    assertThat(limited(Load.xml("<a><a><a/></a></a>"), two).failure("/a", ValueType.INT))
        .contains("withDepth");
    assertThat(limited(Load.json("{\"a\":[[1]]}"), two).failure("/a", ValueType.INT))
        .contains("withDepth");
  }

  @Test
  void theLimitOnAValueIsExact() {
    Limits five = Limits.defaults().withValueLength(5);

    assertThat(limited(Load.xml("<a>12345</a>"), five).values("/a", ValueType.INT))
        .containsExactly(12345);
    assertThat(limited(Load.json("\"12345\""), five).values("", ValueType.INT))
        .containsExactly(12345);
    assertThat(limited(Load.xml("<a>123456</a>"), five).failure("/a", ValueType.INT))
        .contains("withValueLength");
    assertThat(limited(Load.json("\"123456\""), five).failure("", ValueType.INT))
        .contains("withValueLength");
  }

  @Test
  void theLibrariesOwnLimitsDoNotApply() {
    String attributes =
        IntStream.range(0, 2000).mapToObj(n -> " a" + n + "=''").collect(Collectors.joining());
    String xml = "<a" + attributes + " b='" + "x".repeat(600_000) + "'/>";
    String json = "{\"" + "k".repeat(60_000) + "\":" + "1".repeat(2000) + "}";

    assertThat(Load.strings(Load.parsedXml(xml), "/a/@b").get(0)).hasLength(600_000);
    assertThat(Load.strings(Load.parsedJson(json), "/*").get(0)).hasLength(2000);
  }
}
