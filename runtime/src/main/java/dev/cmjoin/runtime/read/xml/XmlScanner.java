package dev.cmjoin.runtime.read.xml;

import java.util.function.Supplier;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.read.tree.CachedName;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** Reads XML in UTF-8 without a DTD as {@link XmlWalker} would, for loads that keep no content. */
final class XmlScanner extends XmlTokens {
  /** Attributes are compared in pairs, so an element with more is left to the library. */
  private static final int MOST_ATTRIBUTES = 256;

  /** What a prefix meant before an element at this depth declared it anew. */
  private record Shadowed(String prefix, @Nullable String uri, int depth) {}

  private final XmlText text;
  private final Map<String, String> uris = new HashMap<>();
  private final List<Shadowed> shadowed = new ArrayList<>();
  private final List<CachedName> open = new ArrayList<>();
  private String defaultUri = "";

  // The attributes of the tag at hand. The start of a value that needs decoding is negated.
  private final CachedName[] attributes = new CachedName[MOST_ATTRIBUTES];
  private final int[] valueStarts = new int[MOST_ATTRIBUTES];
  private final int[] valueEnds = new int[MOST_ATTRIBUTES];
  private int attributeCount;

  XmlScanner(Recorder recorder, Supplier<TreeFormat.Parser> library) {
    super(recorder, library);
    text = new XmlText(recorder);

    uris.put(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI);
  }

  @Override
  protected void scan() throws IOException {
    Frame root = recorder.start(this);
    Frame node = recorder.open(root.child(), root.state);
    text.open(node);
    skipOutsideRoot();
    require(bytes[position] == '<');
    node = startTag(node);
    while (!open.isEmpty()) {
      node = next(node);
    }
    skipOutsideRoot();
    require(position == limit);
    text.close(node);
    recorder.close(node);
  }

  private void skipOutsideRoot() throws IOException {
    do {
      loadToken();
      position = skipBlanks(position);
      loadToken();
    } while (skipCommentOrInstruction());
  }

  /** Reads one token inside the root element, and returns the innermost open node after it. */
  private Frame next(Frame node) throws IOException {
    loadToken();
    if (bytes[position] != '<') {
      int end = endOfText();
      if (text.isWantedIn(node)) {
        if (plain) {
          widen(position, end);
        }
        text.append(node, chars, 0, charCount);
      }
      position = end;
      return node;
    }
    int second = bytes[position + 1];
    if (second == '/') {
      return endTag(node);
    } else if (second != '!' && second != '?') {
      return startTag(node);
    } else if (startsWith("<![CDATA[")) {
      readSection("<![CDATA[".length(), "]]>");
      text.append(node, chars, 0, charCount);
    } else {
      require(skipCommentOrInstruction());
    }
    return node;
  }

  private boolean skipCommentOrInstruction() throws IOException {
    if (startsWith("<!--")) {
      readSection("<!--".length(), "-->");
      require(!(new String(chars, 0, charCount) + "-").contains("--"));
      return true;
    } else if (startsWith("<?")) {
      position += "<?".length();
      CachedName target = readName();
      require(target.prefix.isEmpty() && !target.local.equalsIgnoreCase("xml"));
      require(startsWith("?>") || skipBlanks(position) > position);
      readSection(0, "?>");
      return true;
    }
    return false;
  }

  private Frame startTag(Frame parent) {
    position++;
    CachedName name = readName();
    open.add(name);
    require(open.size() <= recorder.limits().depth());
    attributeCount = 0;
    if (bytes[position] != '>') {
      readAttributes();
    }
    String uri = name.prefix.isEmpty() ? defaultUri : uriOf(name);
    State outer = parent.state;
    State state = outer.isLeaf ? outer.dead() : name.elementOf(outer, uri);
    Frame node = recorder.openElement(parent, state, name.prefix, name.local, uri);

    if (attributeCount > 0) {
      recordAttributes(node);
    }
    text.open(node);
    boolean isEmpty = bytes[position] == '/';
    position += isEmpty ? 2 : 1;
    require(bytes[position - 1] == '>');
    return isEmpty ? close(node) : node;
  }

  private Frame endTag(Frame node) {
    CachedName name = open.get(open.size() - 1);
    int start = position + "</".length();
    require(spells(name, start));
    position = skipBlanks(start + name.length());
    require(bytes[position++] == '>');
    return close(node);
  }

