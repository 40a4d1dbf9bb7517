package dev.cmjoin.runtime.read.cut;

import dev.cmjoin.runtime.read.path.PathStep;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A node that is open across a cut, and what one thread has seen of its children. */
public final class SharedNode {
  private final String identity;
  private final Set<PathStep> counted = new HashSet<>();
  private final Map<PathStep, String> namespaces = new HashMap<>();

  /** Takes all of the node that the meaning of its content depends on. */
  public SharedNode(String identity) {
    this.identity = identity;
  }

  /** Notes that a step has matched a child for which it matters what siblings it has. */
  public void count(PathStep step) {
    counted.add(step);
  }

  /** Notes the prefix and namespace of the first child that a step has matched. */
  public void meet(PathStep step, String namespace) {
    namespaces.put(step, namespace);
  }

  /** Whether a step needs the position of a child. */
  public boolean hasPositions() {
    return counted.stream().anyMatch(step -> step.role() != PathStep.Role.SINGLE);
  }

  /**
   * Takes over from the nodes that the range before has left open.
   *
   * @return whether they are the same nodes, and each range could be read without the other
   */
  public static boolean follow(List<SharedNode> leftOpen, List<SharedNode> inherited) {
    boolean fits = leftOpen.size() == inherited.size();
    for (int i = 0; fits && i < leftOpen.size(); i++) {
      fits = inherited.get(i).follow(leftOpen.get(i));
    }
    return fits;
  }

  private boolean follow(SharedNode earlier) {
    boolean fits = identity.equals(earlier.identity);
    for (PathStep step : earlier.counted) {
      fits &= counted.add(step);
    }
    for (Map.Entry<PathStep, String> first : earlier.namespaces.entrySet()) {
      String own = namespaces.put(first.getKey(), first.getValue());
      fits &= own == null || own.equals(first.getValue());
    }
    return fits;
  }
}
