package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.InputTrees;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.source.Location;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is cut for several threads reads as it does by the library on one. */
class CutFilesTest {
  private static final int LEAST_RANGE = 256;
  private static final int THREADS = 4;

  /** One for each thread, and a short one before those. */
  private static final int ALL_RANGES = THREADS + 1;

  private static final String ITEM =
      "<item id='%1$d'><name>n%1$d</name><bid>1</bid><bid>%1$d</bid></item>\n";

  @TempDir Path folder;

  @Test
  void jsonLinesAndOneArrayAreCut() throws IOException {
    String record = "{\"id\": %1$d, \"line\": [{\"n\": %1$d}, {\"n\": 1}]}";
    Consumer<Survey> query = survey -> survey.values("/line/n").positions("").nodes("/line");
    String lines = repeat(record + "\n", 500);
    String array = "[\n" + repeat("  " + record + ",\n", 500) + "  {}\n]";
    assertThat(compare(new JsonFormat(), lines, THREADS, query)).isEqualTo(ALL_RANGES);
    assertThat(compare(new JsonFormat(), array, THREADS, query)).isEqualTo(ALL_RANGES);
    assertThat(compare(new JsonFormat(), array, 1, query)).isEqualTo(1);
  }

  @Test
  void recordsInSeveralSectionsAreCut() throws IOException {
    String xml =
        "<?xml version='1.0'?>\r\n<!DOCTYPE site [<!-- <a> --><!ENTITY co 'A company'>]>\n"
            + "<site xmlns:p='urn:p'\n><regions><africa xmlns='urn:d'>"
            + repeat(ITEM, 300)
            + "</africa><asia>"
            + repeat(ITEM, 200)
            + "</asia></regions><p:people>"
            + repeat("<p:person>&co; %d</p:person>\r", 300)
            + "</p:people></site>\n<!-- end -->";
    int ranges =
        xml(
            xml,
            survey ->
                survey
                    .declare(store -> store.single("regions", "name").flat("item", "regions"))
                    .declare(store -> store.unique("site/people/person").namespace("n", "urn:d"))
                    .values("/site/regions/*/item/@id")
                    .values("//n:item/bid[last()]")
                    .positions("//item/bid")
                    .ordinals("//*")
                    .ordinals("//*//bid[1]")
                    .names("/site//*")
                    .nodes("/site/people/p:person"));
    // The short range would end within the prolog.
    assertThat(ranges).isEqualTo(THREADS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!-- %s -->",
        "<![CDATA[%s]]>",
        "<?note %s?>",
        "<!--> %s <![CDATA[ -->",
        "<![CDATA[%s<!-- ]] ]>]]]>",
        "<item note='/>' other=\"'>\">></item><?a?>",
        "<item><item><item/></item></item>"
      })
  void whatLooksLikeARecordIsNotTakenForOne(String decoy) throws IOException {
    String inner = "</item></all>" + repeat(ITEM, 8) + "<item>";
    String xml = "<all>" + (ITEM.formatted(7) + decoy.formatted(inner)).repeat(101) + "</all>";
    assertThat(xml(xml, survey -> survey.values("//item/name").ordinals("//item//item")))
        .isEqualTo(ALL_RANGES);
  }

  @Test
  void aCommentMayBeLongerThanARange() throws IOException {
    String items = repeat(ITEM, 100);
    String xml = "<all>" + items + "<!--" + items.repeat(4) + "-->" + items + "</all>";
    assertThat(xml(xml, survey -> survey.values("//name"))).isGreaterThan(2);
  }

  @Test
  void siblingsThatAreCountedAndValuesThatAreWantedStayTogether() throws IOException {
    String xml = "<all>" + repeat(ITEM, 300) + "</all>";
    assertThat(xml(xml, survey -> survey.values("/all/item[200]/name"))).isEqualTo(1);
    assertThat(xml(xml, survey -> survey.values("/all/item[last()]/name"))).isEqualTo(1);
    assertThat(xml(xml, survey -> survey.positions("/all/item"))).isEqualTo(1);
    assertThat(xml(xml, survey -> survey.values("/all"))).isEqualTo(1);
    assertThat(xml(xml, survey -> survey.nodes(""))).isEqualTo(1);
  }

  @Test
  void siblingsFarApartStillMeet() throws IOException {
    String xml = "<all xmlns:p='urn:p'><a>1</a>" + repeat(ITEM, 300) + "<p:a>1</p:a></all>";
    List<Consumer<Survey>> queries =
        List.of(
            survey -> survey.values("/all/a"),
            survey -> survey.values("/all/a[2]"),
            survey -> survey.positions("/all/a"),
            survey -> survey.values("//name").declare(store -> store.single("a")));
    for (Consumer<Survey> query : queries) {
      assertThat(xml(xml, query)).isAtMost(1);
      assertThat(xml(xml.replace("p:a>", "b>"), query)).isEqualTo(ALL_RANGES);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"</other>", "<open>", "</all><all>", "<!--", "<q:a/>", "<bid>x</bid>", "<all/>"})
  void aFaultIsReportedAsOnOneThread(String fault) throws IOException {
    String xml = "<all>" + repeat(ITEM, 200) + fault + repeat(ITEM, 100) + "</all>";
    Consumer<Survey> query =
        survey -> survey.values("//bid", ValueType.INT).declare(store -> store.flat("all"));
    assertThat(xml(xml, query)).isEqualTo(0);
  }

