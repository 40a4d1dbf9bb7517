package dev.cmjoin.processor.plan.translate;

import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Nulls;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Representation;
import dev.cmjoin.processor.physical.Representations;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Translates conditions. It compares dictionary ids wherever both sides have them, and otherwise
 * primitives.
 */
final class ConditionTranslator {
  /** Up to this many choices after {@code in} are compared one by one. */
  private static final int FEW_CHOICES = 8;

  private final ExprTranslator values;
  private final Representations held;
  private final boolean hasIds;

  /** An end of a range of ids: its first id, or the one after its last. */
  record Edge(boolean isLow, Op id) {}

  ConditionTranslator(ExprTranslator values, Representations held, boolean hasIds) {
    this.values = values;
    this.held = held;
    this.hasIds = hasIds;
  }

  /** Adds steps that fail unless a condition holds. */
  void require(Expr condition, Steps steps) {
    Variable key = values.memoKey(condition, steps);
    if (key == null) {
      requirePlainly(condition, steps);
      return;
    }
    Steps body = steps.memoized();
    requirePlainly(condition, body);
    steps.require(procedure(condition, body, Procedure.Reuse.always(key)));
  }

  /** Whether a condition holds, as one operation. */
  Op test(Expr condition, Steps around) {
    Steps steps = around.branch();
    require(condition, steps);
    return steps.onlyTests() ? steps.conjunction() : procedure(condition, steps, null);
  }

  private static Op procedure(Expr condition, Steps steps, Procedure.@Nullable Reuse reuse) {
    List<Statement> body = new ArrayList<>(steps.statements());
    boolean endsWithTest = !body.isEmpty() && body.get(body.size() - 1) instanceof Statement.Guard;
    body.add(new Statement.Answer(endsWithTest ? body.remove(body.size() - 1).op() : Op.TRUE));
    String name =
        "test " + condition.variables().stream().findFirst().map(Variable::name).orElse("value");
    return Op.invoke(new Procedure(Procedure.Kind.EXISTS, name, body, reuse, null, null));
  }

  private void requirePlainly(Expr condition, Steps steps) {
    if (condition instanceof Expr.Connective connective) {
      List<Expr> operands = connective.operands();
      switch (connective.kind()) {
        case AND -> operands.forEach(each -> require(each, steps));
        case OR ->
            steps.require(
                Op.fold(
                    Opcode.Basic.OR, operands.stream().map(each -> test(each, steps)), Op.TRUE));
        case NOT -> steps.require(Op.not(test(operands.get(0), steps)));
      }
    } else if (condition instanceof Expr.IsNull test) {
      requireNullness(test, steps);
    } else if (condition instanceof Expr.Comparison comparison) {
      compare(comparison, steps);
    } else if (condition instanceof Expr.Definition definition) {
      steps.require(
          compare(
              result(definition, steps),
              CompareOp.EQUAL,
              values.value(definition.variable(), steps),
              steps));
    } else if (condition instanceof Expr.Membership || condition instanceof Expr.OneOf) {
      requireMember(condition, steps);
    } else {
      steps.require(values.value(condition, steps).op());
    }
  }

  /**
   * The value of a definition. It takes the type of its variable, unless that is stored and
   * narrower.
   */
  Typed result(Expr.Definition definition, Steps steps) {
    ScalarType type = definition.variable().valueType();
    Expr value = definition.value();
    boolean converts =
        (held.isObject(definition.variable()) && !held.isGrowing(definition.variable()))
            || held.of(definition.variable()) == Representation.INTERNED
            || (value instanceof Expr.Call call && call.method().builtin() == null);
    return converts
        ? values.value(value, type, "The result of " + ExprTranslator.name(value) + "()", steps)
        : values.value(value, steps);
  }

  private void requireNullness(Expr.IsNull test, Steps steps) {
    Steps own = test.negated() ? steps : steps.branch();
    if (test.operand() instanceof Variable variable) {
      values.requirePresent(variable, own);
    } else {
      values.value(test.operand(), own);
    }
    if (!test.negated()) {
      steps.require(Op.not(own.onlyTests() ? own.conjunction() : procedure(test, own, null)));
    }
  }

