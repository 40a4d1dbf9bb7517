package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.query.NodeTest;
import java.util.ArrayList;
import java.util.List;

/** A node of a witness, before it is written as XML or JSON. */
final class WitnessNode {
  final NodeTest test;
  final List<WitnessNode> children = new ArrayList<>();
  String value = "";

  /** Whether this is a document whose pattern names the root element. */
  boolean holdsRoots;

  WitnessNode(NodeTest test) {
    this.test = test;
  }

  String name() {
    return test.kind() == NodeTest.Kind.ANY ? "any" : test.name();
  }

  boolean is(NodeTest.Kind kind) {
    return test.kind() == kind;
  }
}
