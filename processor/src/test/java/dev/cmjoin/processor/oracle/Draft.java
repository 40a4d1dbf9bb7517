package dev.cmjoin.processor.oracle;

import dev.cmjoin.processor.oracle.Term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A query in the making: hands out variables, parameters and conditions that fit together. */
final class Draft {
  private static final List<String> OPERATORS = List.of("=", "!=", "<", "<=", ">", ">=");

  /** Names that generated code may want for itself. */
  private static final List<String> AWKWARD_IN_JAVA =
      List.of(
          "call",
          "outer",
          "inner",
          "total",
          "known",
          "row",
          "group",
          "loader",
          "indexes",
          "limit",
          "order",
          "java",
          "dev",
          "random",
          "Values",
          "Math",
          "Counts",
          "Operator",
          "Loops",
          "x1Entry",
          "x1Values",
          "größe");

  private static final List<String> AWKWARD =
      Stream.concat(
              AWKWARD_IN_JAVA.stream(),
              Stream.of(
                  "int", "class", "null", "this", "x-1", "x.1", "_x1", "X1", "last", "count",
                  "desc"))
          .toList();

  final Schema schema;
  final Dice dice;
  final List<Term.Param> parameters = new ArrayList<>();

  /** The variables that the head may use, but that may be null. */
  final List<Var> optional = new ArrayList<>();

  /** The tree of each named node. */
  final Map<Var, Schema.TreeShape> trees = new HashMap<>();

  /** Named documents, which the head may count but not return. */
  final Set<Var> documents = new HashSet<>();

  /** The variables that a column of a box or a call has bound. */
  final Set<Var> boxed = new HashSet<>();

  private final int spice;
  private final Set<String> names = new HashSet<>();
  private final Map<Var, Integer> places = new HashMap<>();
  private final Map<Var, List<Cond>> untyped = new LinkedHashMap<>();
  private final Set<Var> ordered = new HashSet<>();

  /**
   * The variables at some place of a query.
   *
   * @param joinable those that may be bound again
   * @param visible those that may be compared with
   */
  record Frame(List<Var> joinable, List<Var> visible, Role role) {
    static Frame body() {
      return new Frame(new ArrayList<>(), new ArrayList<>(), Role.REQUIRED);
    }

    Frame atom(Role inner) {
      return nested(inner, joinable);
    }

    Frame branch(Role inner) {
      return nested(inner, List.of());
    }

    private Frame nested(Role inner, List<Var> shared) {
      return inner == Role.REQUIRED
          ? this
          : new Frame(
              new ArrayList<>(shared),
              new ArrayList<>(visible),
              role == Role.NEGATED ? role : inner);
    }
  }

  /** The spice is the chance, in percent, of each thing beyond plain joins. */
  Draft(Schema schema, int spice, Dice dice) {
    this.schema = schema;
    this.spice = spice;
    this.dice = dice;
  }

  boolean spicy() {
    return dice.percent(spice);
  }

  /** A new variable, named if possible after its step or column so that it may bind implicitly. */
  Var fresh(String site, Type type, Frame frame) {
    boolean own = site.matches("[a-z]+") && !names.contains(site) && dice.percent(40);
    String awkward = (type == null ? "#" : "") + dice.pick(AWKWARD);
    String plain = (type == null ? "#k" : "x") + names.size();
    Var variable =
        new Var(own ? site : dice.percent(12) && !names.contains(awkward) ? awkward : plain, type);
    names.add(variable.name());
    frame.joinable().add(variable);
    frame.visible().add(variable);
    if (frame.role() == Role.OPTIONAL) {
      optional.add(variable);
    }
    return variable;
  }

  /**
   * Binds a variable of exactly this type, an old one with the given chance, at a column or step.
   */
  Var bind(String site, Type type, int reuse, Frame frame, List<Cond> conds) {
    List<Var> old = frame.joinable().stream().filter(x -> x.type() == type).toList();
    Var variable;
    if (!old.isEmpty() && dice.percent(reuse)) {
      variable = dice.pick(old);
    } else {
      variable = fresh(site, type, frame);
      untyped.put(variable, conds);
    }
    bindAgain(variable, conds);
    return variable;
  }

