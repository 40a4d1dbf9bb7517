package dev.cmjoin.runtime.read.xml;

import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Markup;
import dev.cmjoin.runtime.read.node.Recorder;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/** Writes the nodes that keep their content back as XML, with entities expanded. */
final class XmlContent {
  private final Recorder recorder;
  private final Markup markup;

  /** The namespace declarations of the open elements. */
  private StoredXml.@Nullable Binding bindings;

  private int depth;

  XmlContent(Recorder recorder) {
    this.recorder = recorder;
    markup = new Markup(recorder);
  }

  boolean isActive() {
    return markup.isActive();
  }

  void startDocument(Frame document) {
    if (document.state.needsContent) {
      markup.begin(document, new StoredXml(recorder, document, "", null, 0));
    }
  }

  void endDocument(Frame document) {
    if (markup.isActive()) {
      markup.end(document);
    }
  }

  /** Declares a namespace on the element that starts next. */
  void declare(String prefix, String uri) {
    bindings = new StoredXml.Binding(prefix, uri, depth + 1, bindings);
  }

  /** If it {@link #isActive} afterwards, the attributes and {@link #endStartTag} must follow. */
  void startElement(Frame element, String prefix, String local) {
    depth++;
    if (element.state.needsContent) {
      markup.begin(
          element, new StoredXml(recorder, element, qualified(prefix, local), bindings, depth));
    }
    if (markup.isActive()) {
      markup.out.append('<').append(qualified(prefix, local));
      for (StoredXml.Binding own = bindings; own != null && own.depth == depth; own = own.outer) {
        own.writeTo(markup.out);
      }
    }
  }

  void writeAttribute(String prefix, String local, String value) {
    XmlEscapes.attribute(markup.out, qualified(prefix, local), value);
  }

  void endStartTag() {
    recorder.checkLength(markup.out.append('>').length());
  }

  void endElement(Frame element, String prefix, String local) {
    if (markup.isActive()) {
      markup.out.append("</").append(qualified(prefix, local)).append('>');
      markup.end(element);
    }
    while (bindings != null && bindings.depth == depth) {
      bindings = bindings.outer;
    }
    depth--;
  }

  void characters(char[] text, int offset, int length) {
    if (markup.isActive()) {
      XmlEscapes.text(markup.out, CharBuffer.wrap(text, offset, length));
      recorder.checkLength(markup.out.length());
    }
  }

  void writeComment(String text) {
    recorder.checkLength(markup.out.append("<!--" + text + "-->").length());
  }

  void writeInstruction(String target, String data) {
    recorder.checkLength(markup.out.append("<?" + target + " " + data + "?>").length());
  }

  /** Stores an attribute whose state needs its content. */
  void storeAttribute(Frame attribute, String prefix, String local, String value) {
    recorder.store(
        attribute, new StoredXml(recorder, attribute, qualified(prefix, local), null, 0));
    setText(attribute, value.trim());
  }

  static void setText(Frame node, CharSequence value) {
    node.stored().setContent(XmlEscapes.text(new StringBuilder(), value).toString());
  }

  private static String qualified(String prefix, String local) {
    return prefix.isEmpty() ? local : prefix + ":" + local;
  }
}
