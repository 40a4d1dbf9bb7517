package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.QueuedValues;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.cut.SharedNode;
import dev.cmjoin.runtime.read.path.Automaton;
import dev.cmjoin.runtime.read.path.NodeTest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.PathTrie;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.value.encode.TextBuffer;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what the declared paths need of the nodes that a parser walks through. One thread fills one
 * recorder with a run of documents, of which the first and the last may be cut.
 */
public final class Recorder {
  private final SourceContext context;
  private final Automaton automaton;
  private final StepNodes[] steps;
  private final ShapeChecks checks;
  private final NamespaceClashes clashes;
  private final Conversions conversions;
  private final Frame root;
  private final int nodeLimit;
  private final int lengthLimit;
  private final List<SharedNode> inherited = new ArrayList<>();
  private final List<SharedNode> leftOpen = new ArrayList<>();

  /** So many of the inherited nodes are still open. */
  private int openInherited;

  private Origin origin;
  private @Nullable Cursor cursor;
  private int nodes;
  private int ordinals;

  /** Makes a recorder; one for a scanner does not know the places of nodes. */
  public Recorder(SourceContext context, PathTrie trie, TextRules rules, boolean knowsPlaces) {
    this.context = context;
    origin = new Origin(context.source(), "");
    conversions = new Conversions(context, rules, origin, knowsPlaces);
    automaton = new Automaton(trie);
    steps = new StepNodes[trie.steps().size()];
    for (PathStep step : trie.steps()) {
      PathStep parent = step.parent();
      steps[step.id()] =
          new StepNodes(step, parent == null ? null : steps[parent.id()], conversions, knowsPlaces);
    }
    checks = new ShapeChecks(steps.length);
    clashes = new NamespaceClashes(steps.length);
    root = new Frame(null, automaton.start());
    nodeLimit = context.limits().nodes();
    lengthLimit = context.limits().valueLength();
  }

  /** The limits that the parser has to hold to. */
  public Limits limits() {
    return context.limits();
  }

  /** The most ranges into which one file is cut. */
  public int mostRanges() {
    return context.parallelism() + 1;
  }

  /** Whether a query returns nodes. */
  public boolean keepsContent() {
    return Arrays.stream(steps).anyMatch(nodes -> nodes.step.keepsContent());
  }

  /** Reads one file, range or row, and names it in any error. */
  public void read(String file, Reading reading) {
    read(file, 0, reading);
  }

  /** Reads a piece of a file, whose lines count on from those before it. */
  public void read(String file, long linesBefore, Reading reading) {
    origin = new Origin(context.source(), file);
    origin.startAfter(linesBefore);
    conversions.enter(origin);
    try {
      reading.run();
      for (StepNodes nodes : steps) {
        nodes.convertQueued();
      }
    } catch (DataException e) {
      throw context.error(file, linesBefore, e);
    } catch (IOException e) {
      throw context.error(file, 0, SourceContext.describe(e) + ".", e);
    }
  }

  /** Feeds the recorder. */
  public interface Reading {
    void run() throws IOException;
  }

  public Origin origin() {
    return origin;
  }

  /** Returns the frame above the documents. Its state is the one to open each of them with. */
  public Frame start(Cursor parser) {
    cursor = parser;
    root.inArray = false;
    return root;
  }

  /** Opens a node in a frame of its parent. The frame's state says what else is needed of it. */
  public Frame open(Frame frame, State byName) {
    if (byName.needsProperties) {
      countSibling(frame.parent(), byName);
    }
    State state = byName.numbered.length == 0 ? byName : atPosition(frame.parent(), byName);
    frame.reuse(state);
    if (state.needsPlace) {
      frame.place = cursor().place();
      for (PathStep step : state.checked) {
        checks.open(step, frame, cursor());
      }
    }
    if (state.recorded.length > 0) {
      countNode();
      int ordinal = state.needsOrdinal ? ++ordinals : 0;
      for (PathStep step : state.recorded) {
        steps[step.id()].open(frame, ordinal, origin);
      }
    }
    return frame;
  }

  /** Opens an XML element, which has this name and namespace. */
  public Frame openElement(Frame parent, State byName, String prefix, String local, String uri) {
    if (byName.needsProperties) {
      parent.key = local;
    }
    noteNamespace(parent, byName, prefix, uri);
    return open(parent.child(), byName);
  }

  /** Comes before an XML element is recorded as a leaf. */
  public void noteNamespace(Frame parent, State byName, String prefix, String uri) {
    for (PathStep step : byName.inAnyNamespace) {
      clashes.note(step, parent, prefix, uri, origin);
    }
  }

  /** Opens a node again that the range before has recorded and left open. */
  public Frame inherit(Frame parent, State state, String identity) {
    if (!state.allowsCut) {
      throw DataException.leftToLibrary();
    }
    Frame frame = parent.child();
    frame.reuse(state);
    for (PathStep step : state.checked) {
      checks.inherit(step);
    }
    for (PathStep step : state.recorded) {
      steps[step.id()].inherit();
    }
    inherited.add(new SharedNode(identity));
    openInherited++;
    return frame;
  }

  /** Comes before an inherited node is closed. */
  public void leaveInherited(Frame frame) {
    describe(frame, inherited.get(--openInherited));
  }

  /** Stops at a cut, given the identity of each open node from the document down. */
  public void suspend(Frame innermost, List<String> identities) {
    Frame frame = innermost;
    for (int i = identities.size() - 1; i >= 0; i--) {
      SharedNode node = i < openInherited ? inherited.get(i) : new SharedNode(identities.get(i));
      describe(frame, node);
      leftOpen.add(0, node);
      frame = frame.parent();
    }
  }

