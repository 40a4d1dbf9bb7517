package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.format.DocumentWriter;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.IntList;
import dev.cmjoin.runtime.read.Rejects;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.TextBuffer;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import dev.cmjoin.runtime.value.text.Evidence;
import dev.cmjoin.runtime.value.text.ValueReader;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the text or typed values of nodes into value ids. Below {@code [last()]} a value waits
 * until the node is known to be reached, since only then may it be an error or enter a dictionary.
 */
final class Conversions {
  /** Longer text is not copied out of its buffer, which keeps a deep chain linear. */
  private static final int LONGEST_COPY = 256;

  private record Waiting(StepNodes nodes, int index, Origin origin, int line, Object value) {}

  /** The value of a node that waits as text. */
  private record Slice(boolean isLiteral, TextBuffer text, int from, int to) {}

  private final SourceContext context;
  private final TextRules rules;
  private final boolean knowsPlaces;
  private final List<Waiting> waiting = new ArrayList<>();
  private final Map<Origin, Rejects> rejects = new LinkedHashMap<>();
  private TextBuffer copies = new TextBuffer();

  /** Those of the values whose places a reader has asked for. */
  private final List<Origin> markedOrigins = new ArrayList<>();

  // Where the value at hand stands.
  private Origin origin;
  private int line;

  Conversions(SourceContext context, TextRules rules, Origin origin, boolean knowsPlaces) {
    this.context = context;
    this.rules = rules;
    this.origin = origin;
    this.knowsPlaces = knowsPlaces;
  }

  ValueReader reader(PathStep step, ValueType<?> type) {
    // A declaration also covers nodes that no query reaches, and those need not convert.
    return new ValueReader(
        type, rules, context.isLenient() || step.role() != PathStep.Role.QUERY, this::mark);
  }

  /** Says where the next values come from. */
  void enter(Origin next) {
    origin = next;
  }

  /** The place of the value at hand: the index of its origin, and its line. */
  private long mark() {
    if (markedOrigins.isEmpty() || !markedOrigins.get(markedOrigins.size() - 1).equals(origin)) {
      markedOrigins.add(origin);
    }
    return (long) (markedOrigins.size() - 1) << Integer.SIZE | (knowsPlaces ? line : 0);
  }

  private Origin originOf(long mark) {
    return markedOrigins.get((int) (mark >>> Integer.SIZE));
  }

  void add(StepNodes nodes, Frame frame, char[] text, int offset, int length, boolean isLiteral) {
    line = Cursor.line(frame.place);
    if (nodes.step.isTentative() && nodes.readers.length > 0) {
      if (copies.size() > 1 << 20) {
        copies = new TextBuffer();
      }
      int from = copies.size();
      copies.append(text, offset, length);
      await(nodes, new Slice(isLiteral, copies, from, copies.size()));
    } else {
      convert(nodes, nodes.innermost - 1, text, offset, offset + length, isLiteral);
    }
  }

  /** Returns whether the slice waits in its buffer. */
  boolean add(StepNodes nodes, Frame frame, TextBuffer text, int from, int to) {
    line = Cursor.line(frame.place);
    if (!nodes.step.isTentative() || nodes.readers.length == 0) {
      convert(nodes, nodes.innermost - 1, text, from, to);
      return false;
    }
    if (to - from > LONGEST_COPY) {
      await(nodes, new Slice(false, text, from, to));
      return true;
    }
    char[] copy = text.text(from, to).toCharArray();
    add(nodes, frame, copy, 0, copy.length, false);
    return false;
  }

  /** Takes a value as {@link DocumentWriter#value} does. */
  void add(StepNodes nodes, Frame frame, Object value) {
    line = Cursor.line(frame.place);
    if (nodes.step.isTentative() && nodes.readers.length > 0) {
      await(nodes, value);
    } else {
      convert(nodes, nodes.innermost - 1, value);
    }
  }

