package dev.cmjoin.processor.check.types;

import dev.cmjoin.processor.catalog.Builtin;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.StaticMethod;
import dev.cmjoin.processor.check.draft.CallDraft;
import dev.cmjoin.processor.check.draft.DefinitionDraft;
import dev.cmjoin.processor.check.draft.ExprDraft;
import dev.cmjoin.processor.check.draft.Slot;
import dev.cmjoin.processor.logical.AggregateFunction;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.message.CompileError;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out the types of expressions from those of their variables, and checks that operands fit.
 */
public final class ExprTypes {
  static final ScalarType BOOLEAN = ScalarType.of(ScalarType.Kind.BOOLEAN);
  private static final Set<ScalarType.Kind> DATES =
      Set.of(ScalarType.Kind.DATE, ScalarType.Kind.DATE_TIME, ScalarType.Kind.OFFSET_DATE_TIME);

  private final Function<Slot, Optional<ScalarType>> variables;

  private final Function<Parameter, Optional<ScalarType>> parameters;

  /** {@code variables} gives a variable's type, if that is known yet. */
  ExprTypes(Function<Slot, Optional<ScalarType>> variables) {
    this(variables, parameter -> Optional.of(parameter.type()));
  }

  ExprTypes(
      Function<Slot, Optional<ScalarType>> variables,
      Function<Parameter, Optional<ScalarType>> parameters) {
    this.variables = variables;
    this.parameters = parameters;
  }

  /** For a draft whose variables all have their types. */
  public static ExprTypes inferred() {
    return new ExprTypes(
        slot ->
            Optional.of(
                slot.kind == Variable.Kind.VALUE
                    ? slot.valueType()
                    : ScalarType.of(ScalarType.Kind.NODE)));
  }

  public ScalarType of(ExprDraft expr) {
    return known(expr).orElseThrow();
  }

  /** The boxed type, unless it depends on a variable that has none yet. */
  Optional<ScalarType> known(ExprDraft expr) {
    if (expr instanceof ExprDraft.OfSlot of) {
      return variables.apply(of.slot());
    } else if (expr instanceof ExprDraft.OfLiteral literal) {
      return Optional.of(
          new Expr.Literal(literal.value(), Literals.typeOf(literal.value()))
              .narrowestType()
              .boxed());
    } else if (expr instanceof ExprDraft.OfParameter of) {
      return parameters.apply(of.parameter()).map(ScalarType::boxed);
    } else if (expr instanceof CallDraft call) {
      return call.candidates.size() == 1
          ? Optional.of(call.method().result().boxed())
          : Optional.empty();
    } else if (!alternatives(expr).isEmpty()) {
      return common(alternatives(expr));
    } else if (expr instanceof ExprDraft.Applied applied) {
      return overload(applied).map(method -> method.result().boxed());
    } else if (expr instanceof ExprDraft.Aggregated aggregate) {
      return aggregate.function() == AggregateFunction.COUNT
          ? Optional.of(ScalarType.of(ScalarType.Kind.LONG))
          : known(Objects.requireNonNull(aggregate.value())).map(aggregate.function()::resultType);
    }
    return Optional.of(BOOLEAN);
  }

  /**
   * The operands of which the expression gives one, as {@code if} and {@code min} do. They share
   * its type.
   */
  public static List<ExprDraft> alternatives(ExprDraft expr) {
    if (expr instanceof ExprDraft.Special special) {
      return special.form() == ExprDraft.Form.IF
          ? special.operands().subList(1, 3)
          : special.form() == ExprDraft.Form.COALESCE ? special.operands() : List.of();
    } else if (expr instanceof ExprDraft.Aggregated aggregate && aggregate.function().picks()) {
      return List.of(Objects.requireNonNull(aggregate.value()));
    }
    return expr instanceof ExprDraft.Applied applied && applied.function().picksAnArgument()
        ? applied.operands()
        : List.of();
  }

  /**
   * The expressions that may give this one its value, followed down through all {@link
   * #alternatives}.
   */
  static Stream<ExprDraft> origins(ExprDraft expr) {
    return alternatives(expr).isEmpty()
        ? Stream.of(expr)
        : alternatives(expr).stream().flatMap(ExprTypes::origins);
  }

  /**
   * Whether its value is always one of some string literals, which can also stand for dates, times,
   * UUIDs and enums.
   */
  public static boolean isText(ExprDraft expr) {
    return origins(expr)
        .allMatch(
            each ->
                each instanceof ExprDraft.OfLiteral literal && literal.value() instanceof String);
  }

  /** The type in which these meet: the widest, where string literals adapt to the others. */
  public Optional<ScalarType> common(List<ExprDraft> operands) {
    List<Optional<ScalarType>> types =
        operands.stream().filter(each -> !isText(each)).map(this::known).toList();
    return types.stream().anyMatch(Optional::isEmpty)
        ? Optional.empty()
        : types.stream()
            .flatMap(Optional::stream)
            .max(Comparator.comparing(ScalarType::kind))
            .or(() -> Optional.of(ScalarType.of(ScalarType.Kind.STRING)));
  }