  private void describe(Frame frame, SharedNode node) {
    for (StepNodes nodes : steps) {
      if (frame.note(nodes.step) != 0) {
        node.count(nodes.step);
      }
      clashes.describe(nodes.step, frame, node);
    }
  }

  /** Counts a position among a parent's children that no node takes, as for a null in an array. */
  public void skipPosition(Frame parent, State byName) {
    countSibling(parent, byName);
    for (PathStep step : atPosition(parent, byName).recorded) {
      steps[step.id()].overtake(parent);
    }
  }

  private void countSibling(Frame parent, State byName) {
    for (PathStep step : byName.counted) {
      Objects.requireNonNull(steps[step.id()].properties)
          .count(parent.depth, parent.serial, parent.key, origin.documents());
      if (step.test().position() == NodeTest.EVERY) {
        // The others leave notes of their own, which show that a cut has parted the siblings.
        parent.note(step, 1);
      }
    }
  }

  private static State atPosition(Frame parent, State byName) {
    State state = byName;
    for (PathStep step : byName.numbered) {
      long position = parent.note(step) + 1;
      parent.note(step, position);
      if (position != step.test().position()) {
        state = state.without(step);
      }
    }
    return state;
  }

  /** Records, for a fast scanner, a node that has a value and nothing below it. */
  public void leaf(
      Frame parent, State state, char[] text, int offset, int length, boolean isLiteral) {
    if (!state.isOrderless) {
      Frame frame = open(parent.child(), state);
      if (frame.state.needsValue) {
        value(frame, text, offset, length, isLiteral);
      }
      close(frame);
      return;
    }
    // Most nodes of most loads come this way, which never opens them.
    passLeaf(parent, state);
    for (PathStep step : state.recorded) {
      steps[step.id()].addLeaf(text, offset, offset + length, isLiteral);
    }
  }

  /** Whether a node can be recorded from its bytes, if they are ASCII. */
  public static boolean takesBytes(State state, int length) {
    return state.isOrderless && !state.needsContent && length > 0 && length <= QueuedValues.LONGEST;
  }

  /** Records a leaf for which {@link #takesBytes} holds. */
  public void leaf(Frame parent, State state, byte[] ascii, int from, int to, boolean isLiteral) {
    passLeaf(parent, state);
    for (PathStep step : state.recorded) {
      steps[step.id()].addLeaf(ascii, from, to, isLiteral);
    }
  }

  private void passLeaf(Frame parent, State state) {
    for (PathStep step : state.checked) {
      checks.pass(step, parent);
    }
    if (state.recorded.length > 0) {
      countNode();
    }
  }

  private void countNode() {
    if (nodes++ == nodeLimit) {
      throw tooManyNodes(Cursor.line(cursor().place()), nodeLimit);
    }
  }

  /** Notes where the node that was just opened stands, even if its state does not ask for that. */
  public void notePlace(Frame frame) {
    frame.place = cursor().place();
  }

  /** Notes that the innermost open node is a JSON object or array, where a value is wanted. */
  public void noValue(Frame frame) {
    for (PathStep step : frame.state.recorded) {
      StepNodes nodes = steps[step.id()];
      nodes.valueless.add(nodes.innermost - 1, origin, frame);
    }
  }

  /**
   * Gives the innermost open node its value. A literal is a JSON number, which no locale affects.
   */
  public void value(Frame frame, char[] text, int offset, int length, boolean isLiteral) {
    checkLength(length);
    for (PathStep step : frame.state.recorded) {
      steps[step.id()].convertQueued();
      conversions.add(steps[step.id()], frame, text, offset, length, isLiteral);
    }
  }

  /** Gives the innermost open node a value of a format that has types. */
  public void value(Frame frame, Object value) {
    if (value instanceof String text) {
      checkLength(text.length());
    }
    for (PathStep step : frame.state.recorded) {
      conversions.add(steps[step.id()], frame, value);
    }
  }

  /**
   * Gives the innermost open node a slice of the text that it shares with those around it.
   *
   * @return whether the buffer is still needed, and must not be cleared
   */
  public boolean value(Frame frame, TextBuffer text, int from, int to) {
    boolean needed = false;
    for (PathStep step : frame.state.recorded) {
      needed |= conversions.add(steps[step.id()], frame, text, from, to);
    }
    return needed || text.isShared();
  }

  /** Gives the node that was just opened its content. */
  public void store(Frame frame, StoredNode node) {
    frame.stored = node;
    for (PathStep step : frame.state.recorded) {
      if (step.keepsContent()) {
        steps[step.id()].stored.add(node);
      }
    }
  }

  /** Closes a node and returns its parent. */
  public Frame close(Frame frame) {
    for (PathStep step : frame.state.recorded) {
      steps[step.id()].close();
    }
    for (PathStep step : frame.state.checked) {
      checks.close(step);
    }
    return frame.parent();
  }

  /** Refuses a value or content that has grown too long. */
  public void checkLength(long length) {
    if (length > lengthLimit) {
      int line = Cursor.line(cursor().place());
      throw DataException.limit(line, "a node's text", "valueLength", lengthLimit);
    }
  }

  static DataException tooManyNodes(int line, int limit) {
    return DataException.limit(line, "the number of nodes", "nodes", limit);
  }

  private Cursor cursor() {
    return Objects.requireNonNull(cursor);
  }

  /** Settles what had to wait for the end of the documents. */
  public Fragment finish() {
    for (StepNodes nodes : steps) {
      nodes.finish();
    }
    LastPositions.settle(steps, conversions);
    return new Fragment(
        List.of(steps), nodes, ordinals, automaton, conversions, clashes, inherited, leftOpen);
  }
}
