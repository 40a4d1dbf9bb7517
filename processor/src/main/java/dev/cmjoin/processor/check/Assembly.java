package dev.cmjoin.processor.check;

import dev.cmjoin.processor.model.ValueType;
import dev.cmjoin.processor.query.Condition;
import dev.cmjoin.processor.query.NodeTest;
import dev.cmjoin.processor.query.Operand;
import dev.cmjoin.processor.query.Scope;
import dev.cmjoin.processor.query.Step;
import dev.cmjoin.processor.query.TableAtom;
import dev.cmjoin.processor.query.Variable;
import dev.cmjoin.processor.syntax.Twig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Copies a finished draft into the immutable records that the later phases read. */
final class Assembly {
  private final Variables variables;
  private final Map<StepDraft, Step> steps = new HashMap<>();

  Assembly(Variables variables) {
    this.variables = variables;
  }

  Scope scope(Region region) {
    return new Scope(
        region.tables.stream().map(this::table).toList(),
        region.steps.stream().map(this::step).toList(),
        region.conditions.stream().map(this::condition).toList(),
        region.children.stream().filter(Region::isNegation).map(this::scope).toList(),
        region.children.stream().filter(child -> !child.isNegation()).map(this::scope).toList());
  }

  private TableAtom table(TableDraft table) {
    List<TableAtom.Binding> bindings = new ArrayList<>();
    table
        .sites()
        .forEach(
            (column, site) ->
                site.slots.forEach(
                    slot -> bindings.add(new TableAtom.Binding(column, variables.of(slot)))));
    return new TableAtom(table.source(), variables.of(table.row()), List.copyOf(bindings));
  }

  private Step step(StepDraft draft) {
    Twig twig = draft.twig;
    Step step =
        new Step(
            draft.source,
            draft.parent == null ? null : Objects.requireNonNull(steps.get(draft.parent)),
            twig.descendant() ? Step.Axis.DESCENDANT : Step.Axis.CHILD,
            test(twig),
            twig.index() == Twig.LAST ? Step.LAST : twig.index(),
            variables.of(draft.position),
            Stream.concat(draft.site.slots.stream(), Stream.ofNullable(draft.rank))
                .map(variables::of)
                .distinct()
                .toList(),
            draft.site.span.start());
    steps.put(draft, step);
    return step;
  }

  private static NodeTest test(Twig twig) {
    return switch (twig.kind()) {
      case DOCUMENT, NAMED_NODE -> new NodeTest(NodeTest.Kind.DOCUMENT, "");
      case ELEMENT -> new NodeTest(NodeTest.Kind.ELEMENT, twig.name().text());
      case ATTRIBUTE -> new NodeTest(NodeTest.Kind.ATTRIBUTE, twig.name().text());
      case ANY -> new NodeTest(NodeTest.Kind.ANY, "");
      case TEXT -> new NodeTest(NodeTest.Kind.TEXT, "");
    };
  }

  private Condition condition(ConditionDraft draft) {
    if (draft instanceof ConditionDraft.Compare compare) {
      Operand left = operand(compare.left(), compare.right());
      Operand right = operand(compare.right(), compare.left());
      return right instanceof Variable && !(left instanceof Variable)
          ? new Condition.Comparison(right, compare.operator().mirrored(), left)
          : new Condition.Comparison(left, compare.operator(), right);
    }
    if (draft instanceof ConditionDraft.Member member) {
      return new Condition.Membership(
          operand(member.element(), member.collection()), member.collection().parameter());
    }
    CallDraft call = (CallDraft) draft;
    List<Operand> arguments = new ArrayList<>();
    for (OperandDraft argument : call.arguments) {
      ValueType type = call.method().parameters().get(arguments.size());
      arguments.add(operand(argument, () -> type));
    }
    Variable result = call.result == null ? null : variables.of(call.result);
    return new Condition.Call(call.method(), List.copyOf(arguments), result);
  }

  private Operand operand(OperandDraft operand, OperandDraft comparedWith) {
    return operand(operand, () -> typeOf(comparedWith));
  }

  private Operand operand(OperandDraft operand, Supplier<ValueType> literalType) {
    if (operand instanceof OperandDraft.OfSlot of) {
      return variables.of(of.slot());
    }
    if (operand instanceof OperandDraft.OfParameter of) {
      return new Operand.Argument(of.parameter());
    }
    return new Operand.Constant(((OperandDraft.OfLiteral) operand).value(), literalType.get());
  }

  private static ValueType typeOf(OperandDraft operand) {
    if (operand instanceof OperandDraft.OfSlot of) {
      return of.slot().valueType();
    }
    if (operand instanceof OperandDraft.OfParameter of) {
      return of.parameter().type().boxed();
    }
    return Literals.typeOf(((OperandDraft.OfLiteral) operand).value());
  }
}
