package dev.cmjoin.runtime.read.json;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.format.DocumentWriter;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the reader of another format writes into the {@link JsonNodes nodes} that its JSON
 * would make.
 */
public final class JsonEvents implements DocumentWriter {
  private final Recorder recorder;
  private final JsonContent content;
  private final Token token = new Token();
  private final State document;
  private Frame node;
  private int depth;
  private int line;
  private char[] chars = new char[64];

  /** Starts above the documents. */
  public JsonEvents(Recorder recorder) {
    this.recorder = recorder;
    content = new JsonContent(recorder);
    node = recorder.start(token);
    document = node.state;
  }

  @Override
  public void line(long line) {
    this.line = (int) Math.min(line, Integer.MAX_VALUE);
  }

  @Override
  public void startObject() {
    start(JsonToken.START_OBJECT);
  }

  @Override
  public void startArray() {
    start(JsonToken.START_ARRAY);
  }

  private void start(JsonToken kind) {
    if (++depth > recorder.limits().depth()) {
      throw JsonWalker.tooDeep(line, recorder.limits());
    }
    Frame parent = node;
    token.set(kind, kind.asString());
    node = JsonNodes.enter(recorder, parent, kind == JsonToken.START_ARRAY);
    if (JsonNodes.isInMemberArray(node)) {
      write();
    } else {
      open(node, parent.key);
    }
  }

  @Override
  public void name(String name) {
    JsonNodes.member(node, name, node.state.member(name));
    token.set(JsonToken.FIELD_NAME, name);
    write();
  }

  @Override
  public void end() {
    if (--depth < 0) {
      throw new IllegalStateException("no object or array is open");
    }
    JsonToken kind = node.inArray ? JsonToken.END_ARRAY : JsonToken.END_OBJECT;
    token.set(kind, kind.asString());
    write();
    if (!JsonNodes.isInMemberArray(node)) {
      content.close(node);
    }
    node = JsonNodes.leave(recorder, node);
  }

  /** Follows the last document. */
  public void finish() {
    if (depth != 0) {
      throw new IllegalStateException("an object or array is still open");
    }
  }

  @Override
  public void value(@Nullable Object value) {
    State member = node.member;
    if (value == null) {
      JsonNodes.skipNull(recorder, node);
      token.set(JsonToken.VALUE_NULL, "null");
      write();
    } else if (!member.isIdle || content.isActive() || node.isWatched) {
      scalar(value, member);
    }
  }

  private void scalar(Object value, State member) {
    boolean isLiteral = value instanceof Number || value instanceof Boolean;
    String text = text(value, member);
    token.set(
        isLiteral
            ? value instanceof Number ? JsonToken.VALUE_NUMBER_FLOAT : JsonToken.VALUE_TRUE
            : JsonToken.VALUE_STRING,
        text);
    if (JsonNodes.mayBeWrapped(node)) {
      JsonNodes.wrapped(node, text, isLiteral);
    }
    Frame leaf = recorder.open(node.child(), member);
    if (leaf.state.needsValue) {
      if (value instanceof BadValue bad) {
        throw new DataException(
            line, node.key + ": " + Excerpts.quote(text) + " " + bad.problem() + ".");
      }
      chars = chars.length < text.length() ? new char[text.length()] : chars;
      text.getChars(0, text.length(), chars, 0);
      recorder.value(leaf, chars, 0, text.length(), isLiteral);
    }
    open(leaf, node.key);
    content.close(leaf);
    recorder.close(leaf);
  }

  /** A text from which the value comes back exactly. */
  private static String text(Object value, State member) {
    if (value instanceof ZonedDateTime time) {
      boolean local =
          Stream.of(member.recorded)
              .flatMap(step -> step.types().stream())
              .anyMatch(type -> type.equals(ValueType.DATE_TIME) || type.equals(ValueType.DATE));
      return local ? time.toLocalDateTime().toString() : time.toOffsetDateTime().toString();
    }
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }

  private void write() {
    try {
      content.write(token);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void open(Frame opened, String key) {
    try {
      content.open(token, opened, key);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean uses(List<String> path) {
    State state = follow(path);
    return state == null || !state.isIdle;
  }

  @Override
  public boolean usesBelow(List<String> path) {
    State state = follow(path);
    return state == null || !state.isLeaf;
  }

  /** The state at the end of a path, or null if a node on it is needed whole. */
  private @Nullable State follow(List<String> path) {
    State state = document;
    for (int i = 0; !state.needsContent && !state.needsValue; i++) {
      if (i == path.size()) {
        return state;
      }
      state = state.member(path.get(i));
    }
    return null;
  }

  /** The latest event, as the parser that {@link JsonContent} takes its tokens from. */
  private final class Token extends JsonParserDelegate implements Cursor {
    private JsonToken kind = JsonToken.VALUE_NULL;
    private String text = "";

    Token() {
      super(NullNode.instance.traverse());
    }

    void set(JsonToken kind, String text) {
      this.kind = kind;
      this.text = text;
    }

    @Override
    public JsonToken currentToken() {
      return kind;
    }

    @Override
    public String getText() {
      return text;
    }

    @Override
    public String currentName() {
      return text;
    }

    @Override
    public long place() {
      return Cursor.place(line, 0);
    }

    @Override
    public @Nullable String consumeValue() {
      return kind.isScalarValue() ? text : null;
    }
  }
}