  private Frame close(Frame node) {
    while (!shadowed.isEmpty() && shadowed.get(shadowed.size() - 1).depth == open.size()) {
      Shadowed before = shadowed.remove(shadowed.size() - 1);
      bind(before.prefix, before.uri);
    }
    open.remove(open.size() - 1);
    text.close(node);
    return recorder.close(node);
  }

  private void readAttributes() {
    long seen = 0;
    while (true) {
      int before = position;
      position = skipBlanks(before);
      if (bytes[position] == '>' || bytes[position] == '/') {
        return;
      }
      require(position > before && attributeCount < attributes.length);
      CachedName name = readName();
      long bit = 1L << name.local.hashCode();
      if ((seen & bit) != 0) {
        requireNew(name);
      }
      seen |= bit;
      readValue(attributeCount);
      attributes[attributeCount] = name;
      if (isDeclaration(name)) {
        declare(name.prefix.isEmpty() ? "" : name.local, attributeCount);
      }
      attributeCount++;
    }
  }

  /** Two prefixes may stand for one namespace, unless one is reserved. */
  private void requireNew(CachedName name) {
    for (int i = 0; i < attributeCount; i++) {
      CachedName other = attributes[i];
      require(
          !other.local.equals(name.local)
              || (!other.prefix.equals(name.prefix) && (isFixed(other) || isFixed(name))));
    }
  }

  private static boolean isFixed(CachedName attribute) {
    return attribute.prefix.isEmpty() || isReserved(attribute.prefix);
  }

  private static boolean isReserved(String prefix) {
    return prefix.equals(XMLConstants.XML_NS_PREFIX) || prefix.equals(XMLConstants.XMLNS_ATTRIBUTE);
  }

  private static boolean isDeclaration(CachedName name) {
    return (name.prefix.isEmpty() ? name.local : name.prefix).equals(XMLConstants.XMLNS_ATTRIBUTE);
  }

  private void readValue(int index) {
    int equals = skipBlanks(position);
    require(bytes[equals] == '=');
    int start = skipBlanks(equals + 1) + 1;
    char quote = (char) bytes[start - 1];
    require(quote == '"' || quote == '\'');
    int end = endOfValue(start, quote);
    if (!plain) {
      decode(start, end, true, true);
    }
    valueStarts[index] = plain ? start : -start;
    valueEnds[index] = end;
    position = end + 1;
  }

  private void decodeValue(int index) {
    if (valueStarts[index] > 0) {
      widen(valueStarts[index], valueEnds[index]);
    } else {
      decode(-valueStarts[index], valueEnds[index], true, true);
    }
  }

  private void recordAttributes(Frame element) {
    boolean wanted = element.state.asksForAttributes();
    for (int i = 0; i < attributeCount; i++) {
      CachedName name = attributes[i];
      if ((wanted || !name.prefix.isEmpty()) && !isDeclaration(name)) {
        String uri = name.prefix.isEmpty() ? "" : uriOf(name);
        if (XmlText.isNilName(name.local, uri)) {
          decodeValue(i);
          element.isNil = XmlText.isTrue(new String(chars, 0, charCount));
        }
        if (wanted) {
          record(element, element.state.attribute(name.prefix, name.local, uri), i);
        }
      }
    }
  }

  private void record(Frame element, State attribute, int index) {
    if (!attribute.isIdle) {
      decodeValue(index);
      int from = NestedText.firstVisible(chars, 0, charCount);
      int to = NestedText.endOfVisible(chars, from, charCount);
      recorder.leaf(element, attribute, chars, from, to - from, false);
    }
  }

  private void declare(String prefix, int index) {
    decodeValue(index);
    String uri = new String(chars, 0, charCount);
    require(!isReserved(prefix) && (prefix.isEmpty() || !uri.isEmpty()));
    require(!uri.equals(XMLConstants.XML_NS_URI));
    require(!uri.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI));
    shadowed.add(new Shadowed(prefix, uris.get(prefix), open.size()));
    bind(prefix, uri);
  }

  private void bind(String prefix, @Nullable String uri) {
    if (uri == null) {
      uris.remove(prefix);
    } else {
      uris.put(prefix, uri);
    }
    defaultUri = uris.getOrDefault("", "");
  }

  private String uriOf(CachedName prefixed) {
    String uri = uris.get(prefixed.prefix);
    if (uri == null) {
      throw DataException.leftToLibrary();
    }
    return uri;
  }
}
