package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.EvidenceExchange;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.node.Fragment;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.NodeTest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.read.path.PathTrie;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.text.Evidence;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** What one load wants of a source. */
public record TreeRequest(
    SourceContext context, PathTrie trie, TextRules rules, List<UniquePath> unique) {
  /** Makes a recorder for a library's parser, which knows the place of each node. */
  public Recorder recorder() {
    return new Recorder(context, trie, rules, true);
  }

  /** Makes a recorder for a {@link Scanner}. */
  public Recorder scanningRecorder() {
    return new Recorder(context, trie, rules, false);
  }

  /** Whether a scanner can read all that is wanted. Only the library knows the line of a text. */
  public boolean allowsScanning() {
    return trie.steps().stream()
        .noneMatch(step -> step.keepsContent() && step.test().kind() == NodeTest.Kind.TEXT);
  }

  /**
   * Joins the fragments of a whole source, in document order, and checks what no single one could.
   */
  public Forest join(List<Fragment> fragments) {
    return join(fragments, EvidenceExchange.NONE);
  }

  /** The same for a part of a source. */
  public Forest join(List<Fragment> fragments, EvidenceExchange exchange) {
    Forest forest = new Forest(context, fragments);
    Map<String, Evidence> own = new HashMap<>();
    forEachValueStep((step, type) -> own.put(key(step, type), forest.evidence(step, type)));
    Map<String, Evidence> whole = exchange.exchange(own);
    BiFunction<PathStep, ValueType<?>, Evidence> evidence =
        (step, type) -> whole.getOrDefault(key(step, type), Evidence.NONE);
    forEachValueStep((step, type) -> settle(forest, step, type, evidence.apply(step, type)));
    unique.forEach(path -> path.check(context, forest, evidence));
    forest.reportRejects();
    return forest;
  }

  private void settle(Forest forest, PathStep step, ValueType<?> type, Evidence evidence) {
    String fault = forest.fault(step, type, evidence);
    if (fault != null) {
      throw context.error("$" + step, 0, fault, null);
    }
    forest.settle(step, type, evidence);
  }

  private void forEachValueStep(BiConsumer<PathStep, ValueType<?>> action) {
    for (PathStep step : trie.steps()) {
      if (step.role() == PathStep.Role.QUERY) {
        step.types().forEach(type -> action.accept(step, type));
      }
    }
  }

  private static String key(PathStep step, ValueType<?> type) {
    return step + " as " + type;
  }
}
