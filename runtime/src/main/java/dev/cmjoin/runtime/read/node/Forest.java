package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.IntList;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.cut.SharedNode;
import dev.cmjoin.runtime.read.path.NodeName;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.PathTrie;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.text.Evidence;
import dev.cmjoin.runtime.value.text.ValueReader;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was kept of all the documents of a source: its fragments, joined in order. */
public final class Forest {
  private final List<Fragment> fragments;

  public Forest(SourceContext context, List<Fragment> fragments) {
    this.fragments = fragments;
    int limit = context.limits().nodes();
    if (fragments.stream().mapToLong(Fragment::nodes).sum() > limit) {
      throw context.error("all documents together", 0, Recorder.tooManyNodes(0, limit));
    }
    List<SharedNode> open = List.of();
    for (Fragment fragment : fragments) {
      if (!SharedNode.follow(open, fragment.inherited())) {
        throw context.error("a cut", 0, DataException.leftToLibrary());
      }
      open = fragment.leftOpen();
    }
  }

  /** The number of runs in which the source was read. */
  public int fragmentCount() {
    return fragments.size();
  }

  /** The number of nodes that a step reaches. */
  public int size(PathStep step) {
    return nodesOf(step).mapToInt(nodes -> nodes.size).sum();
  }

  /** By position, the position in the parent step; all 0 for the documents. */
  public int[] parents(PathStep step) {
    return join(step, nodes -> nodes.parents, Objects.requireNonNullElse(step.parent(), step));
  }

  /** By position in a fork, the nearest proper ancestor in the same step, or 0. */
  public int[] enclosing(PathStep step) {
    return join(step, nodes -> nodes.enclosing, step);
  }

  /** By position, the node's number in document order. */
  public int[] ordinals(PathStep step) {
    int[] joined = new int[size(step) + 1];
    int position = 1;
    int before = 0;
    for (Fragment fragment : fragments) {
      IntList ordinals = fragment.steps().get(step.id()).ordinals;
      position = append(ordinals, before, new int[0], joined, position);
      before += fragment.ordinals();
    }
    return joined;
  }

  /** One more than the largest ordinal. */
  public int ordinalLimit() {
    return 1 + fragments.stream().mapToInt(Fragment::ordinals).sum();
  }

  /** The values of a step, as one of its types. */
  public List<Chunk> values(PathStep step, ValueType<?> type) {
    int index = step.types().indexOf(type);
    return nodesOf(step)
        .map(nodes -> nodes.valueIds[index].asChunk(nodes.readers[index].values()))
        .toList();
  }

  /** A property that a step keeps, as values of this type. */
  public List<Chunk> property(PathStep step, PathStep.Property property, ValueType<?> type) {
    return nodesOf(step)
        .map(nodes -> Objects.requireNonNull(nodes.properties).values(property, type))
        .toList();
  }

  /** What the values of a step, as one of its types, show of their spelling. */
  public Evidence evidence(PathStep step, ValueType<?> type) {
    return fragments.stream()
        .map(part -> part.conversions().evidence(reader(part, step, type)))
        .reduce(Evidence.NONE, Evidence::and);
  }

  /** Why those values cannot be read, given this evidence; null if they can. */
  public @Nullable String fault(PathStep step, ValueType<?> type, Evidence evidence) {
    return fragments.isEmpty() ? null : reader(fragments.get(0), step, type).fault(evidence);
  }

  /** Converts those of them that had to wait for the evidence. */
  public void settle(PathStep step, ValueType<?> type, Evidence evidence) {
    fragments.forEach(
        part ->
            part.conversions()
                .settle(part.steps().get(step.id()), step.types().indexOf(type), evidence));
  }

  private static ValueReader reader(Fragment fragment, PathStep step, ValueType<?> type) {
    return fragment.steps().get(step.id()).readers[step.types().indexOf(type)];
  }

  /** Warns of nodes that a query may not mean to match, or to miss. */
  public void warn(SourceContext context, PathTrie trie) {
    NamespaceClashes.report(context, fragments.stream().map(Fragment::clashes).toList());
    for (PathStep step : trie.steps()) {
      ValuelessNodes.report(context, nodesOf(step).map(nodes -> nodes.valueless).toList());
    }
  }

  /** The nodes of a step that keeps content, in order. */
  public List<Node> stored(PathStep step) {
    return nodesOf(step).<Node>flatMap(nodes -> nodes.stored.stream()).toList();
  }

  /** Where a node on a {@code @Unique} path stands. */
  public String place(PathStep step, int position) {
    int index = position - 1;
    for (StepNodes nodes : nodesOf(step).toList()) {
      if (index < nodes.size) {
        return nodes.places == null ? "" : nodes.places.describe(index);
      }
      index -= nodes.size;
    }
    throw new IndexOutOfBoundsException(position);
  }

  /** The names that were met where a step could have matched. */
  public Stream<NodeName> namesOfferedTo(PathStep step) {
    return fragments.stream().flatMap(part -> part.automaton().namesOfferedTo(step).stream());
  }

  private Stream<StepNodes> nodesOf(PathStep step) {
    return fragments.stream().map(fragment -> fragment.steps().get(step.id()));
  }

  /** Joins lists of positions in a target step. */
  private int[] join(PathStep step, Function<StepNodes, IntList> list, PathStep target) {
    int[] joined = new int[size(step) + 1];
    int position = 1;
    int before = 0;
    int[] inherited = {};
    for (Fragment fragment : fragments) {
      IntList items = list.apply(fragment.steps().get(step.id()));
      position = append(items, before, inherited, joined, position);
      StepNodes targets = fragment.steps().get(target.id());
      IntList open = targets.openNodes();
      int[] leftOpen = new int[open.size()];
      append(open, before, inherited, leftOpen, 0);
      inherited = leftOpen;
      before += targets.size;
    }
    return joined;
  }

  /** Copies numbers that count from the start of a fragment, and returns the next free index. */
  private static int append(IntList items, int before, int[] inherited, int[] to, int first) {
    for (int i = 0; i < items.size(); i++) {
      int item = items.get(i);
      to[first + i] = item > 0 ? before + item : item == 0 ? 0 : inherited[-item - 1];
    }
    return first + items.size();
  }

  /** Passes on the values that a lenient load has treated as missing. */
  public void reportRejects() {
    fragments.forEach(fragment -> fragment.conversions().report());
  }
}
