package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.model.TreeSource;
import dev.cmjoin.processor.query.NodeTest;
import dev.cmjoin.processor.query.Step;
import java.util.List;

/** What a step's kind and its tree's declarations guarantee, once the data has been loaded. */
public final class Determinacy {
  private Determinacy() {}

  /** Whether the parent's position determines this step's. */
  public static boolean isOnlyChild(Step step) {
    return isOnlyChild(step, step.source());
  }

  static boolean isOnlyChild(Step step, TreeSource tree) {
    if (step.parent() == null || step.axis() != Step.Axis.CHILD) {
      return false;
    }
    NodeTest.Kind kind = step.test().kind();
    return kind == NodeTest.Kind.ATTRIBUTE
        || kind == NodeTest.Kind.TEXT
        || step.index() != 0
        || isNamed(step, tree.single());
  }

  /** Whether this step's value determines its position. */
  public static boolean isUnique(Step step) {
    return isUnique(step, step.source());
  }

  static boolean isUnique(Step step, TreeSource tree) {
    for (String declared : tree.unique()) {
      if (endsWith(step, DeclaredPath.parse(declared))) {
        return true;
      }
    }
    return false;
  }

  /** Whether no node of this step lies below another. */
  public static boolean isFlat(Step step) {
    return isFlat(step, step.source());
  }

  static boolean isFlat(Step step, TreeSource tree) {
    return isNamed(step, tree.flat());
  }

  private static boolean isNamed(Step step, List<String> names) {
    for (String name : names) {
      if (DeclaredPath.parseName(name).equals(step.test())) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsWith(Step last, List<NodeTest> tests) {
    Step step = last;
    for (int i = tests.size() - 1; i >= 0; i--) {
      if (step == null
          || !step.test().equals(tests.get(i))
          || (i > 0 && step.axis() != Step.Axis.CHILD)) {
        return false;
      }
      step = step.parent();
    }
    return true;
  }
}
