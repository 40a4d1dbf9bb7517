package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.IntList;
import dev.cmjoin.runtime.read.QueuedValues;
import dev.cmjoin.runtime.read.path.NodeTest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.property.NodeProperties;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import dev.cmjoin.runtime.value.text.ValueReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes of one step in one fragment. Lists are indexed by position less one. */
final class StepNodes {
  final PathStep step;
  final IntList parents = new IntList();
  final IntList enclosing = new IntList();
  final IntList ordinals = new IntList();
  final List<StoredNode> stored = new ArrayList<>();

  /** Where each node stands, for the last step of a {@code @Unique} path, if the parser knows. */
  final @Nullable Places places;

  /** For each of the step's types. */
  final ValueReader[] readers;

  final IntList[] valueIds;

  /** The nodes of a {@code [last()]} step that got a later sibling. */
  final BitSet overtaken = new BitSet();

  final ValuelessNodes valueless;

  /** Null unless a query asks for some. */
  final @Nullable NodeProperties properties;

  int size;

  /** The position of the innermost open node, or 0. */
  int innermost;

  private final @Nullable StepNodes above;
  private final IntList outer = new IntList();
  private final boolean fork;
  private final boolean last;
  private @Nullable QueuedValues queue;

  StepNodes(
      PathStep step, @Nullable StepNodes above, Conversions conversions, boolean knowsPlaces) {
    this.step = step;
    this.above = above;
    boolean unique = step.role() == PathStep.Role.UNIQUE && !step.types().isEmpty();
    places = unique && knowsPlaces ? new Places() : null;
    properties = step.keepsProperties() ? new NodeProperties(step) : null;
    fork = step.isFork();
    last = step.test().position() == NodeTest.LAST;
    readers =
        step.types().stream()
            .map(type -> conversions.reader(step, type))
            .toArray(ValueReader[]::new);
    valueless = new ValuelessNodes(step);
    valueIds = step.types().stream().map(type -> new IntList()).toArray(IntList[]::new);
  }

  /** Adds a node, before the parent step has added the same one. */
  void open(Frame frame, int ordinal, Origin origin) {
    convertQueued();
    if (above != null) {
      parents.add(above.innermost);
    }
    if (fork) {
      // Own text stays open while the element's other children go by, but holds none of them.
      enclosing.add(step.test().kind() == NodeTest.Kind.TEXT ? 0 : innermost);
    }
    if (step.keepsOrdinals()) {
      ordinals.add(ordinal);
    }
    for (IntList ids : valueIds) {
      ids.add(0);
    }
    if (places != null) {
      places.add(origin, frame.place);
    }
    if (properties != null) {
      properties.add(frame.parent().key, origin.documents());
    }
    outer.add(innermost);
    innermost = ++size;
    if (last) {
      overtake(frame.parent());
      frame.parent().note(step, size);
    }
  }

  /**
   * Notes that a later sibling, or a null in its place, has come after a parent's children so far.
   */
  void overtake(Frame parent) {
    int previous = last ? (int) parent.note(step) : 0;
    if (previous > 0) {
      overtaken.set(previous - 1);
    }
  }

  /** Adds a node that is over at once, for a scanner. */
  void addLeaf(char[] text, int from, int to, boolean isLiteral) {
    convertQueued();
    for (int type = 0; type < readers.length; type++) {
      int id =
          isLiteral ? readers[type].addLiteral(text, from, to) : readers[type].add(text, from, to);
      if (id == ValueBuilder.BAD && step.role() == PathStep.Role.QUERY) {
        throw DataException.leftToLibrary();
      }
      valueIds[type].add(Math.max(id, 0));
    }
    countLeaf();
  }

  /** The same for a value that can be {@link QueuedValues queued}. */
  void addLeaf(byte[] ascii, int from, int to, boolean isLiteral) {
    if (queue == null) {
      queue = new QueuedValues(readers, valueIds, step.role() == PathStep.Role.QUERY);
    }
    queue.add(ascii, from, to, isLiteral);
    countLeaf();
  }

  private void countLeaf() {
    if (above != null) {
      parents.add(above.innermost);
    }
    if (fork) {
      enclosing.add(innermost);
    }
    size++;
  }

  /** Comes before any other value is converted, which keeps the values in order. */
  void convertQueued() {
    if (queue != null) {
      queue.convert();
    }
  }

  /** Frees what only reading needs. */
  void finish() {
    convertQueued();
    queue = null;
  }

  /** Opens a node that belongs to an earlier fragment. */
  void inherit() {
    outer.add(innermost--);
  }

  /** The positions of the open nodes, the outermost first. */
  IntList openNodes() {
    IntList open = new IntList();
    for (int depth = 1; depth <= outer.size(); depth++) {
      open.add(depth < outer.size() ? outer.get(depth) : innermost);
    }
    return open;
  }

  void close() {
    innermost = outer.pop();
  }
}
