package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.model.TreeSource;
import dev.cmjoin.processor.query.NodeTest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Writes a witness's documents as indented XML. */
final class WitnessXml {
  private static final Pattern NAME =
      Pattern.compile("([\\p{L}_][\\p{L}\\d_.-]*:)?[\\p{L}_][\\p{L}\\d_.-]*");

  /** Spines nest N deep, and indenting all the way would take N^2 blanks. */
  private static final int DEEPEST_INDENT = 24;

  private final StringBuilder out = new StringBuilder();

  private WitnessXml() {}

  static boolean canName(NodeTest test) {
    return test.name().isEmpty() || NAME.matcher(test.name()).matches();
  }

  static List<String> write(TreeSource tree, List<WitnessNode> documents) {
    List<String> texts = new ArrayList<>();
    for (WitnessNode root : documents) {
      Set<String> prefixes = new TreeSet<>();
      collectPrefixes(root, prefixes);
      prefixes.remove("xml");
      Map<String, String> declarations = new LinkedHashMap<>();
      for (String prefix : prefixes) {
        declarations.put(
            "xmlns:" + prefix, tree.namespaces().getOrDefault(prefix, "urn:" + prefix));
      }
      WitnessXml writer = new WitnessXml();
      writer.element(root, declarations, 0);
      texts.add(writer.out.toString());
    }
    return texts;
  }

  private static void collectPrefixes(WitnessNode node, Set<String> prefixes) {
    int colon = node.name().indexOf(':');
    if (colon > 0) {
      prefixes.add(node.name().substring(0, colon));
    }
    node.children.forEach(child -> collectPrefixes(child, prefixes));
  }

  private void element(WitnessNode node, Map<String, String> attributes, int depth) {
    String text = node.value;
    List<WitnessNode> elements = new ArrayList<>();
    for (WitnessNode child : node.children) {
      if (child.is(NodeTest.Kind.ATTRIBUTE) && !attributes.containsKey(child.name())) {
        attributes.put(child.name(), child.value);
      } else if (child.is(NodeTest.Kind.TEXT) && text.isEmpty()) {
        text = child.value.isEmpty() ? "text" : child.value;
      } else if (child.is(NodeTest.Kind.ATTRIBUTE) || child.is(NodeTest.Kind.TEXT)) {
        // Further matches of a//@id or a//text() each need an element to sit in.
        WitnessNode carrier = new WitnessNode(new NodeTest(NodeTest.Kind.ANY, ""));
        carrier.children.add(child);
        elements.add(carrier);
      } else {
        elements.add(child);
      }
    }
    String name = node.is(NodeTest.Kind.DOCUMENT) ? "document" : node.name();
    String indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    out.append(indent).append('<').append(name);
    attributes.forEach((key, value) -> out.append(' ' + key + "=\"" + escaped(value) + '"'));
    if (text.isEmpty() && elements.isEmpty()) {
      out.append("/>\n");
      return;
    }
    out.append('>').append(escaped(text));
    if (!elements.isEmpty()) {
      out.append('\n');
      elements.forEach(child -> element(child, new LinkedHashMap<>(), depth + 1));
      out.append(indent);
    }
    out.append("</").append(name).append(">\n");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
