package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.State;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node that is open. There is one frame per depth, used again for each node at that depth. */
public final class Frame {
  /** The steps that the node matches. */
  public State state;

  /**
   * The name of the JSON member whose value or items come next. In XML, the local name of the
   * latest child element whose properties are needed.
   */
  public String key = "";

  /** The state of that member. */
  public State member;

  /** Whether the JSON parser is in an array whose items are this node's children. */
  public boolean inArray;

  /** Whether the node is itself an array, which JSON has only directly inside another. */
  public boolean isArray;

  /**
   * Whether the node is a JSON object or array whose value is wanted, so that its members are
   * noted.
   */
  public boolean isWatched;

  /** Whether the node is an element that {@code xsi:nil} leaves without a value. */
  public boolean isNil;

  final int depth;

  /** Tells apart the nodes that have had this frame. */
  long serial;

  long place;
  @Nullable StoredNode stored;

  private final @Nullable Frame parent;
  private @Nullable Frame child;
  private @Nullable Frame ownText;
  private @Nullable ObjectMembers members;

  /** By step, a note on the children so far, and the {@link #serial} of the node that it is on. */
  private long[] notes = {};

  Frame(@Nullable Frame parent, State state) {
    this.parent = parent;
    this.state = state;
    this.member = state;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  /** The frame of the node's parent. */
  public Frame parent() {
    return Objects.requireNonNull(parent);
  }

  /** What is kept of a node whose state needs its content. */
  public StoredNode stored() {
    return Objects.requireNonNull(stored);
  }

  /** The frame for the next child. */
  public Frame child() {
    if (child == null) {
      child = new Frame(this, state);
    }
    return child;
  }

  /** The frame for the element's own text, which stays open beside the other children. */
  public Frame ownText() {
    if (ownText == null) {
      ownText = new Frame(this, state);
    }
    return ownText;
  }

  /** What has been noted of a node that {@link #isWatched}. */
  public ObjectMembers members() {
    if (members == null) {
      members = new ObjectMembers();
    }
    return members;
  }

  void reuse(State state) {
    serial++;
    isNil = false;
    this.state = state;
  }

  /** What was last noted about this node's children for a step, or 0. */
  long note(PathStep step) {
    int at = 2 * step.id();
    return at < notes.length && notes[at + 1] == serial ? notes[at] : 0;
  }

  void note(PathStep step, long note) {
    int at = 2 * step.id();
    if (at >= notes.length) {
      notes = Arrays.copyOf(notes, at + 2);
    }
    notes[at] = note;
    notes[at + 1] = serial;
  }
}