  private void await(StepNodes nodes, Object value) {
    waiting.add(new Waiting(nodes, nodes.innermost - 1, origin, line, value));
  }

  /**
   * Converts the waiting values of the nodes that are reached.
   *
   * @param reached by step, the indexes of those nodes
   */
  void convertWaiting(BitSet[] reached) {
    for (Waiting next : waiting) {
      if (reached[next.nodes.step.id()].get(next.index)) {
        origin = next.origin;
        line = next.line;
        if (!(next.value instanceof Slice slice)) {
          convert(next.nodes, next.index, next.value);
        } else if (slice.isLiteral) {
          char[] text = slice.text.text(slice.from, slice.to).toCharArray();
          convert(next.nodes, next.index, text, 0, text.length, true);
        } else {
          convert(next.nodes, next.index, slice.text, slice.from, slice.to);
        }
      }
    }
    waiting.clear();
  }

  private void convert(
      StepNodes nodes, int index, char[] text, int from, int to, boolean isLiteral) {
    for (int type = 0; type < nodes.readers.length; type++) {
      ValueReader reader = nodes.readers[type];
      int id = isLiteral ? reader.addLiteral(text, from, to) : reader.add(text, from, to);
      if (id == ValueBuilder.BAD) {
        reject(nodes.step, reader, new String(text, from, to - from));
      } else {
        nodes.valueIds[type].set(index, id);
      }
    }
  }

  private void convert(StepNodes nodes, int index, TextBuffer text, int from, int to) {
    for (int type = 0; type < nodes.readers.length; type++) {
      int id = nodes.readers[type].add(text, from, to);
      if (id == ValueBuilder.BAD) {
        // Messages shorten the value anyway, and a deep chain must not be copied at each level.
        reject(nodes.step, nodes.readers[type], text.text(from, Math.min(to, from + LONGEST_COPY)));
      } else {
        nodes.valueIds[type].set(index, id);
      }
    }
  }

  private void convert(StepNodes nodes, int index, Object value) {
    for (int type = 0; type < nodes.readers.length; type++) {
      ValueReader reader = nodes.readers[type];
      if (reader.standsForNull(value)) {
        continue;
      }
      if (value instanceof BadValue bad) {
        reject(nodes.step, origin, line, bad.text(), bad.problem());
        continue;
      }
      int id = reader.addValue(value);
      if (id == ValueBuilder.BAD) {
        reject(nodes.step, reader, ValueReader.textOf(value));
      } else {
        nodes.valueIds[type].set(index, id);
      }
    }
  }

  Evidence evidence(ValueReader reader) {
    return reader.evidence(mark -> "in " + originOf(mark).describeLine((int) mark));
  }

  /** Converts the values of a step that had to wait for the evidence of all its nodes. */
  void settle(StepNodes nodes, int type, Evidence evidence) {
    BitSet refused =
        nodes.readers[type].settle(
            evidence,
            (mark, value, problem) ->
                reject(nodes.step, originOf(mark), (int) mark, value, problem));
    IntList ids = nodes.valueIds[type];
    for (int index = 0; !refused.isEmpty() && index < ids.size(); index++) {
      ids.set(index, refused.get(ids.get(index)) ? 0 : ids.get(index));
    }
  }

  private void reject(PathStep step, ValueReader reader, String value) {
    reject(step, origin, line, value, reader.problem(value));
  }

  private void reject(PathStep step, Origin at, int atLine, String value, String problem) {
    if (step.role() == PathStep.Role.QUERY) {
      try {
        if (!knowsPlaces) {
          throw DataException.leftToLibrary();
        }
        rejects
            .computeIfAbsent(at, key -> context.rejects())
            .add(atLine, "$" + step, value, problem);
      } catch (DataException e) {
        throw context.error(at.file(), at.line(1) - 1, e);
      }
    }
  }

  /** Passes on what a lenient load left out, once the lines of each origin are known. */
  void report() {
    rejects.forEach((at, found) -> context.report(at.file(), at.line(1) - 1, found));
  }
}
