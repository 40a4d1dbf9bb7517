package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static dev.cmjoin.runtime.tree.Load.json;
import static dev.cmjoin.runtime.tree.Load.xml;

import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

class NodeResultsTest {
  private static List<String> contents(Tree tree, String path) {
    return new Load(tree).nodes(path).stream().map(Node::content).toList();
  }

  @Test
  void anElementKnowsItsNameValueAndPlace() {
    Node node =
        new Load(xml("<r xmlns:p='urn:p'>\n<p:a> x<b>&amp;y </b></p:a></r>")).nodes("//a").get(0);

    assertThat(node.name()).isEqualTo("p:a");
    assertThat(node.value()).isEqualTo("x&y");
    assertThat(node.source()).isEqualTo("t");
    assertThat(node.file()).isEqualTo("the given text");
    assertThat(node.line()).isEqualTo(2);
  }

  @Test
  void anElementsContentParsesOnItsOwn() {
    Tree tree =
        xml(
            "<!DOCTYPE r [<!ENTITY e '&#233;'>]><r xmlns='urn:d' xmlns:p='urn:old'>"
                + "<a xmlns:p='urn:p' p:q='\"&#10;'>&e;<![CDATA[<]]><!--c--><a/></a></r>");

    List<String> contents = contents(tree, "//a");

    assertThat(contents)
        .containsExactly(
            "<a xmlns=\"urn:d\" xmlns:p=\"urn:p\" p:q=\"&#34;&#10;\">é&lt;<!--c--><a></a></a>",
            "<a xmlns:p=\"urn:p\" xmlns=\"urn:d\"></a>")
        .inOrder();
    assertThat(Load.strings(xml(contents.get(0)), "/a")).containsExactly("é<");
  }

  @Test
  void attributesTextAndDocumentsAreNodesToo() {
    Tree tree = xml("<a id=' 1&lt;2 '>x<b/>y</a>");

    assertThat(contents(tree, "/a/@id")).containsExactly("1&lt;2");
    assertThat(contents(tree, "/a/text()")).containsExactly("xy");
    assertThat(contents(tree, "")).containsExactly("<a id=\" 1&lt;2 \">x<b></b>y</a>");
  }

  @Test
  void jsonContentKeepsNullsArraysAndTheSpellingOfNumbers() {
    Tree tree = json("{\"a\": [{\"n\": 1.50, \"z\": null, \"a\": [[], \"q\\\"\"]}, 2]}");

    assertThat(contents(tree, "//a"))
        .containsExactly("{\"n\":1.50,\"z\":null,\"a\":[[],\"q\\\"\"]}", "[]", "\"q\\\"\"", "2")
        .inOrder();
  }

  @Test
  void aNodeEqualsItselfThroughAnyStepAndNothingThatLooksLikeIt() {
    Load load = new Load(xml("<r><a/><a/></r>"));
    Step last = load.step("/r/*[last()]").keepContent();

    List<Node> nodes = load.nodes("//a");

    assertThat(last.node(1)).isEqualTo(nodes.get(1));
    assertThat(last.node(1)).isNotEqualTo(nodes.get(0));
  }
}
