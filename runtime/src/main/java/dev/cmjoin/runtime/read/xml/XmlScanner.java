package dev.cmjoin.runtime.read.xml;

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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** Reads XML in UTF-8 as {@link XmlWalker} would. */
final class XmlScanner extends XmlTokens {
  /** Attributes are compared in pairs, so an element with more is left to the library. */
  private static final int MOST_ATTRIBUTES = 256;

  /** A namespace that the element at this depth declares, and what its prefix meant before. */
  private record Declared(String prefix, String uri, @Nullable String shadowed, int depth) {}

  private final XmlText text;
  private final XmlContent content;
  private final Map<String, String> uris = new HashMap<>();
  private final List<Declared> declared = new ArrayList<>();
  private final List<CachedName> open = new ArrayList<>();
  private String defaultUri = "";

  /** So many of the open elements were opened before the cut at which the input starts. */
  private int inheritedDepth;

  private boolean isAtCut;

  // The attributes of the tag at hand. The start of a value that needs decoding is negated.
  private final CachedName[] attributes = new CachedName[MOST_ATTRIBUTES];
  private final int[] valueStarts = new int[MOST_ATTRIBUTES];
  private final int[] valueEnds = new int[MOST_ATTRIBUTES];
  private int attributeCount;

  XmlScanner(Recorder recorder, Supplier<TreeFormat.Parser> library) {
    super(recorder, library);
    text = new XmlText(recorder);
    content = new XmlContent(recorder);

    uris.put(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI);
  }

  @Override
  protected void scan(int inherited, boolean endsInside) throws IOException {
    int ranges = inherited > 0 || endsInside ? recorder.mostRanges() : 1;
    allowance = recorder.limits().entityExpansion() / ranges;
    Frame root = recorder.start(this);
    Frame node = inherited == 0 ? openRoot(root) : inherit(root, inherited);
    node = readContent(node);
    require(isAtCut == endsInside);
    countLines(position);
    if (isAtCut) {
      suspend(node, open.size());
      return;
    }
    skipOutsideRoot();
    require(position == limit);
    if (inherited > 0) {
      recorder.leaveInherited(node);
    }
    text.close(node);
    content.endDocument(node);
    recorder.close(node);
  }

  private Frame openRoot(Frame root) throws IOException {
    Frame document = recorder.open(root.child(), root.state);
    content.startDocument(document);
    text.open(document);
    skipOutsideRoot();
    require(bytes[position] == '<');
    return startTag(document);
  }

  /** Reads the copies of the start tags that were open at the cut. */
  private Frame inherit(Frame root, int depth) throws IOException {
    Frame node = recorder.inherit(root, root.state, identity(0));
    skipOutsideRoot();
    while (open.size() < depth) {
      loadToken();
      require(bytes[position] == '<');
      CachedName name = readTag();
      require(bytes[position++] == '>');
      node = recorder.inherit(node, stateOf(name, node.state), identity(open.size()));
      if (keepsContent) {
        startContent(node, name);
      }
    }
    inheritedDepth = depth;
    countLines(position);
    lineEnds = 0;
    return node;
  }

  private void suspend(Frame innermost, int depth) {
    recorder.suspend(innermost, IntStream.rangeClosed(0, depth).mapToObj(this::identity).toList());
  }

  /** The name of an open element and the namespaces that it declares; empty for the document. */
  private String identity(int depth) {
    if (depth == 0) {
      return "";
    }
    CachedName name = open.get(depth - 1);
    StringBuilder identity = new StringBuilder(name.prefix).append(':').append(name.local);
    for (Declared declaration : declared) {
      if (declaration.depth == depth) {
        XmlEscapes.attribute(identity, declaration.prefix, declaration.uri);
      }
    }
    return identity.toString();
  }

  private void skipOutsideRoot() throws IOException {
    do {
      loadToken();
      position = skipBlanks(position);
      loadToken();
    } while (readCommentOrInstruction(false));
  }

