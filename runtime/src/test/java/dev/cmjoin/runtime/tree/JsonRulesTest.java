package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static dev.cmjoin.runtime.tree.Load.json;
import static dev.cmjoin.runtime.tree.Load.strings;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonRulesTest {
  /** The values on a path, on which the scanner and the library have to agree. */
  private static List<String> read(String singleQuoted, String path) {
    String text = singleQuoted.replace('\'', '"');
    List<String> values = strings(json(text), path);
    assertThat(strings(Load.parsedJson(text), path)).isEqualTo(values);
    return values;
  }

  @Test
  void eachTopLevelValueAndEachItemOfATopLevelArrayIsADocument() {
    assertThat(read("{'a':1}\n[{'a':2},{'a':3}]{'a':4}", "/a"))
        .containsExactly("1", "2", "3", "4")
        .inOrder();
    assertThat(read("1 'x' null [true, null]", "")).containsExactly("1", "x", "true").inOrder();
    assertThat(read(" \n", "")).isEmpty();
  }

  @Test
  void oneObjectAndAListOfObjectsReadAlike() {
    assertThat(read("{'a':{'b':1}} {'a':[{'b':2},{'b':3}]}", "/a/b"))
        .containsExactly("1", "2", "3")
        .inOrder();
  }

  @Test
  void anArrayInsideAnArrayIsANodeWithChildrenOfTheSameName() {
    assertThat(read("{'p':[[1,2],[3,4]]}", "/p")).containsExactly(null, null);
    assertThat(read("{'p':[[1,2],[3,4]]}", "/p/p[2]")).containsExactly("2", "4").inOrder();
    assertThat(read("[[1,2],[3]]", "/*[last()]")).containsExactly("2", "3").inOrder();
  }

  @Test
  void nullIsNoNodeButKeepsItsPosition() {
    assertThat(read("{'a':null} {'a':[null,1,null]}", "/a[2]")).containsExactly("1");
  }

  @Test
  void repeatedKeysAreAllKept() {
    assertThat(read("{'a':1,'b':0,'a':[2,3]}", "/a")).containsExactly("1", "2", "3").inOrder();
  }

  @Test
  void attributesAndTextMatchNothingButKeysThatLookSoCanBeQuoted() {
    String text = "{'id':1,'@id':2,'text()':3,'*':4,'a:b':5,'unit price':6}";

    assertThat(read(text, "//@id")).isEmpty();
    assertThat(read(text, "//text()")).isEmpty();
    assertThat(read(text, "/`@id`")).containsExactly("2");
    assertThat(read(text, "/`text()`")).containsExactly("3");
    assertThat(read(text, "/`*`")).containsExactly("4");
    assertThat(read(text, "/a:b")).containsExactly("5");
    assertThat(read(text, "/b")).isEmpty();
    assertThat(read(text, "/`unit price`[1]")).containsExactly("6");
  }

  @Test
  void aNumberIsItsLiteralAndNeverPassesThroughDouble() {
    assertThat(read("[1.50, 1e3, -0, ' x ']", ""))
        .containsExactly("1.50", "1e3", "-0", " x ")
        .inOrder();
    assertThat(new Load(json("9007199254740993")).values("", ValueType.LONG))
        .containsExactly(9007199254740993L);
    assertThat(new Load(json("0.1234567890123456789012345")).values("", ValueType.DECIMAL))
        .containsExactly(new BigDecimal("0.1234567890123456789012345"));
  }

  @Test
  void jacksonTreesReadAsTheirTextDoes() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode bytes = mapper.createObjectNode().put("a", new byte[] {1, 2, 3});

    Tree tree = Tree.of(mapper.readTree("[{\"a\":[1,null,\"x\"]},{\"b\":2}]"), bytes);

    assertThat(strings(tree, "/a")).containsExactly("1", "x", "AQID").inOrder();
  }

  @Test
  void aJacksonTreeThatHoldsAnObjectOrItselfIsRefused() {
    ObjectNode pojo = new ObjectMapper().createObjectNode().putPOJO("a", new Object());
    ObjectNode cycle = new ObjectMapper().createObjectNode();
    cycle.set("next", cycle);

    assertThat(Load.failure(Tree.of(pojo), "/a")).contains("valueToTree");
    assertThat(Load.failure(Tree.of(cycle), "//a")).contains("limit depth");
  }
}
