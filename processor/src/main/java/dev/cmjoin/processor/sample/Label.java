package dev.cmjoin.processor.sample;

import dev.cmjoin.processor.query.Lexemes;
import dev.cmjoin.processor.query.NodeTest;
import java.util.Map;

/**
 * What a sample says of a node, short of its value.
 *
 * @param local the name without its prefix; a JSON key whole
 * @param spelled the name as the document writes it
 * @param uri empty outside any namespace
 */
record Label(NodeTest.Kind kind, String local, String spelled, String uri) {
  static final Label DOCUMENT = new Label(NodeTest.Kind.DOCUMENT, "", "", "");
  static final Label TEXT = new Label(NodeTest.Kind.TEXT, "", "", "");

  static Label member(String key) {
    return new Label(NodeTest.Kind.ELEMENT, key, key, "");
  }

  boolean passes(NodeTest test, Map<String, String> namespaces) {
    if (test.kind() == NodeTest.Kind.ANY) {
      return kind == NodeTest.Kind.ELEMENT;
    }
    if (test.kind() != kind) {
      return false;
    }
    String name = test.name();
    int colon = name.indexOf(':');
    if (colon < 0) {
      return name.equals(kind == NodeTest.Kind.ATTRIBUTE ? spelled : local);
    }
    String declared = namespaces.get(name.substring(0, colon));
    return declared == null
        ? name.equals(spelled)
        : declared.equals(uri) && name.substring(colon + 1).equals(local);
  }

  /** A step that matches this node. */
  String step(Map<String, String> namespaces) {
    String name = local;
    if (kind == NodeTest.Kind.ATTRIBUTE) {
      name =
          namespaces.entrySet().stream()
              .filter(namespace -> namespace.getValue().equals(uri))
              .map(namespace -> namespace.getKey() + ":" + local)
              .findFirst()
              .orElse(spelled);
    }
    return Lexemes.test(new NodeTest(kind, name));
  }
}
