package dev.cmjoin.cli.describe;

import dev.cmjoin.cli.console.LoadProgress;
import dev.cmjoin.cli.source.Format;
import dev.cmjoin.cli.source.Reading;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.processor.syntax.Identifier;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.path.NodeTest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.PathTrie;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Encoded;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every node of a tree, as the runtime's reader finds them. They are numbered from 1: the
 * documents, then the elements or members in document order, and then the attributes and texts.
 */
public final class AllNodes {
  static final String TEXT = "text()";

  /** No XML attribute and no JSON member passes it, so every name is offered to it. */
  private static final NodeTest NOTHING =
      new NodeTest(NodeTest.Kind.ATTRIBUTE, " ", NodeTest.EVERY);

  final int documents;

  /** The number of the last element. */
  final int elements;

  final int[] parents;

  /** By node, an index into {@link #steps}. */
  final int[] names;

  /** Each name as a query writes it. */
  final List<String> steps = new ArrayList<>(List.of(""));

  /** By node, the id of its value; for an XML element, of its own text. */
  final int[] values;

  final Dictionary<String> dictionary;

  AllNodes(Source source, Reading reading) {
    PathTrie trie = new PathTrie();
    PathStep all = trie.step(trie.documents(), true, NodeTest.parse("*"), PathStep.Role.QUERY);
    all.keep(PathStep.Property.NAME);
    // A descendant step has the reader note which node of `all` encloses which.
    trie.step(all, true, NOTHING, PathStep.Role.QUERY);
    List<PathStep> valued = new ArrayList<>();
    if (source.format() == Format.XML) {
      Stream.concat(
              stepsIn(source, reading).stream().filter(step -> step.startsWith("@")),
              Stream.of(TEXT))
          .forEach(
              test -> valued.add(trie.step(all, false, NodeTest.parse(test), PathStep.Role.QUERY)));
    } else {
      valued.add(all);
    }
    valued.forEach(step -> step.readAs(ValueType.STRING));
    Forest forest = read(source, trie, reading);

    documents = forest.size(trie.documents());
    elements = documents + forest.size(all);
    int size =
        1 + elements + valued.stream().filter(step -> step != all).mapToInt(forest::size).sum();
    parents = new int[size];
    names = new int[size];
    values = new int[size];
    addElements(forest, all);
    Encoded<String> encoded =
        encode(
            valued.stream()
                .flatMap(step -> forest.values(step, ValueType.STRING).stream())
                .toList());
    dictionary = encoded.dictionary();
    int next = elements + 1;
    for (PathStep step : valued) {
      int[] ids = encoded.ids(forest.values(step, ValueType.STRING));
      System.arraycopy(ids, 1, values, step == all ? documents + 1 : next, ids.length - 1);
      if (step != all) {
        int[] above = forest.parents(step);
        for (int at = 1; at < above.length; at++, next++) {
          parents[next] = documents + above[at];
          names[next] = steps.size();
        }
        steps.add(step.test().toString());
      }
    }
  }

  /** The names in a tree, as steps. It keeps no node. */
  public static List<String> stepsIn(Source source, Reading reading) {
    PathTrie trie = new PathTrie();
    PathStep attribute = trie.step(trie.documents(), true, NOTHING, PathStep.Role.QUERY);
    return read(source, trie, reading)
        .namesOfferedTo(attribute)
        .map(
            name ->
                new NodeTest(
                        name.kind(),
                        name.kind() == NodeTest.Kind.ATTRIBUTE ? name.qualified() : name.local(),
                        NodeTest.EVERY)
                    .toString())
        .distinct()
        .sorted()
        .toList();
  }

  private void addElements(Forest forest, PathStep all) {
    List<Chunk> chunks = forest.property(all, PathStep.Property.NAME, ValueType.STRING);
    Encoded<String> encoded = encode(chunks);
    IntStream.range(1, encoded.dictionary().limit())
        .forEach(id -> steps.add(Identifier.spell(encoded.dictionary().get(id))));
    System.arraycopy(encoded.ids(chunks), 1, names, documents + 1, elements - documents);
    int[] document = forest.parents(all);
    int[] enclosing = forest.enclosing(all);
    for (int at = 1; at < document.length; at++) {
      parents[documents + at] = enclosing[at] == 0 ? document[at] : documents + enclosing[at];
    }
  }

  private static Encoded<String> encode(List<Chunk> chunks) {
    return Encoded.merge(ValueType.STRING, false, chunks.stream().map(Chunk::values).toList());
  }

  private static Forest read(Source source, PathTrie trie, Reading reading) {
    try (LoadProgress progress = new LoadProgress(reading.console())) {
      TreeSource tree = source.tree();
      return reading.read(
          source.name(),
          progress,
          context ->
              tree.read(new TreeRequest(context, trie, TextRules.of(tree.options()), List.of())));
    }
  }
}
