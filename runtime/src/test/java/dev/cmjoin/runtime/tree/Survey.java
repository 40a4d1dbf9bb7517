package dev.cmjoin.runtime.tree;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tables;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.load.TreeStore;
import dev.cmjoin.runtime.value.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** All that a load yields for some paths, in a form that can be compared. */
final class Survey {
  private final Load load;
  private final List<Supplier<Object>> findings = new ArrayList<>();

  /** What was found, or else the error. */
  record Outcome(List<Object> found, String error) {
    boolean isRefused() {
      return !error.isEmpty();
    }
  }

  private Survey(Load load) {
    this.load = load;
  }

  static Outcome of(Tree tree, Options options, Consumer<Survey> query) {
    Survey survey = new Survey(new Load(tree, options));
    query.accept(survey);
    try {
      survey.load.run();
    } catch (CmjoinException refused) {
      return new Outcome(List.of(), refused.getMessage());
    }
    survey.findings.add(() -> survey.load.warnings);
    return new Outcome(survey.findings.stream().map(Supplier::get).toList(), "");
  }

  Survey declare(Consumer<TreeStore> declarations) {
    load.declare(declarations);
    return this;
  }

  Survey values(String path) {
    return values(path, ValueType.STRING);
  }

  Survey values(String path, ValueType<?> type) {
    return decode(load.column(step(path), type));
  }

  Survey names(String path) {
    return decode(step(path).names(load.domain(ValueType.STRING)));
  }

  Survey positions(String path) {
    return decode(step(path).siblingPositions(load.domain(ValueType.INT)));
  }

  Survey ordinals(String path) {
    IdColumn ordinals = step(path).ordinals();
    findings.add(() -> Arrays.toString(ordinals.ids()));
    return this;
  }

  Survey nodes(String path) {
    Step step = step(path).keepContent();
    findings.add(
        () ->
            IntStream.rangeClosed(1, step.size())
                .mapToObj(step::node)
                .map(node -> Arrays.asList(node.toString(), node.value(), node.content()))
                .toList());
    return this;
  }

  private Survey decode(IdColumn column) {
    findings.add(() -> Tables.decode(column));
    return this;
  }

  /** Also takes the shape of each step on the way. */
  private Step step(String path) {
    for (Step step : load.steps(path)) {
      findings.add(() -> Arrays.toString(step.parents()) + Arrays.toString(step.enclosing()));
    }
    return load.step(path);
  }
}