  void bindAgain(Var variable, List<Cond> conds) {
    places.merge(variable, 1, Integer::sum);
    conds.add(Cond.equalTo(variable));
  }

  /** Notes that a call binds the variable, which then has no one supplier. */
  void computed(Var variable) {
    places.put(variable, 2);
    typed(variable);
  }

  boolean hasOneSupplier(Var variable) {
    return places.getOrDefault(variable, 0) == 1;
  }

  /** Notes that the checker can see the variable's type. */
  void typed(Var variable) {
    untyped.remove(variable);
  }

  void ordered(Var variable) {
    ordered.add(variable);
  }

  /** Compares with a parameter each variable whose type the checker could not otherwise know. */
  void declareTypes(Frame body, List<Atom> atoms) {
    untyped.forEach(
        (variable, conds) -> {
          if (variable.type() != Type.STRING || ordered.contains(variable)) {
            Cond typing = new Cond("!=", parameter(variable.type(), false));
            if (body.visible().contains(variable)) {
              atoms.add(new Atom.Compare(variable, typing));
            } else {
              // A step's comparisons type only what they mention, so one must mention the variable.
              conds.addAll(List.of(typing, new Cond("<=", variable)));
            }
          }
        });
  }

  Term.Param parameter(Type type, boolean collection) {
    List<Term.Param> old =
        parameters.stream().filter(p -> p.type() == type && p.collection() == collection).toList();
    if (!old.isEmpty() && dice.percent(25)) {
      return dice.pick(old);
    }
    String name = dice.pick(AWKWARD_IN_JAVA);
    boolean free = parameters.stream().noneMatch(other -> other.name().equals(name));
    Term.Param parameter =
        new Term.Param(
            free && dice.percent(15) ? name : "arg" + parameters.size(), type, collection);
    parameters.add(parameter);
    return parameter;
  }

  /** A condition that binds nothing. Unless {@code typed}, its right side must supply the type. */
  Cond comparison(Type type, boolean typed, Frame frame) {
    if (dice.percent(15)) {
      return new Cond("in", parameter(typed ? mixable(type) : type, true));
    }
    String operator = dice.pick(type.isOrdered() ? OPERATORS : OPERATORS.subList(0, 2));
    List<Var> others = frame.visible().stream().filter(x -> x.type() == type).toList();
    if (!others.isEmpty() && dice.percent(45)) {
      if (dice.percent(30)) {
        return new Cond(operator, call(type, frame));
      }
      Var other = dice.pick(others);
      ordered(other);
      return new Cond(operator.equals("=") ? "!=" : operator, other);
    }
    boolean literal = typed || type.isNumber() || type == Type.STRING || type == Type.BOOLEAN;
    Type given = typed ? mixable(type) : type;
    return new Cond(
        operator, literal && dice.percent(50) ? literal(given) : parameter(given, false));
  }

  /** Now and then another type of number. Never a double, which would round a mean. */
  private Type mixable(Type type) {
    return type.isNumber() && dice.percent(25)
        ? dice.pick(List.of(Type.INT, Type.LONG, Type.DECIMAL))
        : type;
  }

  Term constant(Type type) {
    return dice.percent(65) ? literal(type) : parameter(type, false);
  }

  private Term literal(Type type) {
    return new Term.Literal(type.value(dice.below(dice.percent(80) ? 3 : 7)));
  }

  /** A call whose result has this type. */
  Term.Apply call(Type type, Frame frame) {
    if (type == Type.INT && dice.percent(30)) {
      return call(StaticFunction.RANK, schema.main(), frame);
    }
    return call(
        dice.pick(List.of(StaticFunction.NEXT, StaticFunction.HALF, StaticFunction.MIX)),
        type,
        frame);
  }

  Term.Apply call(StaticFunction function, Type type, Frame frame) {
    List<Var> variables = frame.visible().stream().filter(x -> x.type() == type).toList();
    List<Term> arguments = new ArrayList<>();
    while (arguments.size() < function.arity()) {
      if (variables.isEmpty() || dice.percent(10)) {
        arguments.add(constant(type));
      } else if (dice.percent(10)) {
        arguments.add(call(type, frame));
      } else {
        Var variable = dice.pick(variables);
        typed(variable);
        arguments.add(variable);
      }
    }
    return new Term.Apply(function, type, arguments);
  }
}
