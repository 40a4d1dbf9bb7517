package dev.cmjoin.cli.query;

import dev.cmjoin.cli.console.Remedies;
import dev.cmjoin.processor.logical.PatternStep;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Span;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts a caret under each step of which the runtime warns that it matches nothing. */
final class StepCarets {
  private static final String UNMATCHED = ": the last step of each of these paths matches nothing:";

  /** By the runtime's spelling of their paths. */
  private final Map<String, PatternStep> steps = new LinkedHashMap<>();

  private final String text;

  StepCarets(LogicalProgram program, String text) {
    this.text = text;
    program
        .rules()
        .flatMap(rule -> rule.body().withNested())
        .flatMap(scope -> scope.steps().stream())
        .filter(step -> step.parent() != null && step.offset() >= 0)
        .forEach(step -> steps.putIfAbsent(pathOf(step), step));
  }

  /** The step of a loader that stands for one of the query. */
  static Step in(Loader loader, PatternStep step) {
    PatternStep parent = step.parent();
    if (parent == null) {
      return loader.tree(step.source().name()).documents();
    }
    String test = step.test() + step.indexFilter();
    return step.axis() == PatternStep.Axis.CHILD
        ? in(loader, parent).child(test)
        : in(loader, parent).descendant(test);
  }

  /** Has a loader match every step, where no generated code asks for them. */
  void declareAll(Loader loader) {
    steps.values().forEach(step -> in(loader, step));
  }

  /** The messages for one warning of the runtime. */
  List<String> of(String warning) {
    int start = warning.indexOf(UNMATCHED);
    if (start < 0) {
      return List.of(Remedies.asFlags(warning));
    }
    return Stream.of(warning.substring(start + UNMATCHED.length()).split("\n  ", -1))
        .filter(line -> !line.isEmpty())
        .map(this::withCaret)
        .toList();
  }

  private String withCaret(String line) {
    for (Map.Entry<String, PatternStep> entry : steps.entrySet()) {
      String path = entry.getKey();
      if (line.equals(path) || line.startsWith(path + ": ")) {
        PatternStep step = entry.getValue();
        String advice = line.substring(path.length());
        Span span = new Span(step.offset(), step.offset() + step.test().toString().length());
        return QueryCheck.render(
            new Message(
                MessageKey.UNKNOWN_STEP,
                "`" + path + "` matches nothing" + advice + (advice.endsWith("?") ? "" : "."),
                span),
            text);
      }
    }
    return "This path matches nothing: " + line;
  }

  private static String pathOf(PatternStep step) {
    PatternStep parent = step.parent();
    return parent == null
        ? "$" + step.source().name()
        : pathOf(parent)
            + (step.axis() == PatternStep.Axis.CHILD ? "/" : "//")
            + step.test()
            + step.indexFilter();
  }
}