  /** The method that a built-in function calls for these arguments. */
  public Optional<StaticMethod> overload(ExprDraft.Applied call) {
    Builtin function = call.function();
    int size = call.operands().size();
    List<ExprDraft> generic =
        IntStream.range(0, size)
            .filter(at -> function.parameter(at).length() == 1)
            .mapToObj(call.operands()::get)
            .toList();
    return common(generic)
        .map(
            given ->
                function.overload(
                    size,
                    switch (function.parameter(0)) {
                      case "N" -> atLeast(ScalarType.Kind.LONG, given);
                      case "F" -> atLeast(ScalarType.Kind.DECIMAL, given);
                      case "D" ->
                          DATES.contains(given.kind())
                              ? given
                              : ScalarType.of(ScalarType.Kind.DATE);
                      default -> given;
                    }));
  }

  private static ScalarType atLeast(ScalarType.Kind least, ScalarType given) {
    return given.isNumber() && given.kind().compareTo(least) > 0 ? given : ScalarType.of(least);
  }

  /** Checks that the direct operands of an expression fit it. */
  void check(ExprDraft expr) {
    List<ExprDraft> operands = expr.operands();
    if (expr instanceof ExprDraft.Compare
        || expr instanceof ExprDraft.Member
        || expr instanceof DefinitionDraft) {
      requireMixing(operands);
    } else if (!alternatives(expr).isEmpty()) {
      requireMixing(alternatives(expr));
    } else if (expr instanceof ExprDraft.Applied applied) {
      StaticMethod method = overload(applied).orElseThrow();
      for (int at = 0; at < operands.size(); at++) {
        require(
            operands.get(at),
            method.parameters().get(at),
            "what `" + applied.function() + "` takes");
      }
      Literals.requirePattern(applied);
    } else if (expr instanceof CallDraft call) {
      for (int at = 0; at < operands.size(); at++) {
        require(
            operands.get(at),
            call.method().parameters().get(at),
            "parameter %d of `%s`".formatted(at + 1, call.method().name()));
      }
    } else if (expr instanceof ExprDraft.Aggregated aggregate
        && aggregate.function() != AggregateFunction.COUNT) {
      require(
          operands.get(0),
          ScalarType.of(ScalarType.Kind.DECIMAL),
          "what `" + aggregate.function() + "` takes");
    }
    conditions(expr).forEach(this::requireCondition);
  }

  /** The operands that an expression takes as true or false. */
  static List<ExprDraft> conditions(ExprDraft expr) {
    if (expr instanceof ExprDraft.Listed list) {
      return Stream.ofNullable(list.filter()).toList();
    }
    if (expr instanceof ExprDraft.Aggregated aggregate) {
      return Stream.ofNullable(aggregate.filter()).toList();
    }
    return expr instanceof ExprDraft.Special special
        ? switch (special.form()) {
          case AND, OR, NOT -> special.operands();
          case IF -> special.operands().subList(0, 1);
          case IS_NULL, IS_NOT_NULL, COALESCE -> List.of();
        }
        : List.of();
  }

  void requireCondition(ExprDraft expr) {
    ScalarType type = of(expr);
    if (type.kind() == ScalarType.Kind.BOOLEAN) {
      return;
    }
    if (expr instanceof CallDraft call) {
      throw new CompileError(
          MessageKey.CALL,
          ("A call that stands alone is a filter and must return boolean, but `%s` returns %s."
                  + " Compare its result, or bind it: `z = %1$s(...)`.")
              .formatted(call.method().name(), call.method().result().simpleName()),
          expr.span());
    }
    throw new CompileError(
        MessageKey.TYPE_CLASH,
        "A condition is true or false, but the type of this is %s. Compare it with something."
            .formatted(type.simpleName()),
        expr.span());
  }

  private void requireMixing(List<ExprDraft> operands) {
    operands.stream()
        .filter(each -> !isText(each))
        .findFirst()
        .ifPresent(
            first -> {
              TypeClass.Evidence basis = evidence(first);
              operands.forEach(other -> require(other, basis));
            });
  }

  void require(ExprDraft expr, ScalarType type, String origin) {
    require(expr, new TypeClass.Evidence(type, origin, expr.span(), true));
  }

  private void require(ExprDraft expr, TypeClass.Evidence wanted) {
    if (isText(expr)) {
      origins(expr).forEach(each -> Literals.requireComparable((ExprDraft.OfLiteral) each, wanted));
    } else if (!of(expr).mixesWith(wanted.type())) {
      throw TypeClass.clash(evidence(expr), wanted);
    }
  }

  TypeClass.Evidence evidence(ExprDraft expr) {
    String origin = "this expression";
    if (expr instanceof ExprDraft.OfSlot of && of.slot().named) {
      origin = Wording.quote(of.slot().name);
    } else if (expr instanceof ExprDraft.OfLiteral literal) {
      origin = Literals.evidence(literal).origin();
    } else if (expr instanceof ExprDraft.OfParameter of) {
      origin = "the parameter `" + of.parameter().name() + "`";
    } else if (expr instanceof ExprDraft.Applied applied) {
      origin = "the result of `" + applied.function() + "`";
    } else if (expr instanceof CallDraft call) {
      origin = "the result of `" + call.method().name() + "`";
    }
    return new TypeClass.Evidence(of(expr), origin, expr.span(), true);
  }
}