  @Test
  void aFileThatEndsLikeARangeIsNotWhole() throws IOException {
    assertThat(xml("<all>" + repeat(ITEM, 300) + "<!", survey -> survey.values("//bid")))
        .isEqualTo(0);
  }

  /** The first cut is right. The others claim another namespace, or lie in a comment. */
  @ParameterizedTest
  @CsvSource({
    "<all><a xmlns='urn:p'>, <b>1</b></a>, 2",
    "<all><a>, <b>1</b></a>, 1",
    "<all><a xmlns='urn:q'>, <b>1</b></a>, 1",
    "<all><a xmlns='urn:p'>, <b>2</b></a>, 1"
  })
  void aWrongCutIsFoundOut(String opening, String rest, int ranges) throws IOException {
    String xml =
        "<all><a xmlns='urn:p'>%s<b>1</b></a><a><!-- <b>2</b></a><a> --></a></all>"
            .formatted(repeat(ITEM, 100));
    int offset = xml.indexOf(rest);
    TreeFormat cutsThere =
        new TreeFormat() {
          private final XmlFormat real = new XmlFormat();

          @Override
          public String[] extensions() {
            return real.extensions();
          }

          @Override
          public Parser parser(Recorder recorder) {
            return real.parser(recorder);
          }

          @Override
          public Scanner scanner(Recorder recorder) {
            return real.scanner(recorder);
          }

          @Override
          public List<Cut> cutsInside(Part part, List<Long> targets, TreeRequest request) {
            return List.of(new Cut(offset, "<!", opening, offset, 2));
          }
        };
    Consumer<Survey> query =
        survey -> survey.declare(store -> store.namespace("n", "urn:p")).values("//n:b");
    assertThat(compare(cutsThere, xml, THREADS, query)).isEqualTo(ranges);
  }

  @Test
  void randomDocumentsAndQueries() throws IOException {
    Random random = new Random(5);
    int rounds = 300;
    int cut = 0;
    for (int round = 0; round < rounds; round++) {
      long seed = random.nextLong();
      String xml = "<r xmlns:p='urn:p'>" + sections(random, 3) + "</r>";
      int threads = 2 + random.nextInt(7);
      cut += compare(new XmlFormat(), xml, threads, survey -> ask(survey, seed)) > 1 ? 1 : 0;
    }
    assertThat(cut).isGreaterThan(rounds / 4);
  }

  private static String sections(Random random, int depth) {
    StringBuilder out = new StringBuilder();
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      String name = List.of("a", "s", "s", "t", "p:t").get(random.nextInt(5));
      out.append(
          depth == 0
              ? RandomDocuments.xml(random).text().replaceFirst("^<\\?xml.*?>", "")
              : "<%s k='%d'>\n%s</%1$s>".formatted(name, i, sections(random, depth - 1)));
    }
    return out.toString();
  }

  private static void ask(Survey survey, long seed) {
    Random random = new Random(seed);
    List<String> above = List.of("", "/r", "//s", "//*", "/r/*", "//s//t", "//a", "//t[1]");
    List<String> last =
        List.of("//b", "//a", "/s", "//b[2]", "//c[last()]", "//@k", "//b/@a", "//c/text()");
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      String path = above.get(random.nextInt(above.size())) + last.get(random.nextInt(last.size()));
      switch (random.nextInt(6)) {
        case 0 -> survey.ordinals(path);
        case 1 -> survey.positions(path);
        case 2 -> survey.names(path);
        case 3 -> survey.nodes(path);
        default -> survey.values(path);
      }
    }
  }

  private int xml(String text, Consumer<Survey> query) throws IOException {
    return compare(new XmlFormat(), text, THREADS, query);
  }

  /** Returns the number of ranges that gave the answer, or 0 if the load failed. */
  private int compare(TreeFormat format, String text, int threads, Consumer<Survey> query)
      throws IOException {
    Path file = Files.writeString(folder.resolve("data"), text);
    Location location = new Location.OfPaths(List.of(file));
    Counted cut =
        new Counted(new InputTrees(format, TreeOptions.defaults(), location, LEAST_RANGE));
    Tree whole = OneReader.library(format, file);
    assertWithMessage("%s", text.length() < 3000 ? text : "a long file")
        .that(Survey.of(cut, new Options().parallelism(threads), query))
        .isEqualTo(Survey.of(whole, new Options().parallelism(1), query));
    return cut.ranges;
  }

  private static String repeat(String pattern, int count) {
    return IntStream.range(0, count).mapToObj(pattern::formatted).collect(Collectors.joining());
  }

  private static final class Counted implements TreeSource {
    private final TreeSource source;
    private int ranges;

    Counted(TreeSource source) {
      this.source = source;
    }

    @Override
    public Forest read(TreeRequest request) {
      Forest forest = source.read(request);
      ranges = forest.fragmentCount();
      return forest;
    }

    @Override
    public TreeOptions options() {
      return source.options();
    }
  }
}
