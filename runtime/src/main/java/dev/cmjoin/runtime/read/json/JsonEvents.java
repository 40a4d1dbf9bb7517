package dev.cmjoin.runtime.read.json;

import dev.cmjoin.runtime.format.DocumentWriter;
import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.value.text.ValueReader;
import java.util.List;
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

  /** The value at hand, if it is a scalar. */
  private @Nullable Object scalar;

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
    scalar = value;
    if (JsonNodes.mayBeWrapped(node)) {
      JsonNodes.wrapped(node, ValueReader.textOf(value), isLiteral);
    }
    Frame leaf = recorder.open(node.child(), member);
    if (leaf.state.needsValue) {
      // Unlike in JSON, even what is read as a string may be refused.
      recorder.notePlace(leaf);
      recorder.value(leaf, value);
    }
    if (leaf.state.needsContent || content.isActive()) {
      content.scalar(leaf, node.key, ValueReader.textOf(value), isLiteral);
    }
    recorder.close(leaf);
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
      return scalar == null ? null : ValueReader.textOf(scalar);
    }
  }
}
