package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.path.NodeTest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.PathStep.Role;
import dev.cmjoin.runtime.read.path.PathTrie;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.runtime.read.tree.UniquePath;
import dev.cmjoin.runtime.read.tree.UnmatchedSteps;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One tree source: its declarations, and the steps that the queries take from its documents. */
public final class TreeStore extends Store {
  private final PathTrie trie = new PathTrie();

  /** Parents come before their children. */
  private final Map<PathStep, Step> steps = new LinkedHashMap<>();

  private final Set<String> unique = new LinkedHashSet<>();
  private final Step documents;
  private @Nullable Tree source;

  TreeStore(String name, @Nullable Tree source) {
    super(name, source != null);
    this.source = source;
    documents = step(trie.documents(), null);
  }

  /** Declares that no node has two children of one of these names. */
  public TreeStore single(String... names) {
    return checkEverywhere(Role.SINGLE, names);
  }

  /** Declares that no node of one of these names lies below another of that name. */
  public TreeStore flat(String... names) {
    return checkEverywhere(Role.FLAT, names);
  }

  /** Declares that no two nodes at the end of one of these paths have the same value. */
  public TreeStore unique(String... paths) {
    unique.addAll(List.of(paths));
    return this;
  }

  /** Makes names with this prefix match by their namespace, however a document spells them. */
  public TreeStore namespace(String prefix, String uri) {
    trie.namespaces().put(prefix, uri);
    return this;
  }

  /** The step where all paths start. */
  public Step documents() {
    return documents;
  }

  private TreeStore checkEverywhere(Role role, String[] names) {
    for (String each : names) {
      trie.step(trie.documents(), true, NodeTest.parse(each).withoutPosition(), role);
    }
    return this;
  }

  Step below(Step parent, boolean descendant, String test) {
    return step(trie.step(parent.path(), descendant, NodeTest.parse(test), Role.QUERY), parent);
  }

  private Step step(PathStep path, @Nullable Step parent) {
    return steps.computeIfAbsent(path, unused -> new Step(this, path, parent));
  }

  @Override
  boolean needsCallingThread() {
    return Readers.of(name, source).needsCallingThread();
  }

  @Override
  boolean restore(HeldData.OfSource held) {
    Map<Step, HeldData.Reading> found = new LinkedHashMap<>();
    for (Step step : steps.values()) {
      // Each reading numbers the nodes in its own way, so all ordinals must come from one.
      List<PathStep> together =
          step.path().keepsOrdinals()
              ? steps.keySet().stream().filter(PathStep::keepsOrdinals).toList()
              : List.of(step.path());
      held.readings.stream()
          .filter(reading -> together.stream().allMatch(path -> reading.serving(path) != null))
          .findFirst()
          .ifPresent(reading -> found.put(step, reading));
    }
    if (found.size() < steps.size()) {
      return false;
    }
    source = null;
    found.forEach(
        (step, reading) ->
            step.fill(reading.forest(), Objects.requireNonNull(reading.serving(step.path()))));
    return true;
  }

  @Override
  void read(SourceContext context, HeldData.@Nullable OfSource held) {
    TreeSource tree = Readers.of(name, source);
    // The snapshot must not keep the application's strings or JsonNodes alive.
    source = null;
    List<UniquePath> checks = unique.stream().map(path -> new UniquePath(path, trie)).toList();
    Forest forest = tree.read(new TreeRequest(context, trie, TextRules.of(tree.options()), checks));
    forest.warn(context, trie);
    if (tree.isWhole()) {
      UnmatchedSteps.report(context, trie, forest);
    }
    steps.values().forEach(step -> step.fill(forest, step.path()));
    if (held != null) {
      held.readings.add(
          new HeldData.Reading(
              forest,
              steps.keySet().stream().collect(Collectors.toMap(PathStep::toString, path -> path))));
    }
  }
}
