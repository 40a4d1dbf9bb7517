package dev.cmjoin.runtime.read.xml;

import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.State;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.typed.TypedValueDecoder;
import org.jspecify.annotations.Nullable;

/** Turns the events of one XML document into nodes. */
final class XmlWalker implements Cursor {
  private static final char[] NO_TEXT = {};

  private final Recorder recorder;
  private final XMLStreamReader2 reader;
  private final Expansion expansion;
  private final XmlText text;
  private final XmlContent content;
  private final AttributeValue attributeValue = new AttributeValue();
  private Frame node;
  private boolean hasDtd;

  XmlWalker(Recorder recorder, XMLStreamReader2 reader, Expansion expansion) {
    this.recorder = recorder;
    this.reader = reader;
    this.expansion = expansion;
    content = new XmlContent(recorder);
    text = new XmlText(recorder);
    node = recorder.start(this);
  }

  void walk() throws XMLStreamException {
    node = recorder.open(node.child(), node.state);
    content.startDocument(node);
    text.open(node);
    int depth = 0;
    for (int event; (event = next()) != XMLStreamConstants.END_DOCUMENT; ) {
      switch (event) {
        case XMLStreamConstants.START_ELEMENT -> depth += startElement() ? 1 : 0;
        case XMLStreamConstants.END_ELEMENT -> {
          depth--;
          text.close(node);
          content.endElement(node, orEmpty(reader.getPrefix()), reader.getLocalName());
          node = recorder.close(node);
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE -> {
          if (depth > 0) {
            characters();
          }
        }
        case XMLStreamConstants.DTD -> hasDtd = true;
        default -> {
          if (depth > 0 && content.isActive()) {
            commentOrInstruction(event);
          }
        }
      }
    }
    text.close(node);
    content.endDocument(node);
    recorder.close(node);
  }

  private int next() throws XMLStreamException {
    int event = reader.next();
    expansion.count(reader, event);
    return event;
  }

  /** Returns false if the element was skipped whole. */
  private boolean startElement() throws XMLStreamException {
    String prefix = orEmpty(reader.getPrefix());
    String uri = node.state.isLeaf ? "" : orEmpty(reader.getNamespaceURI());
    String local = reader.getLocalName();
    State state = node.state.isLeaf ? node.state.dead() : node.state.element(prefix, local, uri);

    if (state.isDead && !text.isActive() && !content.isActive()) {
      skipElement();
      return false;
    }
    node = recorder.openElement(node, state, prefix, local, uri);
    node.isNil = (node.state.needsValue || node.state.needsContent) && isNil();
    startContent(prefix, local);
    int attributes = reader.getAttributeCount();
    if (attributes > 0 && node.state.asksForAttributes()) {
      for (int i = 0; i < attributes; i++) {
        attribute(i);
      }
    }
    text.open(node);
    return true;
  }

  private void startContent(String prefix, String local) {
    for (int i = 0, count = reader.getNamespaceCount(); i < count; i++) {
      content.declare(orEmpty(reader.getNamespacePrefix(i)), orEmpty(reader.getNamespaceURI(i)));
    }
    content.startElement(node, prefix, local);
    if (content.isActive()) {
      for (int i = 0; i < reader.getAttributeCount(); i++) {
        content.writeAttribute(
            orEmpty(reader.getAttributePrefix(i)),
            reader.getAttributeLocalName(i),
            reader.getAttributeValue(i));
      }
      content.endStartTag();
    }
  }

  private void commentOrInstruction(int event) {
    if (event == XMLStreamConstants.COMMENT) {
      content.writeComment(reader.getText());
    } else {
      content.writeInstruction(reader.getPITarget(), reader.getPIData());
    }
  }

  private boolean isNil() {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (XmlText.isNilName(
          reader.getAttributeLocalName(i), orEmpty(reader.getAttributeNamespace(i)))) {
        return XmlText.isTrue(reader.getAttributeValue(i));
      }
    }
    return false;
  }

  /** Woodstox is lazy, so text that nobody asks for is scanned but never copied. */
  private void skipElement() throws XMLStreamException {
    for (int open = 1; open > 0; ) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        open++;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open--;
      }
    }
  }

  private void attribute(int index) throws XMLStreamException {
    String prefix = orEmpty(reader.getAttributePrefix(index));
    String local = reader.getAttributeLocalName(index);
    State state = node.state.attribute(prefix, local, orEmpty(reader.getAttributeNamespace(index)));
    if (state.isIdle) {
      return;
    }
    Frame attribute = recorder.open(node.child(), state);
    if (attribute.state.needsValue && hasDtd) {
      // What a DTD supplies or normalises is not in Woodstox's buffer.
      attributeValue.decode(reader.getAttributeValue(index).trim());
    } else if (attribute.state.needsValue) {
      reader.getAttributeAs(index, attributeValue);
    }
    if (attribute.state.needsContent) {
      content.storeAttribute(attribute, prefix, local, reader.getAttributeValue(index));
    }
    recorder.close(attribute);
  }

  private void characters() {
    if (text.isWantedIn(node) || content.isActive()) {
      char[] characters = reader.getTextCharacters();
      int offset = reader.getTextStart();
      int length = reader.getTextLength();
      text.append(node, characters, offset, length);
      content.characters(characters, offset, length);
    }
  }

  @Override
  public long place() {
    Location at = inDocument(reader.getLocation());
    return Cursor.place(at.getLineNumber(), at.getColumnNumber());
  }

  @Override
  public @Nullable String consumeValue() {
    try {
      boolean hasText = reader.isStartElement() && reader.next() == XMLStreamConstants.CHARACTERS;
      return hasText && !reader.isWhiteSpace() ? reader.getText().trim() : null;
    } catch (XMLStreamException secondFault) {
      return null;
    }
  }

  /** For a place in an entity or a DTD, the place in the document that refers to it. */
  static Location inDocument(Location place) {
    Location at = place;
    while (at instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
      at = nested.getContext();
    }
    return at;
  }

  static String orEmpty(@Nullable String name) {
    return name == null ? "" : name;
  }

  /** Takes an attribute's value, already stripped, straight from the parser's buffer. */
  private final class AttributeValue extends TypedValueDecoder {
    @Override
    public void decode(char[] value, int start, int end) {
      recorder.value(node.child(), value, start, end - start, false);
    }

    @Override
    public void decode(String value) {
      decode(value.toCharArray(), 0, value.length());
    }

    @Override
    public void handleEmptyValue() {
      decode(NO_TEXT, 0, 0);
    }
  }
}
