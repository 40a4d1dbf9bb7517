package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.model.TreeSource;
import dev.cmjoin.processor.query.NodeTest;
import dev.cmjoin.processor.query.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step's place in a {@link Problem}. A plan's problem may have several for one step. */
final class Site {
  final Step step;
  final @Nullable Site parent;
  final int position;
  final int depth;
  final boolean onlyChild;
  final boolean unique;
  final boolean flat;
  final List<Site> children = new ArrayList<>();

  /** The positions on and below the far end of this step's descendant axes. */
  final BitSet beyond = new BitSet();

  Site(Step step, TreeSource tree, @Nullable Site parent, int position) {
    this.step = step;
    this.parent = parent;
    this.position = position;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.onlyChild = Determinacy.isOnlyChild(step, tree);
    this.unique = Determinacy.isUnique(step, tree);
    this.flat = Determinacy.isFlat(step, tree);
  }

  boolean isDescendant() {
    return step.axis() == Step.Axis.DESCENDANT;
  }

  boolean isFork() {
    return !beyond.isEmpty();
  }

  /** Whether the two name tests can pass one node. */
  boolean mayCoincideWith(Site other) {
    NodeTest mine = step.test();
    NodeTest theirs = other.step.test();
    return mine.kind() == NodeTest.Kind.ANY
        || theirs.kind() == NodeTest.Kind.ANY
        || localName(mine).equals(localName(theirs));
  }

  static String localName(NodeTest test) {
    return test.name().substring(test.name().lastIndexOf(':') + 1);
  }
}
