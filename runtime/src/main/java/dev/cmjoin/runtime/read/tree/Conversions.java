package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Rejects;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.value.encode.TextBuffer;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the text of nodes into value ids. Below {@code [last()]} the text waits until the node is
 * known to be reached, since only then may it be an error or enter a dictionary.
 */
final class Conversions {
  /** Longer text is not copied out of its buffer, which keeps a deep chain linear. */
  private static final int LONGEST_COPY = 256;

  private record Waiting(
      StepNodes nodes, int index, Origin origin, int line, TextBuffer text, int from, int to) {}

  private final SourceContext context;
  private final boolean knowsPlaces;
  private final List<Waiting> waiting = new ArrayList<>();
  private final Map<Origin, Rejects> rejects = new LinkedHashMap<>();
  private TextBuffer copies = new TextBuffer();

  Conversions(SourceContext context, boolean knowsPlaces) {
    this.context = context;
    this.knowsPlaces = knowsPlaces;
  }

  void add(StepNodes nodes, Origin origin, Frame frame, char[] text, int offset, int length) {
    ValueBuilder[] builders = nodes.builders;
    int index = nodes.innermost - 1;
    int line = Cursor.line(frame.place);
    if (nodes.step.isTentative() && builders.length > 0) {
      if (copies.size() > 1 << 20) {
        copies = new TextBuffer();
      }
      int from = copies.size();
      copies.append(text, offset, length);
      waiting.add(new Waiting(nodes, index, origin, line, copies, from, copies.size()));
      return;
    }
    for (int type = 0; type < builders.length; type++) {
      int id = builders[type].add(text, offset, length);
      if (id == ValueBuilder.BAD) {
        reject(nodes.step, origin, line, new String(text, offset, length), builders[type]);
      } else {
        nodes.valueIds[type].set(index, id);
      }
    }
  }

  /** Returns whether the slice waits in its buffer. */
  boolean add(StepNodes nodes, Origin origin, Frame frame, TextBuffer text, int from, int to) {
    int line = Cursor.line(frame.place);
    if (!nodes.step.isTentative() || nodes.builders.length == 0) {
      convert(nodes, nodes.innermost - 1, origin, line, text, from, to);
      return false;
    }
    if (to - from > LONGEST_COPY) {
      waiting.add(new Waiting(nodes, nodes.innermost - 1, origin, line, text, from, to));
      return true;
    }
    char[] copy = text.text(from, to).toCharArray();
    add(nodes, origin, frame, copy, 0, copy.length);
    return false;
  }

  /**
   * Converts the waiting text of the nodes that are reached.
   *
   * @param reached by step, the indexes of those nodes
   */
  void convertWaiting(BitSet[] reached) {
    for (Waiting next : waiting) {
      if (reached[next.nodes.step.id()].get(next.index)) {
        convert(next.nodes, next.index, next.origin, next.line, next.text, next.from, next.to);
      }
    }
    waiting.clear();
  }

  private void convert(
      StepNodes nodes, int index, Origin origin, int line, TextBuffer text, int from, int to) {
    for (int type = 0; type < nodes.builders.length; type++) {
      int id = nodes.builders[type].add(text, from, to);
      if (id == ValueBuilder.BAD) {
        // Messages shorten the value anyway, and a deep chain must not be copied at each level.
        reject(
            nodes.step,
            origin,
            line,
            text.text(from, Math.min(to, from + LONGEST_COPY)),
            nodes.builders[type]);
      } else {
        nodes.valueIds[type].set(index, id);
      }
    }
  }

  private void reject(PathStep step, Origin origin, int line, String value, ValueBuilder builder) {
    // A declaration also covers nodes that no query reaches, and those need not convert.
    if (step.role() == PathStep.Role.QUERY) {
      if (!knowsPlaces) {
        throw Scanner.giveUp();
      }
      try {
        rejects
            .computeIfAbsent(origin, key -> context.rejects())
            .add(line, "$" + step, value, builder.problem());
      } catch (DataException e) {
        throw context.error(origin.file(), origin.line(1) - 1, e);
      }
    }
  }

  /** Passes on what a lenient load left out, once the lines of each origin are known. */
  void report() {
    rejects.forEach((origin, found) -> context.report(origin.file(), origin.line(1) - 1, found));
  }
}
