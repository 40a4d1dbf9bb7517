package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.path.NodeName;
import dev.cmjoin.runtime.read.path.NodeTest;
import dev.cmjoin.runtime.read.path.NodeTest.Kind;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.PathTrie;
import java.util.Comparator;
import java.util.TreeMap;

/** Finds the steps that match nothing, which are usually misspelt. */
public final class UnmatchedSteps {
  private UnmatchedSteps() {}

  /** Warns once about all of them. Only the first on a path is to blame for the rest. */
  public static void report(SourceContext context, PathTrie trie, Forest forest) {
    StringBuilder lines = new StringBuilder();
    for (PathStep step : trie.steps()) {
      PathStep parent = step.parent();
      if (parent != null
          && step.role() == PathStep.Role.QUERY
          && forest.size(step) == 0
          && forest.size(parent) > 0) {
        lines.append("\n  $").append(context.source()).append(step).append(advice(step, forest));
      }
    }
    if (!lines.isEmpty()) {
      context.warn(
          context.source() + ": the last step of each of these paths matches nothing:" + lines);
    }
  }

  private static String advice(PathStep step, Forest forest) {
    NodeTest test = step.test().withoutPosition();
    if (test.name().isEmpty()) {
      return "";
    }
    TreeMap<String, NodeName> names = new TreeMap<>();
    forest.namesOfferedTo(step).forEach(name -> names.putIfAbsent(spelling(name, test), name));
    String written = test.toString();
    NodeName same = names.get(written);
    if (same != null) {
      return step.test().position() != NodeTest.EVERY || same.uri() == null
          ? ": the name occurs, but never with a node there"
          : ": in the data it has the namespace " + DataException.quote(same.uri());
    }
    return names.keySet().stream()
        .min(Comparator.comparingInt(name -> EditDistance.between(written, name)))
        .map(nearest -> ": did you mean " + nearest + "?")
        .orElse(": there is no named node in that place");
  }

  /** How a query would write the name, with a prefix only where it needs one or has used one. */
  private static String spelling(NodeName name, NodeTest like) {
    boolean prefixed = name.kind() == Kind.ATTRIBUTE || like.name().contains(":");
    return new NodeTest(name.kind(), prefixed ? name.qualified() : name.local(), NodeTest.EVERY)
        .toString();
  }
}
