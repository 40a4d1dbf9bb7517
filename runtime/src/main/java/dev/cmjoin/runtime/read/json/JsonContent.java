package dev.cmjoin.runtime.read.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Markup;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.node.StoredNode;
import org.jspecify.annotations.Nullable;

/** Writes the nodes that keep their content back as JSON, with numbers as they were spelt. */
final class JsonContent {
  private final Recorder recorder;
  private final Markup markup;

  JsonContent(Recorder recorder) {
    this.recorder = recorder;
    markup = new Markup(recorder);
  }

  boolean isActive() {
    return markup.isActive();
  }

  private void open(Frame node, String key, @Nullable String value) {
    if (node.state.needsContent) {
      separate();
      markup.begin(node, new Stored(recorder, node, key, value));
    }
  }

  /** Gives an object the value that it turns out to stand for. */
  static void setValue(Frame node, String value) {
    if (node.state.needsContent) {
      ((Stored) node.stored()).value = value;
    }
  }

  /** Follows a scalar whose node is open. A literal is a number, true or false. */
  void scalar(Frame node, String key, String text, boolean isLiteral) {
    open(node, key, text);
    if (markup.isActive()) {
      // Strict JSON has no literal for NaN or an infinity.
      if (isLiteral && (text.endsWith("e") || Character.isDigit(text.charAt(text.length() - 1)))) {
        write(text);
      } else {
        separate();
        quote(text);
      }
      markup.end(node);
    }
  }

  /** Follows a bracket that has entered this node, or an array of its members. */
  void enter(Frame node, String key, boolean isArray) {
    if (!JsonNodes.isInMemberArray(node)) {
      open(node, key, null);
    }
    write(isArray ? "[" : "{");
  }

  /** Follows a closing bracket, before the node is left. */
  void leave(Frame node) {
    if (markup.isActive()) {
      recorder.checkLength(markup.out.append(node.inArray ? ']' : '}').length());
      if (!JsonNodes.isInMemberArray(node)) {
        markup.end(node);
      }
    }
  }

  void writeKey(String key) {
    if (markup.isActive()) {
      separate();
      recorder.checkLength(quote(key).append(':').length());
    }
  }

  void writeNull() {
    write("null");
  }

  private void write(String text) {
    if (markup.isActive()) {
      separate();
      recorder.checkLength(markup.out.append(text).length());
    }
  }

  private StringBuilder quote(String text) {
    JsonStringEncoder.getInstance().quoteAsString(text, markup.out.append('"'));
    return markup.out.append('"');
  }

  private void separate() {
    StringBuilder out = markup.out;
    if (!out.isEmpty() && "{[:,".indexOf(out.charAt(out.length() - 1)) < 0) {
      out.append(',');
    }
  }

  private static final class Stored extends StoredNode {
    private @Nullable String value;

    Stored(Recorder recorder, Frame frame, String name, @Nullable String value) {
      super(recorder, frame, name);
      this.value = value;
    }

    @Override
    public @Nullable String value() {
      return value;
    }
  }
}
