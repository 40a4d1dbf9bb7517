package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tables;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.value.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random paths over random documents give the arrays that their definitions do on a DOM. */
class StepPropertyTest {
  /** Small enough that the scanners' window moves many times in each document. */
  private static final Limits SMALL_WINDOW = Limits.defaults().withValueLength(64);

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void xmlStepsMatchTheDom(@ForAll long seed) {
    Random random = new Random(seed);
    RandomDocuments first = RandomDocuments.xml(random);
    RandomDocuments second = RandomDocuments.xml(random);
    List<byte[]> both = List.of(first.text().getBytes(UTF_8), second.text().getBytes(UTF_8));

    check(Load.parsedXml(first.text()), new Options(), first.documents, random, true);
    List<Dom> documents = List.of(first.documents.get(0), second.documents.get(0));
    check(OneReader.scanner(new XmlFormat(), both), new Options(), documents, random, false);
  }

  @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
  void jsonStepsMatchTheDom(@ForAll long seed) {
    Random random = new Random(seed);
    RandomDocuments made = RandomDocuments.json(random);
    Tree scanned = OneReader.scanner(new JsonFormat(), List.of(made.text().getBytes(UTF_8)));

    check(Load.parsedJson(made.text()), new Options(), made.documents, random, true);
    check(scanned, new Options().limits(SMALL_WINDOW), made.documents, random, false);
  }

  private static void check(
      Tree tree, Options options, List<Dom> documents, Random random, boolean withContent) {
    List<Dom> all = documents.stream().flatMap(Dom::all).toList();
    Load load = new Load(tree, options);
    Map<Step, List<Dom>> reached = new LinkedHashMap<>();
    reached.put(load.store.documents(), documents);
    for (int i = 0; i < 10; i++) {
      List<Step> from =
          reached.keySet().stream().filter(step -> !reached.get(step).isEmpty()).toList();
      Step parent = from.isEmpty() ? load.store.documents() : from.get(random.nextInt(from.size()));
      boolean descendant = random.nextBoolean();
      String test = randomTest(random);
      Set<Dom> above = new HashSet<>(reached.get(parent));
      reached.put(
          descendant ? parent.descendant(test) : parent.child(test),
          all.stream()
              .filter(node -> node.passes(test))
              .filter(
                  node ->
                      descendant
                          ? node.ancestors().anyMatch(above::contains)
                          : above.contains(node.parent))
              .toList());
    }
    List<Runnable> checks = new ArrayList<>();
    SortedMap<Integer, Integer> ordinals = new TreeMap<>();
    reached.forEach(
        (step, nodes) -> {
          checks.add(() -> checkShape(step, nodes, reached.get(step.parent())));
          List<String> values = nodes.stream().map(node -> node.value).toList();
          if (random.nextBoolean()) {
            IdColumn column = load.column(step, ValueType.STRING);
            checks.add(() -> assertThat(Tables.decode(column)).isEqualTo(values));
          }
          if (random.nextBoolean()) {
            IdColumn column = step.ordinals();
            checks.add(() -> collect(column, nodes, all, ordinals));
          }
          if (random.nextInt(3) == 0) {
            IdColumn column = step.names(load.domain(ValueType.STRING));
            List<String> names = nodes.stream().map(Dom::localName).toList();
            checks.add(() -> assertThat(Tables.decode(column)).isEqualTo(names));
          }
          if (step.parent() != null && random.nextInt(3) == 0) {
            IdColumn column = step.siblingPositions(load.domain(ValueType.INT));
            List<Integer> positions = nodes.stream().map(Dom::position).toList();
            checks.add(() -> assertThat(Tables.decode(column)).isEqualTo(positions));
          }
          if (withContent && random.nextInt(3) == 0) {
            step.keepContent();
            checks.add(() -> assertThat(storedValues(step)).isEqualTo(values));
          }
        });

    load.run();

    checks.forEach(Runnable::run);
    assertThat(ordinals.values()).isInStrictOrder();
  }

  private static String randomTest(Random random) {
    String name = RandomDocuments.NAMES.get(random.nextInt(RandomDocuments.NAMES.size()));
    List<String> tests = List.of("a", "a", "b", name, "*", "*", "@" + name, "text()");
    List<String> positions = List.of("", "", "", "", "[1]", "[2]", "[last()]", "[last()]");
    return tests.get(random.nextInt(tests.size()))
        + positions.get(random.nextInt(positions.size()));
  }

  private static void checkShape(Step step, List<Dom> nodes, List<Dom> above) {
    assertThat(step.size()).isEqualTo(nodes.size());
    if (above == null) {
      return;
    }
    assertThat(fromOne(step.parents())).isEqualTo(nearest(nodes, above));
    if (step.isDescendant()) {
      assertThat(fromOne(step.parent().enclosing())).isEqualTo(nearest(above, above));
      for (int upper = 1; upper <= above.size(); upper++) {
        Dom ancestor = above.get(upper - 1);
        assertThat(nodes.subList(step.firstBelow()[upper] - 1, step.endBelow()[upper] - 1))
            .isEqualTo(
                nodes.stream()
                    .filter(node -> node.ancestors().anyMatch(ancestor::equals))
                    .toList());
      }
    }
  }

  /** For each node, the position of its nearest proper ancestor among the others, or 0. */
  private static List<Integer> nearest(List<Dom> nodes, List<Dom> among) {
    return nodes.stream()
        .map(
            node ->
                1
                    + among.indexOf(
                        node.ancestors()
                            .filter(among::contains)
                            .findFirst()
                            .orElse(new Dom(null, "", null))))
        .toList();
  }

  /** A node has one ordinal, whichever step reaches it. */
  private static void collect(
      IdColumn column, List<Dom> nodes, List<Dom> all, Map<Integer, Integer> ordinals) {
    int[] ids = column.ids();
    for (int i = 0; i < nodes.size(); i++) {
      int ordinal = ids[i + 1];
      assertThat(ordinal).isLessThan(column.limit());
      assertThat(ordinals.computeIfAbsent(all.indexOf(nodes.get(i)), key -> ordinal))
          .isEqualTo(ordinal);
    }
  }

  private static List<String> storedValues(Step step) {
    return IntStream.rangeClosed(1, step.size()).mapToObj(at -> step.node(at).value()).toList();
  }

  private static List<Integer> fromOne(int[] array) {
    return Arrays.stream(array).skip(1).boxed().toList();
  }
}
