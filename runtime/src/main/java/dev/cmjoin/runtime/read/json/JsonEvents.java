package dev.cmjoin.runtime.read.json;

import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.format.DocumentWriter;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.text.Excerpts;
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

  private final State document;
  private Frame node;
  private int depth;
  private int line;

  /** The text of the scalar at hand, if it is one. */
  private @Nullable String scalar;

  private char[] chars = new char[64];

  /** Starts above the documents. */
  public JsonEvents(Recorder recorder) {
    this.recorder = recorder;
    content = new JsonContent(recorder);
    node = recorder.start(new Latest());
    document = node.state;
  }

  @Override
  public void line(long line) {
    this.line = (int) Math.min(line, Integer.MAX_VALUE);
  }

  @Override
  public void startObject() {
    start(false);
  }

  @Override
  public void startArray() {
    start(true);
  }

  private void start(boolean isArray) {
    if (++depth > recorder.limits().depth()) {
      throw JsonWalker.tooDeep(line, recorder.limits());
    }
    Frame parent = node;
    scalar = null;
    node = JsonNodes.enter(recorder, parent, isArray);
    content.enter(node, parent.key, isArray);
  }

  @Override
  public void name(String name) {
    JsonNodes.member(node, name, node.state.member(name));
    content.writeKey(name);
  }

  @Override
  public void end() {
    if (--depth < 0) {
      throw new IllegalStateException("no object or array is open");
    }
    content.leave(node);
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
      content.writeNull();
    } else if (!member.isIdle || content.isActive() || node.isWatched) {
      scalar(value, member);
    }
  }

  private void scalar(Object value, State member) {
    boolean isLiteral = value instanceof Number || value instanceof Boolean;
    String text = text(value, member);
    scalar = text;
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
    content.scalar(leaf, node.key, text, isLiteral);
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

  /** The latest event. */
  private final class Latest implements Cursor {
    @Override
    public long place() {
      return Cursor.place(line, 0);
    }

    @Override
    public @Nullable String consumeValue() {
      return scalar;
    }
  }
}