  private void requireMember(Expr condition, Steps steps) {
    Atom.Members members =
        Atom.Members.of(condition)
            .filter(each -> hasIds && !held.isObject(each.element()))
            .orElse(null);
    if (members != null) {
      TrieCursor root = new TrieCursor(members, List.of(members.element()));
      steps.require(
          Op.of(new Opcode.OnTrie(Opcode.TrieAccess.HAS_ROOT, root), id(members.element())));
      return;
    }
    Typed element = values.value(condition.operands().get(0), steps);
    Op elements;
    if (condition instanceof Expr.Membership membership) {
      elements = values.orNull(new Expr.Argument(membership.collection()), steps).op();
    } else {
      Expr.OneOf oneOf = (Expr.OneOf) condition;
      if (!oneOf.isGiven() || oneOf.choices().size() <= FEW_CHOICES) {
        Typed kept =
            element.scaled() != null && !element.type().isPrimitive()
                ? element
                : ExprTranslator.kept("element", element, steps);
        steps.require(
            Op.fold(
                Opcode.Basic.OR,
                oneOf.choices().stream().map(choice -> equalsChoice(oneOf, kept, choice, steps)),
                Op.TRUE));
        return;
      }
      elements =
          new Op(
              Opcode.Basic.LIST,
              oneOf.choices().stream().map(choice -> values.orNull(choice, steps).op()).toList());
    }
    steps.require(Op.of(Opcode.Basic.IS_IN, element.op(), Op.of(Opcode.Basic.SET_OF, elements)));
  }

  private Op equalsChoice(Expr condition, Typed element, Expr choice, Steps around) {
    Steps steps = around.branch();
    steps.require(compare(element, CompareOp.EQUAL, values.value(choice, steps), steps));
    return steps.onlyTests() ? steps.conjunction() : procedure(condition, steps, null);
  }

  private void compare(Expr.Comparison comparison, Steps steps) {
    CompareOp operator = comparison.operator();
    Expr right = comparison.right();
    if (hasIds
        && (compareWithTotal(comparison.left(), right, comparison, steps)
            || compareWithTotal(right, comparison.left(), comparison, steps))) {
      return;
    }
    if (!(hasIds
        && comparison.left() instanceof Variable left
        && !held.isObject(left)
        && (operator.needsOrder() || !left.isRoundedFor(right))
        && (right.isInvariant()
            || (right instanceof Variable other && held.shareIds(left, other))))) {
      steps.require(
          compare(
              values.value(comparison.left(), steps), operator, values.value(right, steps), steps));
      return;
    }
    values.requirePresent(left, steps);
    if (right.equals(left)) {
      boolean holds =
          operator == CompareOp.EQUAL
              || operator == CompareOp.AT_LEAST
              || operator == CompareOp.AT_MOST;
      steps.require(Op.compare(id(left), holds ? CompareOp.NOT_EQUAL : CompareOp.EQUAL, Op.of(0)));
    } else if (right instanceof Variable other) {
      values.requirePresent(other, steps);
      steps.require(Op.compare(id(left), operator, id(other)));
    } else if (operator.needsOrder()) {
      Edge edge = edge(left, comparison);
      steps.require(
          Op.compare(id(left), edge.isLow() ? CompareOp.AT_LEAST : CompareOp.LESS, edge.id()));
    } else {
      steps.require(
          Op.compare(
              id(left),
              operator,
              ExprTranslator.onValues(
                  Opcode.ValueAccess.FIND, left, values.orNull(right, steps).op())));
      if (operator == CompareOp.NOT_EQUAL) {
        // A null gets the id 0, which would pass != against every value.
        values.value(right, steps);
      }
    }
  }

