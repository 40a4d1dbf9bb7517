package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.query.NodeTest;
import java.util.ArrayList;
import java.util.List;

/** Reads the names and paths in a tree's declarations. */
final class DeclaredPath {
  private DeclaredPath() {}

  /** The steps of a path such as {@code person/@id}. */
  static List<NodeTest> parse(String path) {
    List<NodeTest> tests = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i < path.length(); i++) {
      if (path.charAt(i) == '`') {
        quoted = !quoted;
      } else if (path.charAt(i) == '/' && !quoted) {
        tests.add(parseName(path.substring(start, i)));
        start = i + 1;
      }
    }
    tests.add(parseName(path.substring(start)));
    return tests;
  }

  static NodeTest parseName(String name) {
    if (name.equals("*")) {
      return new NodeTest(NodeTest.Kind.ANY, "");
    }
    if (name.equals("text()")) {
      return new NodeTest(NodeTest.Kind.TEXT, "");
    }
    return name.startsWith("@")
        ? new NodeTest(NodeTest.Kind.ATTRIBUTE, unquoted(name.substring(1)))
        : new NodeTest(NodeTest.Kind.ELEMENT, unquoted(name));
  }

  private static String unquoted(String name) {
    return name.length() > 1 && name.startsWith("`") && name.endsWith("`")
        ? name.substring(1, name.length() - 1)
        : name;
  }
}
