package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static dev.cmjoin.runtime.tree.Load.strings;
import static dev.cmjoin.runtime.tree.Load.xml;

import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.TreeStore;
import dev.cmjoin.runtime.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class XmlRulesTest {
  private static final String NAMESPACES =
      """
      <r xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:p">
        <a id="plain" p:id="prefixed" xml:id="x">1</a><p:a>2</p:a><q:a>3</q:a>
        <p:a xmlns:p="urn:other">4</p:a>
      </r>""";

  /** The values on a path, on which the scanner and the library have to agree. */
  private static List<String> read(String text, String path) {
    List<String> values = strings(xml(text), path);
    assertThat(strings(Load.parsedXml(text), path)).isEqualTo(values);
    return values;
  }

  @Test
  void aDocumentsOneChildIsTheRoot() {
    assertThat(read("<!-- c --><r><r>1</r>2</r>", "/*")).containsExactly("12");
    assertThat(read("<r><r>1</r>2</r>", "/r//r")).containsExactly("1");
  }

  @Test
  void aValueIsAllTextBelowStrippedAtBothEnds() {
    assertThat(read("<a>\n one <b> two </b><!-- no --><![CDATA[<3>]]> </a>", "//*"))
        .containsExactly("one  two <3>", "two")
        .inOrder();
    assertThat(read("<a id=' 7 '/>", "/a/@id")).containsExactly("7");
    assertThat(read("<a/>", "/a")).containsExactly("");
  }

  @Test
  void textIsAnElementsOwnAndAbsentWhenBlank() {
    assertThat(read("<a> x <b> <c>y</c> </b>z</a>", "//text()"))
        .containsExactly("x z", "y")
        .inOrder();
  }

  @Test
  void anAttributeIsAChildButNoElement() {
    assertThat(read("<a id='1'><b id='2'/></a>", "/a//@id")).containsExactly("1", "2").inOrder();
    assertThat(read("<a id='1'><b>2</b></a>", "/a/*")).containsExactly("2");
    assertThat(read("<a id='1'/>", "/a/id")).isEmpty();
  }

  @Test
  void aBareNameMatchesAnElementInAnyNamespaceAndAnAttributeInNone() {
    assertThat(read(NAMESPACES, "//a")).containsExactly("1", "2", "3", "4").inOrder();
    assertThat(read(NAMESPACES, "//@id")).containsExactly("plain");
    assertThat(read(NAMESPACES, "//@xmlns")).isEmpty();
  }

  @Test
  void anUndeclaredPrefixMatchesAsTheDocumentSpellsIt() {
    assertThat(read(NAMESPACES, "//p:a")).containsExactly("2", "4").inOrder();
    assertThat(read(NAMESPACES, "//@xml:id")).containsExactly("x");
  }

  @Test
  void aDeclaredPrefixMatchesByItsUri() {
    Consumer<TreeStore> namespaces = tree -> tree.namespace("p", "urn:p").namespace("d", "urn:d");
    Function<String, List<String>> read =
        path -> new Load(xml(NAMESPACES)).declare(namespaces).values(path, ValueType.STRING);

    assertThat(read.apply("//p:a")).containsExactly("2", "3").inOrder();
    assertThat(read.apply("//d:a")).containsExactly("1");
    assertThat(read.apply("//@p:id")).containsExactly("prefixed");
    assertThat(read.apply("//@d:id")).isEmpty();
  }

  @Test
  void positionsCountTheSiblingsThatPassTheNameTest() {
    String text = "<r><g><b>0</b><a>1</a><a>2</a><b>3</b></g><g><a>4</a></g></r>";

    assertThat(read(text, "//a[1]")).containsExactly("1", "4").inOrder();
    assertThat(read(text, "//a[last()]")).containsExactly("2", "4").inOrder();
    assertThat(read(text, "//g/*[2]")).containsExactly("1");
    assertThat(read(text, "//g[last()]/a")).containsExactly("4");
    assertThat(read(text, "//a[0]")).isEmpty();
  }

  @Test
  void textIsConvertedAndBlankTextIsNoValue() {
    Tree tree = xml("<r><n>007</n><n> 7.0 </n><n> </n></r>");

    assertThat(new Load(tree).values("//n", ValueType.INT)).containsExactly(7, 7, null).inOrder();
  }

  @Test
  void badTextIsAnErrorOnlyWhereThePathReaches() {
    Tree tree = xml("<r>\n<a><n>many</n>\n<n>1</n></a>\n<b><n>2</n></b></r>");

    assertThat(new Load(tree).values("//b/n", ValueType.INT)).containsExactly(2);
    assertThat(new Load(tree).values("//a/n[last()]", ValueType.INT)).containsExactly(1);
    assertThat(new Load(tree).values("/r/*[last()]//n", ValueType.INT)).containsExactly(2);
    assertThat(new Load(tree).failure("//a/n", ValueType.INT))
        .startsWith("t: the given text, line 2: $//a/n: \"many\" is not a number");
  }

  @Test
  void aLenientLoadReportsWhatItLeftOut() {
    List<SkippedValues> skipped = new ArrayList<>();
    Load load =
        new Load(xml("<r><n>1</n>\n<n>x</n>\n<n>y</n></r>"), new Options().lenient(skipped::add));

    assertThat(load.values("//n", ValueType.INT)).containsExactly(1, null, null).inOrder();
    assertThat(skipped).hasSize(1);
    assertThat(skipped.get(0).count()).isEqualTo(2);
    assertThat(skipped.get(0).examples().stream().map(SkippedValues.Example::line))
        .containsExactly(2L, 3L);
  }
}