  /**
   * Compares a stored value with one that follows from a total or a mean, if these are its sides.
   * That one's place among the ids is found once, and nothing else is decoded.
   */
  private boolean compareWithTotal(Expr side, Expr other, Expr.Comparison comparison, Steps steps) {
    Variable total = other.variables().size() == 1 ? other.variables().iterator().next() : null;
    if (!(side instanceof Variable stored
        && total != null
        && held.isOfTinyView(total)
        && held.of(stored) == Representation.DICTIONARY_ID
        && !held.isOfTinyView(stored)
        && !held.shareIds(stored, total)
        && held.confines(comparison, stored)
        && Nulls.rejectedBy(comparison).contains(total))) {
      return false;
    }
    values.requirePresent(stored, steps);
    values.requirePresent(total, steps);
    Edge edge = edge(stored, comparison);
    Procedure place =
        new Procedure(
            Procedure.Kind.MAP,
            "edge of " + stored.name(),
            List.of(new Statement.Answer(edge.id())),
            Procedure.Reuse.always(total),
            null,
            null);
    steps.require(
        Op.compare(
            id(stored), edge.isLow() ? CompareOp.AT_LEAST : CompareOp.LESS, Op.invoke(place)));
    return true;
  }

  /**
   * Where a comparison that {@linkplain Representations#confines confines} a variable begins or
   * ends its ids.
   */
  Edge edge(Variable variable, Expr.Comparison comparison) {
    boolean isLeft = comparison.left().equals(variable);
    CompareOp operator = isLeft ? comparison.operator() : comparison.operator().mirrored();
    Expr other = isLeft ? comparison.right() : comparison.left();
    boolean isLow = operator == CompareOp.GREATER || operator == CompareOp.AT_LEAST;
    if (other instanceof Variable bound && held.shareIds(variable, bound)) {
      boolean isNext = operator == CompareOp.GREATER || operator == CompareOp.AT_MOST;
      return new Edge(isLow, isNext ? Op.of(Opcode.Basic.PLUS, id(bound), Op.of(1)) : id(bound));
    }
    Opcode.ValueAccess access =
        switch (operator) {
          case AT_LEAST -> Opcode.ValueAccess.FROM_INCLUDING;
          case GREATER -> Opcode.ValueAccess.FROM_EXCLUDING;
          case AT_MOST -> Opcode.ValueAccess.TO_INCLUDING;
          default -> Opcode.ValueAccess.TO_EXCLUDING;
        };
    Op limit = values.orNull(other, new Steps(Nulls.rejectedBy(comparison), unused -> false)).op();
    return new Edge(isLow, ExprTranslator.onValues(access, variable, limit));
  }

  private Op compare(Typed left, CompareOp operator, Typed right, Steps steps) {
    Op byValue = Op.of(new Opcode.Compare(operator, true), left.op(), right.op());
    if (!left.type().isNumber()) {
      return byValue;
    }
    if (left.type().isPrimitive() && right.type().isPrimitive()) {
      boolean floats =
          left.type().kind() == ScalarType.Kind.DOUBLE
              || right.type().kind() == ScalarType.Kind.DOUBLE;
      return floats
          ? Op.compare(
              Op.of(
                  Opcode.Library.function("Arithmetic", "compare"), widened(left), widened(right)),
              operator,
              Op.of(0))
          : Op.compare(left.op(), operator, right.op());
    }
    if (!hasIds || left.scaled() == null || right.scaled() == null) {
      return byValue;
    }
    Op difference =
        steps.keep(
            "difference",
            ScaledOps.LONG,
            ScaledOps.combine("minus", left.scaled(), right.scaled()).units());
    return Op.choose(
        ScaledOps.fits(difference),
        Op.compare(difference, operator, Op.of(0)),
        ScaledOps.apart("compare exactly", byValue, JavaType.of(boolean.class)));
  }

  private static Op widened(Typed number) {
    return number.type().kind() == ScalarType.Kind.INT
        ? number.as(ScalarType.of(ScalarType.Kind.DOUBLE), "").op()
        : number.op();
  }

  static Op isNotZero(Typed number) {
    return Op.of(
        new Opcode.Compare(CompareOp.NOT_EQUAL, !number.type().isPrimitive()),
        number.op(),
        Op.of(0));
  }

  private static Op id(Variable variable) {
    return Op.of(Local.id(variable));
  }
}
