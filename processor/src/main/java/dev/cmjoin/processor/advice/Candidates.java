package dev.cmjoin.processor.advice;

import dev.cmjoin.processor.bound.Declaration;
import dev.cmjoin.processor.bound.Determinacy;
import dev.cmjoin.processor.model.TableColumn;
import dev.cmjoin.processor.model.TableSource;
import dev.cmjoin.processor.query.Condition;
import dev.cmjoin.processor.query.Lexemes;
import dev.cmjoin.processor.query.NodeTest;
import dev.cmjoin.processor.query.Operand;
import dev.cmjoin.processor.query.Operator;
import dev.cmjoin.processor.query.Query;
import dev.cmjoin.processor.query.Scope;
import dev.cmjoin.processor.query.Step;
import dev.cmjoin.processor.query.TableAtom;
import dev.cmjoin.processor.query.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The declarations that could matter to a query, those more often true of real data first. */
final class Candidates {
  private final List<Step> steps = new ArrayList<>();
  private final List<TableAtom> tables = new ArrayList<>();
  private final List<Operand> mentions = new ArrayList<>();
  private final Set<Declaration> found = new LinkedHashSet<>();

  private Candidates() {}

  static List<Declaration> of(Query query) {
    Candidates candidates = new Candidates();
    candidates.read(query.body());
    candidates.steps.stream().filter(candidates::isLeaf).forEach(candidates::single);
    candidates.tables.forEach(candidates::keys);
    candidates.steps.forEach(candidates::unique);
    candidates.steps.forEach(candidates::flat);
    candidates.steps.forEach(candidates::single);
    return List.copyOf(candidates.found);
  }

  private void read(Scope scope) {
    steps.addAll(scope.steps());
    tables.addAll(scope.tables());
    scope.steps().forEach(step -> mentions.addAll(step.values()));
    scope
        .tables()
        .forEach(atom -> atom.bindings().forEach(bound -> mentions.add(bound.variable())));
    for (Condition condition : scope.conditions()) {
      if (!(condition instanceof Condition.Comparison test) || test.operator() == Operator.EQUAL) {
        mentions.addAll(condition.operands());
      }
    }
    scope.optional().forEach(this::read);
  }

  private boolean isLeaf(Step step) {
    return steps.stream().noneMatch(other -> step.equals(other.parent()));
  }

  private boolean isJoined(Variable variable) {
    return variable.kind() == Variable.Kind.VALUE && Collections.frequency(mentions, variable) > 1;
  }

  private static boolean isElement(Step step) {
    return step.test().kind() == NodeTest.Kind.ELEMENT;
  }

  private void single(Step step) {
    if (isElement(step) && step.axis() == Step.Axis.CHILD && !Determinacy.isOnlyChild(step)) {
      found.add(new Declaration.Single(step.source(), declared(step)));
    }
  }

  private void flat(Step below) {
    if (below.axis() == Step.Axis.DESCENDANT) {
      for (Step step : below.path()) {
        if (!step.equals(below) && isElement(step) && !Determinacy.isFlat(step)) {
          found.add(new Declaration.Flat(step.source(), declared(step)));
        }
      }
    }
  }

  private void unique(Step step) {
    if (!step.test().name().isEmpty()
        && step.values().stream().anyMatch(this::isJoined)
        && !Determinacy.isUnique(step)) {
      Step parent = step.parent();
      boolean qualified = parent != null && isElement(parent) && step.axis() == Step.Axis.CHILD;
      String owner = parent != null && qualified ? declared(parent) + "/" : "";
      found.add(new Declaration.Unique(step.source(), owner + declared(step)));
    }
  }

  private void keys(TableAtom atom) {
    TableSource table = atom.source();
    if (table.columns().stream().anyMatch(TableColumn::key)) {
      return;
    }
    List<String> joined =
        table.columns().stream()
            .filter(
                column ->
                    atom.bindings().stream()
                        .anyMatch(
                            bound -> bound.column().equals(column) && isJoined(bound.variable())))
            .map(TableColumn::name)
            .toList();
    joined.forEach(column -> found.add(new Declaration.Key(table, List.of(column))));
    if (!joined.isEmpty()) {
      found.add(new Declaration.Key(table, joined));
    }
  }

  private static String declared(Step step) {
    return Lexemes.test(step.test());
  }
}
