package dev.cmjoin.runtime.tree;

import dev.cmjoin.runtime.value.ValueType;
import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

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

  @Test
  void jsonScannerAgreesWithJackson() {
    compare(Twins.JSON, random -> RandomDocuments.json(random).text(), JSON_SPLINTERS);
  }

  /** Keys that come in the same order again are read by a loop of their own. */
  @Test
  void jsonScannerAgreesWithJacksonOnRegularRecords() {
    Twins twins =
        Twins.JSON.asking(
            store -> store.single("name"),
            new Twins.Asked("/line/name", ValueType.STRING),
            new Twins.Asked("/line/price", ValueType.DECIMAL),
            new Twins.Asked("/line/price", ValueType.STRING),
            new Twins.Asked("/line/any", ValueType.STRING));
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
                  pick(random, "1.5", "1.50", "\"2.25\"", "123456789.012345678", "1e2", "7", "null"),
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
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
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
