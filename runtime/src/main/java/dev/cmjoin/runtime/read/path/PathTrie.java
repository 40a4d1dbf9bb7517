package dev.cmjoin.runtime.read.path;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All the paths declared on one tree. Paths that start alike share their steps. */
public final class PathTrie {
  private final List<PathStep> steps = new ArrayList<>();
  private final Map<String, String> namespaces = new HashMap<>();

  /** Makes a trie that holds only the documents. */
  public PathTrie() {
    NodeTest document = new NodeTest(NodeTest.Kind.DOCUMENT, "", NodeTest.EVERY);
    steps.add(new PathStep(0, null, false, document, PathStep.Role.QUERY));
  }

  public PathStep documents() {
    return steps.get(0);
  }

  /** Every step, parents first. */
  public List<PathStep> steps() {
    return steps;
  }

  /** The declared URIs, by prefix. */
  public Map<String, String> namespaces() {
    return namespaces;
  }

  /** Finds or adds a step. */
  public PathStep step(PathStep parent, boolean descendant, NodeTest test, PathStep.Role role) {
    for (PathStep step : parent.children()) {
      if (step.isDescendant() == descendant && step.test().equals(test) && step.role() == role) {
        return step;
      }
    }
    PathStep step = new PathStep(steps.size(), parent, descendant, test, role);
    steps.add(step);
    parent.children().add(step);
    return step;
  }
}
