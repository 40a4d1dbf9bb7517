package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.cut.SharedNode;
import dev.cmjoin.runtime.read.path.NodeName;
import dev.cmjoin.runtime.read.path.NodeTest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds the steps without a prefix that match siblings from two namespaces, such as title and
 * media:title.
 */
final class NamespaceClashes {
  private record Clash(PathStep step, String file, NodeName one, NodeName other) {}

  /** The first child that a step matched below one element. */
  private static final class FirstChild {
    long parent = -1;
    String prefix = "";
    String uri = "";
  }

  /** By step, and by the depth of the parent. */
  private final FirstChild[][] firstChildren;

  private final Map<PathStep, Clash> clashes = new LinkedHashMap<>();

  NamespaceClashes(int steps) {
    firstChildren = new FirstChild[steps][0];
  }

  @SuppressWarnings("ReferenceEquality") // Only saves storing the same strings again.
  void note(PathStep step, Frame parent, String prefix, String uri, Origin origin) {
    FirstChild first = firstChild(step, parent.depth);
    if (first.parent != parent.serial) {
      first.parent = parent.serial;
      if (first.prefix != prefix || first.uri != uri) {
        first.prefix = prefix;
        first.uri = uri;
      }
    } else if (!first.uri.equals(uri) && !clashes.containsKey(step)) {
      clashes.put(
          step,
          new Clash(
              step, origin.file(), name(step, first.prefix, first.uri), name(step, prefix, uri)));
    }
  }

  /** Passes on the first child that a step has matched below an open node. */
  void describe(PathStep step, Frame parent, SharedNode node) {
    FirstChild first = firstChild(step, parent.depth);
    if (first.parent == parent.serial) {
      node.meet(step, first.prefix + ':' + first.uri);
    }
  }

  private FirstChild firstChild(PathStep step, int depth) {
    FirstChild[] byDepth = firstChildren[step.id()];
    if (depth >= byDepth.length) {
      byDepth = Arrays.copyOf(byDepth, 2 * depth + 1);
      firstChildren[step.id()] = byDepth;
    }
    if (byDepth[depth] == null) {
      byDepth[depth] = new FirstChild();
    }
    return byDepth[depth];
  }

  private static NodeName name(PathStep step, String prefix, String uri) {
    return new NodeName(NodeTest.Kind.ELEMENT, prefix, step.test().name(), uri);
  }

  /** Warns once for each step. */
  static void report(SourceContext context, List<NamespaceClashes> fragments) {
    Map<PathStep, Clash> first = new LinkedHashMap<>();
    fragments.forEach(fragment -> fragment.clashes.forEach(first::putIfAbsent));
    for (Clash clash : first.values()) {
      NodeName meant =
          clash.other.prefix().isEmpty() && !clash.one.prefix().isEmpty() ? clash.other : clash.one;
      context.warn(
          clash.file,
          "$%s%s matches siblings from two namespaces, %s and %s. To match only %s, declare @Namespace(prefix = \"\", uri = \"%s\") on %s(), and write the other with a prefix."
              .formatted(
                  context.source(),
                  clash.step,
                  describe(clash.one),
                  describe(clash.other),
                  meant.qualified(),
                  meant.uri(),
                  context.source()));
    }
  }

  private static String describe(NodeName name) {
    String uri = Objects.requireNonNull(name.uri());
    return name.qualified() + " (" + (uri.isEmpty() ? "in none" : Excerpts.quote(uri)) + ")";
  }
}
