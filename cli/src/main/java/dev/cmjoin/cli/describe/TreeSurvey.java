package dev.cmjoin.cli.describe;

import dev.cmjoin.cli.source.Reading;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a tree holds: its paths, and the declarations that are true of it. */
public final class TreeSurvey {
  /** Past this, as in a grammar's trees, paths are told only by their last two steps. */
  private static final int MOST_PATHS = 1000;

  /** More names than this under one parent are data, such as ids, and are shown as {@code *}. */
  private static final int MOST_NAMES = 200;

  private static final int MOST_NAMES_OF_OBJECTS = 30;

  /** A path from the documents, or from anywhere if it starts with two slashes. */
  record Route(String steps, int nodes, Profile values) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Reached(String steps, int[] nodes) {}

  private final AllNodes tree;
  private final TextRules rules;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final BitSet hasElements = new BitSet();

  /** By node. An XML element that has none below it has its text. */
  private final int[] values;

  public TreeSurvey(Source source, Reading reading) {
    tree = new AllNodes(source, reading);
    rules = TextRules.of(source.tree().options());
    values = tree.values;
    firstChild = new int[values.length];
    nextSibling = new int[values.length];
    IntStream.rangeClosed(tree.documents + 1, tree.elements)
        .forEach(node -> hasElements.set(tree.parents[node]));
    int text = tree.steps.lastIndexOf(AllNodes.TEXT);
    // Linked backwards, so that attributes come first and elements in their order.
    for (int node = tree.elements; node > tree.documents; node--) {
      link(node);
    }
    for (int node = values.length - 1; node > tree.elements; node--) {
      if (tree.names[node] == text && !hasElements.get(tree.parents[node])) {
        values[tree.parents[node]] = values[node];
      } else {
        link(node);
      }
    }
  }

  private void link(int node) {
    nextSibling[node] = firstChild[tree.parents[node]];
    firstChild[tree.parents[node]] = node;
  }

  int documents() {
    return tree.documents;
  }

  /** Each before those that go on from it. */
  List<Route> routes() {
    List<Reached> found = new ArrayList<>();
    Deque<Reached> open =
        new ArrayDeque<>(
            below(new Reached("", IntStream.rangeClosed(1, tree.documents).toArray())));
    while (!open.isEmpty() && found.size() <= MOST_PATHS) {
      found.add(open.pop());
      List<Reached> next = below(found.get(found.size() - 1));
      Collections.reverse(next);
      next.forEach(open::push);
    }
    if (found.size() > MOST_PATHS) {
      found.clear();
      new TreeMap<>(byLastSteps(true))
          .forEach(
              (steps, nodes) ->
                  found.add(new Reached((steps.startsWith("/") ? "" : "//") + steps, nodes)));
    }
    return found.stream()
        .map(
            each ->
                new Route(
                    each.steps,
                    each.nodes.length,
                    Profile.ofText(valuesOf(each.nodes), tree.dictionary, rules)))
        .toList();
  }

  private List<Reached> below(Reached path) {
    Map<Integer, IntStream.Builder> byName = new LinkedHashMap<>();
    IntStream.Builder elements = IntStream.builder();
    boolean allAreObjects = true;
    for (int parent : path.nodes) {
      for (int child = firstChild[parent]; child != 0; child = nextSibling[child]) {
        byName.computeIfAbsent(tree.names[child], unused -> IntStream.builder()).add(child);
        if (child <= tree.elements) {
          elements.add(child);
          allAreObjects &= hasElements.get(child);
        }
      }
    }
    boolean namesAreData = byName.size() > (allAreObjects ? MOST_NAMES_OF_OBJECTS : MOST_NAMES);
    List<Reached> paths = new ArrayList<>();
    byName.forEach(
        (name, builder) -> {
          int[] nodes = builder.build().toArray();
          if (!namesAreData || nodes[0] > tree.elements) {
            paths.add(new Reached(path.steps + "/" + tree.steps.get(name), nodes));
          }
        });
    int[] folded = namesAreData ? elements.build().toArray() : new int[0];
    if (folded.length > 0) {
      paths.add(new Reached(path.steps + "/*", folded));
    }
    return paths;
  }

  /** The nodes by their name, or by their parent's and their own. */
  private Map<String, int[]> byLastSteps(boolean withParent) {
    Map<Long, IntStream.Builder> groups = new LinkedHashMap<>();
    long names = tree.steps.size();
    for (int parent = 1; parent <= tree.elements; parent++) {
      for (int child = firstChild[parent]; child != 0; child = nextSibling[child]) {
        groups
            .computeIfAbsent(
                (withParent ? tree.names[parent] : 0) * names + tree.names[child],
                unused -> IntStream.builder())
            .add(child);
      }
    }
    Map<String, int[]> named = new LinkedHashMap<>();
    groups.forEach(
        (key, nodes) ->
            named.put(
                (withParent ? tree.steps.get((int) (key / names)) + "/" : "")
                    + tree.steps.get((int) (key % names)),
                nodes.build().toArray()));
    return named;
  }

  private int[] valuesOf(int[] nodes) {
    return IntStream.of(nodes).map(node -> values[node]).toArray();
  }

  /** The names that no node has twice among its children. */
  public List<String> single() {
    BitSet holds = namesOfElements(node -> true);
    int[] lastParent = new int[tree.steps.size()];
    for (int parent = 1; parent <= tree.elements; parent++) {
      for (int child = firstChild[parent]; child != 0; child = nextSibling[child]) {
        holds.set(
            tree.names[child],
            holds.get(tree.names[child]) && lastParent[tree.names[child]] != parent);
        lastParent[tree.names[child]] = parent;
      }
    }
    return holds.stream().mapToObj(tree.steps::get).toList();
  }

  /** The names that never lie below themselves, among those that have anything below them. */
  public List<String> flat() {
    BitSet holds = namesOfElements(hasElements::get);
    int[] openOfName = new int[tree.steps.size()];
    int innermost = 0;
    for (int node = tree.documents + 1; node <= tree.elements; node++) {
      for (;
          innermost > tree.documents && innermost != tree.parents[node];
          innermost = tree.parents[innermost]) {
        openOfName[tree.names[innermost]]--;
      }
      if (openOfName[tree.names[node]]++ > 0) {
        holds.clear(tree.names[node]);
      }
      innermost = node;
    }
    return holds.stream().mapToObj(tree.steps::get).toList();
  }

  /** The names, or else names under a parent's, whose nodes all have different values. */
  public List<String> unique() {
    List<String> holds = new ArrayList<>();
    Set<Integer> settled = new HashSet<>();
    for (boolean withParent : List.of(false, true)) {
      byLastSteps(withParent)
          .forEach(
              (steps, nodes) -> {
                if (!steps.startsWith("/")
                    && !steps.endsWith(AllNodes.TEXT)
                    && !settled.contains(tree.names[nodes[0]])
                    && isUnique(nodes)) {
                  holds.add(steps);
                  if (!withParent) {
                    settled.add(tree.names[nodes[0]]);
                  }
                }
              });
    }
    return holds;
  }

  private boolean isUnique(int[] nodes) {
    return nodes.length > 1
        && nodes.length < tree.dictionary.limit()
        && IntStream.of(nodes).allMatch(node -> values[node] != 0)
        && Profile.ofText(valuesOf(nodes), tree.dictionary, rules).isUnique();
  }

  private BitSet namesOfElements(IntPredicate counts) {
    BitSet names = new BitSet();
    IntStream.rangeClosed(tree.documents + 1, tree.elements)
        .filter(counts)
        .forEach(node -> names.set(tree.names[node]));
    return names;
  }
}
