package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static dev.cmjoin.runtime.tree.Load.json;
import static dev.cmjoin.runtime.tree.Load.xml;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.TreeStore;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeclarationsTest {
  private static String breach(Tree tree, Consumer<TreeStore> declaration) {
    return assertThrows(CmjoinException.class, new Load(tree).declare(declaration)::run)
        .getMessage();
  }

  @Test
  void singleNamesTheValueAndBothPlaces() {
    assertThat(breach(xml("<r>\n<a>one</a><b/>\n <a>two</a></r>"), tree -> tree.single("a")))
        .isEqualTo(
            "t: the given text, line 3: @Single(\"a\") does not hold: the a \"two\" at line 3, column 2 has the same parent as another at line 2, column 1. Mend the data, or take the name out of the declaration.");
  }

  @Test
  void singleCountsArrayItemsAndRepeatedKeysAtAnyDepth() {
    assertThat(breach(json("{\"x\":{\"a\":[1,2]}}"), tree -> tree.single("a"))).contains("@Single");
    assertThat(breach(json("{\"a\":1,\"a\":2}"), tree -> tree.single("a"))).contains("@Single");
  }

  @Test
  void singleAllowsOneChildInEachParent() {
    Load load = new Load(json("{\"a\":[1,null],\"b\":{\"a\":{\"a\":2}}} {\"a\":3}"));
    load.store.single("a");

    assertThat(load.values("//a", ValueType.INT)).containsExactly(1, null, 2, 3).inOrder();
  }

  @Test
  void flatNamesBothPlaces() {
    assertThat(breach(xml("<a>\n<b>\n<a/></b></a>"), tree -> tree.flat("a")))
        .contains(
            "@Flat(\"a\") does not hold: the a at line 3, column 1 lies below another at line 1, column 1");
    assertThat(breach(json("{\"a\":[[1]]}"), tree -> tree.flat("a"))).contains("@Flat");
  }

  @Test
  void flatAllowsSiblings() {
    Load load =
        new Load(xml("<r><a>1</a><a><b>2</b></a></r>")).declare(tree -> tree.flat("a", "b"));

    assertThat(load.values("//a", ValueType.INT)).containsExactly(1, 2);
  }

  @Test
  void uniqueNamesBothPlacesAcrossFiles(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("1.xml"), "<r>\n<p id='k7'/></r>");
    Files.writeString(folder.resolve("2.xml"), "<r><q id='k7'/>\n\n<p id='k7'/></r>");

    assertThat(breach(Tree.xml(folder), tree -> tree.unique("p/@id")))
        .containsMatch(
            "@Unique\\(\"p/@id\"\\) does not hold: \"k7\" at .*1.xml, line 2.* and \"k7\" at .*2.xml, line 3");
  }

  @Test
  void uniqueHoldsForEachTypeThatTheValuesAreReadAs() {
    Tree tree = xml("<r><p id='7'/><p id='07'/></r>");
    Supplier<Load> load = () -> new Load(tree).declare(store -> store.unique("p/@id"));

    assertThat(load.get().values("//p/@id", ValueType.STRING)).containsExactly("7", "07");
    assertThat(load.get().failure("/r/p/@id", ValueType.INT))
        .containsMatch("\"7\" at .* \"07\" at .* are one int");
  }

  @Test
  void uniqueIsNotBrokenByMissingValuesOrByTextThatNoQueryReaches() {
    Tree tree = xml("<r><a><id/><id/><id>1</id></a><b><id>x</id></b></r>");
    Load load = new Load(tree).declare(store -> store.unique("id"));

    assertThat(load.values("//a/id", ValueType.INT)).containsExactly(null, null, 1);
  }
}