  /**
   * Reads to the end of the root element or to a cut, and returns the innermost open node. Each
   * kind of token has a method of its own, which a fresh JVM compiles much sooner than one for all.
   */
  private Frame readContent(Frame first) throws IOException {
    Frame node = first;
    while (!open.isEmpty() && !isAtCut) {
      loadToken();
      int second = bytes[position + 1];
      if (bytes[position] != '<') {
        readText(node);
      } else if (second == '/') {
        node = endTag(node);
      } else if (second != '!' && second != '?') {
        node = startTag(node);
      } else {
        readOther(node);
      }
    }
    return node;
  }

  private void readText(Frame node) {
    int end = endOfText();
    if (text.isWantedIn(node) || content.isActive()) {
      if (plain) {
        widen(position, end);
      }
      appendText(node);
    }
    position = end;
  }

  private void appendText(Frame node) {
    text.append(node, chars, 0, charCount);
    content.characters(chars, 0, charCount);
  }

  private void readOther(Frame node) throws IOException {
    if (startsWith("<![CDATA[")) {
      readSection("<![CDATA[".length(), "]]>");
      appendText(node);
    } else if (isDrained() && position + XmlCuts.MARK.length() == limit) {
      isAtCut = true;
    } else {
      require(readCommentOrInstruction(content.isActive()));
    }
  }

  private boolean readCommentOrInstruction(boolean isKept) throws IOException {
    if (startsWith("<!--")) {
      readSection("<!--".length(), "-->");
      String comment = new String(chars, 0, charCount);
      require(!comment.contains("--") && !comment.endsWith("-"));
      if (isKept) {
        content.writeComment(comment);
      }
      return true;
    } else if (startsWith("<?")) {
      position += "<?".length();
      CachedName target = readName();
      require(target.prefix.isEmpty() && !target.local.equalsIgnoreCase("xml"));
      require(startsWith("?>") || skipBlanks(position) > position);
      readSection(0, "?>");
      if (isKept) {
        int from = NestedText.firstVisible(chars, 0, charCount);
        content.writeInstruction(target.local, new String(chars, from, charCount - from));
      }
      return true;
    }
    return false;
  }

  /** Reads a start tag up to its end, and declares its namespaces. */
  private CachedName readTag() {
    tagStart = position++;
    CachedName name = readName();
    open.add(name);
    require(open.size() <= recorder.limits().depth());
    attributeCount = 0;
    if (bytes[position] != '>') {
      readAttributes();
    }
    return name;
  }

  private State stateOf(CachedName element, State outer) {
    return outer.isLeaf ? outer.dead() : element.elementOf(outer, uriOfElement(element));
  }

  private String uriOfElement(CachedName name) {
    return name.prefix.isEmpty() ? defaultUri : uriOf(name);
  }

  private Frame startTag(Frame parent) {
    CachedName name = readTag();
    State state = stateOf(name, parent.state);
    if (state.needsValue && readLeaf(parent, state, name)) {
      return parent;
    }
    Frame node = recorder.openElement(parent, state, name.prefix, name.local, uriOfElement(name));

    if (attributeCount > 0) {
      checkPrefixes(node);
    }
    if (keepsContent) {
      startContent(node, name);
    }
    if (attributeCount > 0 && node.state.asksForAttributes()) {
      recordAttributes(node);
    }
    text.open(node);
    boolean isEmpty = bytes[position] == '/';
    position += isEmpty ? 2 : 1;
    require(bytes[position - 1] == '>');
    return isEmpty ? close(node) : node;
  }

  /** Reads the rest of an element at once, if it has only a short value that needs no decoding. */
  private boolean readLeaf(Frame parent, State state, CachedName name) {
    if (attributeCount > 0
        || bytes[position] != '>'
        || state.needsOwnText
        || text.isActive()
        || content.isActive()) {
      return false;
    }
    int from = position + 1;
    int to = nextSpecial(from, '>');
    if (bytes[to] != '<'
        || bytes[to + 1] != '/'
        || !spells(name, to + 2)
        || bytes[to + 2 + name.length()] != '>'
        || !Recorder.takesBytes(state, to - from)
        || bytes[from] == ' '
        || bytes[to - 1] == ' ') {
      return false;
    }
    recorder.noteNamespace(parent, state, name.prefix, uriOfElement(name));
    recorder.leaf(parent, state, bytes, from, to, false);
    open.remove(open.size() - 1);
    position = to + "</>".length() + name.length();
    return true;
  }

