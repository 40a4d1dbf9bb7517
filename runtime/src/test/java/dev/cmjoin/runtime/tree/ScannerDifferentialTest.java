package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a scanner accepts, its library accepts too, and reads alike. */
class ScannerDifferentialTest {
  private static final int ROUNDS = 3000;

  private static final List<String> JSON_SPLINTERS =
      List.of(
          "{", "}", "[", "]", ",", ":", "\"", "\\", "\\u12", "\\ud800", "0", "-", ".", "e", "E+",
          "null", "tru", " ", "\n", "\f", "//", "\"a\":");
  private static final List<String> XML_SPLINTERS =
      List.of(
          "<",
          ">",
          "/",
          "&",
          ";",
          "&#0;",
          "&#xD800;",
          "&#xFFFE;",
          "&#X41;",
          "&#;",
          "&nbsp;",
          "]]>",
          "--",
          "?",
          "'",
          "\"",
          "=",
          ":",
          " ",
          "\r",
          "1",
          "é",
          "×",
          "<a>",
          "</a>",
          "<a/>",
          "<q:a/>",
          "<xml:a/>",
          "<xmlns:a/>",
          "<xmlns/>",
          "<?xml ?>",
          "<?a?>",
          "<!-->",
          "<!---->",
          "<![CDATA[",
          " a='1'",
          " p:a='1'",
          " q:a='1'",
          " xmlns:q='urn:p'",
          " xmlns:p=''",
          " xmlns:p=' urn:p'",
          " xmlns:xml='urn:p'",
          " xmlns='urn:p'",
          " xml:id=' a  b '",
          " xml:space='x'");

  private static final List<String> DECLARATIONS =
      List.of(
          "<!ELEMENT a (b*)>",
          "<!ELEMENT b EMPTY>",
          "<!ATTLIST a a NMTOKENS #IMPLIED>",
          "<!ATTLIST a b ID #REQUIRED>",
          "<!ATTLIST b a (x|y) #IMPLIED>",
          "<!ATTLIST b b CDATA '>'>",
          "<!ATTLIST b xmlns CDATA #FIXED 'urn:p'>",
          "<!ENTITY f '&e;'>",
          "<!ENTITY f SYSTEM 'f.xml'>",
          "<!ENTITY % p '<!ENTITY f \"F\">'>%p;",
          "<!-- ']><a> -->",
          "<?do ]><a>?>");

  @Test
  void jsonScannerAgreesWithJackson() {
    compare(Twins.JSON, random -> RandomDocuments.json(random).text(), JSON_SPLINTERS);
  }

  /** Keys that come in the same order again are read by a loop of their own. */
  @Test
  void jsonScannerAgreesWithJacksonOnRegularRecords() {
    Twins twins =
        Twins.JSON.asking(
            survey ->
                survey
                    .declare(store -> store.single("name"))
                    .values("/line/name")
                    .values("/line/price", ValueType.DECIMAL)
                    .values("/line/price")
                    .values("/line/any"));
    compare(twins, ScannerDifferentialTest::records, JSON_SPLINTERS);
  }

