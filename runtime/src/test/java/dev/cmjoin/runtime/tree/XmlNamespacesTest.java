package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.value.ValueType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case goes through the scanner and through Woodstox. */
class XmlNamespacesTest {
  private static final String FEED =
      "<rss xmlns:m='urn:m'><item><m:title>photo</m:title><x><title>inner</title></x><title>bridge</title></item></rss>";

  private static List<Load> loads(String xml) {
    Options strict = new Options().strict();
    return List.of(
        new Load(OneReader.scanner(new XmlFormat(), List.of(xml.getBytes(UTF_8))), strict),
        new Load(Load.parsedXml(xml), strict));
  }

  private static void assertReads(
      String xml, String prefix, String uri, String path, String expected) {
    for (Load load : loads(xml)) {
      load.store.namespace(prefix, uri);
      assertThat(load.values(path, ValueType.STRING).toString()).isEqualTo(expected);
    }
  }

  @Test
  void theEmptyPrefixBindsElementsThatHaveNone() {
    assertReads(FEED, "", "", "//item/title", "[bridge]");
    assertReads(FEED, "", "", "//item/m:title", "[photo]");
    assertReads(FEED, "", "urn:m", "//title", "[photo]");
    assertReads(FEED, "none", "", "//item/none:title", "[bridge]");
    assertReads("<a xmlns='urn:a' id='1'/>", "", "urn:a", "/a/@id", "[1]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"//item/title", "//title", "//item/title[1]"})
  void siblingsFromTwoNamespacesAreAWarning(String path) {
    for (Load load : loads(FEED)) {
      assertThat(load.failure(path, ValueType.STRING))
          .containsMatch(
              "m:title \\(\"urn:m\"\\) and title .* @Namespace\\(prefix = \"\", uri = \"\"\\) on t\\(\\)");
    }
  }

  @Test
  void othersFromTwoNamespacesAreNot() {
    String xml =
        "<r xmlns:m='urn:m' xmlns:n='urn:m'><i><t>1</t></i><i><m:t>2</m:t><n:t>3</n:t></i></r>";
    assertReads(xml, "p", "urn:p", "//t", "[1, 2, 3]");
  }

  @Test
  void aNilElementHasNoValue() {
    String xml =
        "<r xmlns:i='http://www.w3.org/2001/XMLSchema-instance' xmlns:o='urn:o'><v i:nil='true'/><v i:nil=' 1 '> </v><v i:nil='false'>a</v><v nil='true'/><v o:nil='true'>b</v></r>";
    assertReads(xml, "p", "urn:p", "/r/v", "[null, null, a, , b]");
    assertThat(new Load(Load.xml(xml)).nodes("/r/v").get(0).value()).isNull();
  }
}