  private void startContent(Frame element, CachedName name) {
    content.startElement(element, name.prefix, name.local);
    if (content.isActive()) {
      for (int i = 0; i < attributeCount; i++) {
        if (!isDeclaration(attributes[i])) {
          decodeValue(i);
          content.writeAttribute(
              attributes[i].prefix, attributes[i].local, new String(chars, 0, charCount));
        }
      }
      content.endStartTag();
    }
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
    while (!declared.isEmpty() && declared.get(declared.size() - 1).depth == open.size()) {
      Declared ended = declared.remove(declared.size() - 1);
      bind(ended.prefix, ended.shadowed);
    }
    if (open.size() == inheritedDepth) {
      inheritedDepth--;
      recorder.leaveInherited(node);
    }
    CachedName name = open.remove(open.size() - 1);
    text.close(node);
    if (keepsContent) {
      content.endElement(node, name.prefix, name.local);
    }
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
    require(doctype.leaves(attributes[index], chars, charCount));
  }

  /** Sees that the prefixes of the attributes are declared, and follows {@code xsi:nil}. */
  private void checkPrefixes(Frame element) {
    for (int i = 0; i < attributeCount; i++) {
      CachedName name = attributes[i];
      if (!name.prefix.isEmpty()
          && !isDeclaration(name)
          && XmlText.isNilName(name.local, uriOf(name))) {
        decodeValue(i);
        element.isNil = XmlText.isTrue(new String(chars, 0, charCount));
      }
    }
  }

  private void recordAttributes(Frame element) {
    for (int i = 0; i < attributeCount; i++) {
      CachedName name = attributes[i];
      if (!isDeclaration(name)) {
        String uri = name.prefix.isEmpty() ? "" : uriOf(name);
        State state = element.state.attribute(name.prefix, name.local, uri);
        if (!state.isIdle) {
          record(element, state, i);
        }
      }
    }
  }

  private void record(Frame element, State state, int index) {
    int start = valueStarts[index];
    int end = valueEnds[index];
    if (start > 0
        && Recorder.takesBytes(state, end - start)
        && bytes[start] != ' '
        && bytes[end - 1] != ' '
        && !doctype.isTokenized(attributes[index])) {
      recorder.leaf(element, state, bytes, start, end, false);
    } else {
      recordDecoded(element, state, index);
    }
  }

  private void recordDecoded(Frame element, State state, int index) {
    decodeValue(index);
    int from = NestedText.firstVisible(chars, 0, charCount);
    int length = NestedText.endOfVisible(chars, from, charCount) - from;
    if (!state.needsContent) {
      recorder.leaf(element, state, chars, from, length, false);
      return;
    }
    Frame attribute = recorder.open(element.child(), state);
    if (attribute.state.needsValue) {
      recorder.value(attribute, chars, from, length, false);
    }
    if (attribute.state.needsContent) {
      CachedName name = attributes[index];
      content.storeAttribute(attribute, name.prefix, name.local, new String(chars, from, length));
    }
    recorder.close(attribute);
  }

  private void declare(String prefix, int index) {
    decodeValue(index);
    String uri = new String(chars, 0, charCount);
    require(!isReserved(prefix) && (prefix.isEmpty() || !uri.isEmpty()));
    require(!uri.equals(XMLConstants.XML_NS_URI));
    require(!uri.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI));
    declared.add(new Declared(prefix, uri, uris.get(prefix), open.size()));
    bind(prefix, uri);
    if (keepsContent) {
      content.declare(prefix, uri);
    }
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