  private static String records(Random random) {
    String blank = pick(random, "", "", " ", "\n   ", "\r\n\t", "\r");
    StringBuilder out = new StringBuilder();
    for (int i = random.nextInt(20) == 0 ? 200 : 6; i > 0; i--) {
      String any =
          pick(random, "true", "false", "null", "\"\"", "\"=1\"", "\"é\"", "{}", "[1,\"n\"]", "-0");
      out.append(
          "{_\"id\":_%d,_\"skipped\":{_\"name\":%s,_\"b\":1_},\"line\":[{_\"name\":_\"%s\"_,\"price\":_%s,_\"any\":%s_}]}\n"
              .replace("_", blank)
              .formatted(
                  random.nextLong(),
                  any,
                  "null and so on ".repeat(5).substring(0, random.nextInt(70)),
                  pick(
                      random, "1.5", "1.50", "\"2.25\"", "123456789.012345678", "1e2", "7", "null"),
                  any));
    }
    return out.toString();
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void xmlScannerAgreesWithWoodstox() {
    compare(Twins.XML, random -> RandomDocuments.xml(random).text(), XML_SPLINTERS);
  }

  /** Short values are taken from the bytes, without opening their nodes. */
  @Test
  void xmlScannerAgreesWithWoodstoxOnShortValues() {
    Twins twins =
        Twins.XML.asking(
            survey ->
                survey
                    .declare(store -> store.single("price").flat("name"))
                    .values("//name")
                    .values("//name//name")
                    .values("/r/line/price", ValueType.DECIMAL)
                    .values("//@a")
                    .values("//@day", ValueType.DATE));
    compare(twins, ScannerDifferentialTest::lines, XML_SPLINTERS);
  }

  private static String lines(Random random) {
    StringBuilder out = new StringBuilder("<r xmlns:p='urn:p'>");
    for (int i = random.nextInt(20) == 0 ? 200 : 4; i > 0; i--) {
      out.append(
          "<line a='%s' day='%s'><name>%s</name><%s>=1</%4$s><price>%s</price></line>\n"
              .formatted(
                  pick(random, "", "x", " x", "x ", "=x", "é", "x\ty"),
                  pick(random, "2024-02-29", "", "13/01/2024", "02/01/2024"),
                  " a name and so on"
                      .repeat(5)
                      .substring(random.nextInt(2), 1 + random.nextInt(70)),
                  pick(random, "name", "names", "names", "p:name"),
                  pick(random, "1.5", "1.50", "1,234", "7", "", " 7", "-2", "1<!---->2")));
    }
    return out + "</r>";
  }

  @Test
  void xmlScannerAgreesWithWoodstoxAfterADoctype() {
    compare(Twins.XML, ScannerDifferentialTest::withDoctype, XML_SPLINTERS);
  }

  private static String withDoctype(Random random) {
    StringBuilder subset = new StringBuilder();
    for (int i = random.nextInt(3); i > 0; i--) {
      subset.append(DECLARATIONS.get(random.nextInt(DECLARATIONS.size())));
    }
    String standalone = pick(random, "", "", "", " standalone='yes'");
    return pick(random, "", "<?xml version='1.0' encoding='ISO-8859-1'" + standalone + "?>\n")
        + "<!DOCTYPE a"
        + pick(random, "", " SYSTEM 'a>.dtd'")
        + "[<!ENTITY e '%s'>%s]>\n"
            .formatted(
                pick(random, "", "é", "&#233;", " a  longer text", "<b/>", "&#10;", "]]", "&amp;"),
                subset)
        + "<a a='%s' b=' x  y'>%s<b a='1 2'>\n&e;></b></a>"
            .formatted(pick(random, "", "&e;", "&#32;1"), pick(random, "", "é", " &e; ", "&f;"));
  }

  @Test
  void aDoctypeThatOnlyNamesTextIsScanned(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("near.dtd"), "<!ENTITY uuml '&#252;'><!ATTLIST a key ID #REQUIRED>");
    Path file = folder.resolve("a.xml");
    Files.writeString(file, "<!DOCTYPE a SYSTEM 'near.dtd'><a key='k'>M&uuml;ller</a>");
    assertThat(Load.strings(OneReader.scanner(new XmlFormat(), file), "/a"))
        .containsExactly("Müller");
    Files.writeString(folder.resolve("near.dtd"), "<!ENTITY uuml 'u'><!ATTLIST a b CDATA '1'>");
    assertThat(Load.failure(OneReader.scanner(new XmlFormat(), file), "/a/@b")).contains("library");
    assertThat(Load.strings(Tree.xml(file), "/a/@b")).containsExactly("1");
  }

  @Test
  void entitiesAddNoMoreThanTheLibraryAllows() {
    String xml = "<!DOCTYPE a [<!ENTITY e '" + "x".repeat(100) + "'>]><a>%s</a>";
    Limits limits = Limits.defaults().withEntityExpansion(10_000);
    assertThat(Twins.XML.compare(xml.formatted("&e;".repeat(50)).getBytes(UTF_8), limits)).isTrue();
    assertThat(Twins.XML.compare(xml.formatted("&e;".repeat(200)).getBytes(UTF_8), limits))
        .isFalse();
  }

  private static void compare(
      Twins twins, Function<Random, String> documents, List<String> splinters) {
    Random random = new Random(3);
    int accepted = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = damage(documents.apply(random), splinters, random);
      accepted += twins.compare(bytes, 100 + random.nextInt(400)) ? 1 : 0;
    }

    assertThat(accepted).isGreaterThan(ROUNDS / 20);
    assertThat(accepted).isLessThan(ROUNDS - ROUNDS / 20);
  }

  private static byte[] damage(String text, List<String> splinters, Random random) {
    StringBuilder bytes = new StringBuilder(asBytes(text));
    for (int i = random.nextInt(3); i > 0; i--) {
      int at = random.nextInt(bytes.length() + 1);
      switch (random.nextInt(8)) {
        case 0 -> bytes.delete(at, at + 1 + random.nextInt(3));
        case 1 -> bytes.replace(at, at + 1, String.valueOf((char) random.nextInt(256)));
        case 2 -> bytes.setLength(at);
        default -> bytes.insert(at, asBytes(splinters.get(random.nextInt(splinters.size()))));
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  private static String asBytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }
}
