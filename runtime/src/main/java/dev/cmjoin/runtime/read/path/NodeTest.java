package dev.cmjoin.runtime.read.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a step asks of a node.
 *
 * @param name with its prefix, and without backticks or {@code @}; empty for the nameless kinds
 * @param position among the siblings that pass the rest: from 1, {@link #LAST} or {@link #EVERY}
 */
public record NodeTest(Kind kind, String name, int position) {
  /** No position is asked for. */
  public static final int EVERY = -1;

  /** The position {@code [last()]}. */
  public static final int LAST = -2;

  private static final String WORD = "[\\p{L}\\p{Nl}_][\\p{L}\\p{Nl}\\p{M}\\p{Nd}_.\\-]*+";

  /**
   * The names that a query can write without backticks. The processor's tests hold the two rules
   * alike.
   */
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?:_|not|optional|true|false)$)" + WORD + "(?::" + WORD + ")?");

  private static final String LAST_FILTER = "[last()]";

  /** The name of the test {@code node()}: as {@code *}, but a document passes it too. */
  private static final String OR_SELF = "self";

  /** An {@link #ELEMENT} is also a JSON member. */
  public enum Kind {
    DOCUMENT,
    ELEMENT,
    ATTRIBUTE,
    ANY,
    TEXT
  }

  /** Reads a test as a query spells it. */
  public static NodeTest parse(String text) {
    if (text.endsWith(LAST_FILTER)) {
      return parse(text.substring(0, text.length() - LAST_FILTER.length()), LAST);
    }
    int bracket = text.lastIndexOf('[');
    if (bracket > 0 && text.substring(bracket).matches("\\[[0-9]{1,10}]")) {
      long position = Long.parseLong(text, bracket + 1, text.length() - 1, 10);
      return parse(text.substring(0, bracket), (int) Math.min(position, Integer.MAX_VALUE));
    }
    return parse(text, EVERY);
  }

  private static NodeTest parse(String text, int position) {
    return switch (text) {
      case "node()" -> new NodeTest(Kind.ANY, OR_SELF, position);
      case "*" -> new NodeTest(Kind.ANY, "", position);
      case "text()" -> new NodeTest(Kind.TEXT, "", position);
      default ->
          text.startsWith("@")
              ? new NodeTest(Kind.ATTRIBUTE, unquote(text.substring(1)), position)
              : new NodeTest(Kind.ELEMENT, unquote(text), position);
    };
  }

  /** Reads tests that are joined by child axes, such as {@code person/@id}. */
  public static List<NodeTest> parsePath(String path) {
    List<NodeTest> tests = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= path.length(); i++) {
      if (i == path.length() || (path.charAt(i) == '/' && !quoted)) {
        tests.add(parse(path.substring(start, i).strip()));
        start = i + 1;
      } else if (path.charAt(i) == '`') {
        quoted = !quoted;
      }
    }
    return tests;
  }

  private static String unquote(String name) {
    int first = name.indexOf('`');
    int last = name.length() - 1;
    return first >= 0 && first < last && name.endsWith("`")
        ? name.substring(0, first) + name.substring(first + 1, last)
        : name;
  }

  /** The test that every sibling of this kind and name passes. */
  public NodeTest withoutPosition() {
    return new NodeTest(kind, name, EVERY);
  }

  /** Whether a step from the documents with this test also matches the document itself. */
  boolean includesDocument() {
    return kind == Kind.ANY && name.equals(OR_SELF);
  }

  boolean takesAnyNamespace(Map<String, String> namespaces) {
    return kind == Kind.ELEMENT && name.indexOf(':') < 0 && !namespaces.containsKey("");
  }

  /**
   * Whether a node passes, its position aside.
   *
   * @param namespaces the declared URIs, by prefix
   */
  boolean accepts(NodeName node, Map<String, String> namespaces) {
    if (kind != node.kind()) {
      return kind == Kind.ANY && node.kind() == Kind.ELEMENT;
    }
    int colon = name.indexOf(':');
    if (node.uri() == null || (colon < 0 && kind == Kind.ATTRIBUTE)) {
      return name.equals(node.local()) && node.prefix().isEmpty();
    }
    String prefix = name.substring(0, Math.max(colon, 0));
    String uri = namespaces.get(prefix);
    return name.substring(colon + 1).equals(node.local())
        && (uri == null ? colon < 0 || prefix.equals(node.prefix()) : uri.equals(node.uri()));
  }

  // Written out, as linking a record's own takes a fresh JVM longer than reading a small file.
  @Override
  public boolean equals(Object other) {
    return other instanceof NodeTest test
        && kind == test.kind
        && name.equals(test.name)
        && position == test.position;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * kind.hashCode() + name.hashCode()) + position;
  }

  /** The test as a query spells it. */
  @Override
  public String toString() {
    String spelt = PLAIN.matcher(name).matches() ? name : "`" + name + "`";
    String test =
        switch (kind) {
          case DOCUMENT -> "$";
          case ELEMENT -> spelt;
          case ATTRIBUTE -> "@" + spelt;
          case ANY -> name.isEmpty() ? "*" : "node()";
          case TEXT -> "text()";
        };
    return position == EVERY
        ? test
        : test + (position == LAST ? LAST_FILTER : "[" + position + "]");
  }
}
