package dev.cmjoin.processor.oracle;

import dev.cmjoin.processor.oracle.Draft.Frame;
import dev.cmjoin.processor.oracle.Schema.ColumnShape;
import dev.cmjoin.processor.oracle.Schema.TableShape;
import dev.cmjoin.processor.oracle.Term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes valid queries over the whole language. */
public final class RandomRules {
  private static final int ATTEMPTS = 40;

  private final Draft draft;
  private final Dice dice;
  private final RandomPatterns patterns;
  private final Frame frame = Frame.body();
  private final List<Atom> body = new ArrayList<>();

  private RandomRules(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    patterns = new RandomPatterns(draft);
  }

  /** A rule that nearly always has several matches in this database. */
  public static Rule matching(Database data, Dice dice) {
    // Chosen before the attempts, which would otherwise favour the small and plain.
    int spice = dice.pick(List.of(0, 0, 8, 15, 30));
    int edges = dice.percent(30) ? dice.between(2, 6) : 0;
    int atoms =
        edges > 0 ? dice.pick(List.of(0, 0, 1)) : dice.pick(List.of(1, 1, 2, 2, 3, 3, 4, 5));
    for (int attempt = 1; ; attempt++) {
      Rule rule = new RandomRules(new Draft(data.schema(), spice, dice)).rule(edges, atoms);
      Optional<Answer> answer = Evaluator.answer(rule, data, rule.randomArguments(dice));
      if (answer.isPresent() && (answer.get().matches() > 1 || attempt > ATTEMPTS)) {
        return rule;
      }
    }
  }

  private Rule rule(int edges, int atoms) {
    graph(edges);
    for (int i = 0; i < atoms; i++) {
      body.add(source(Role.REQUIRED, atoms == 1 ? 8 : 5));
      if (draft.spicy()) {
        computation();
      }
    }
    if (draft.spicy() && !values().isEmpty()) {
      joinThroughCalls();
    }
    if (dice.percent(10) && !values().isEmpty()) {
      Var pinned = dice.pick(values());
      body.add(new Atom.Compare(pinned, Cond.equalTo(draft.constant(pinned.type()))));
    }
    for (int i = 0; i < 3; i++) {
      if (draft.spicy() || dice.percent(8)) {
        comparison();
      }
      if (draft.spicy()) {
        body.add(source(dice.percent(50) ? Role.NEGATED : Role.OPTIONAL, 3));
      }
    }
    nodeComparison();
    RandomHeads heads = new RandomHeads(draft, frame.visible());
    List<Out> head = heads.head();
    draft.declareTypes(frame, body);
    List<Rule.SortKey> orderBy = heads.orderBy(head);
    Term limit = heads.limit(head, !orderBy.isEmpty());
    return new Rule(head, body, orderBy, limit, draft.parameters, frame.visible());
  }

  /** A connected shape: a path, a star, a cycle, a clique or anything between. */
  private void graph(int edges) {
    int cyclic = dice.pick(List.of(0, 40, 80));
    int secondTable = dice.pick(List.of(0, 40));
    for (int i = 0; i < edges; i++) {
      TableShape table = draft.schema.tables().get(dice.percent(secondTable) ? 1 : 0);
      List<List<Cond>> columns = List.of(new ArrayList<>(), new ArrayList<>());
      int old = dice.below(2);
      Var first = bind(table.columns().get(old), 100, frame, columns.get(old));
      List<Var> others = frame.visible().stream().filter(x -> !x.equals(first)).toList();
      if (i > 1 && dice.percent(cyclic)) {
        draft.bindAgain(dice.pick(others), columns.get(1 - old));
      } else {
        bind(table.columns().get(1 - old), 0, frame, columns.get(1 - old));
      }
      body.add(new Atom.Rows(Role.REQUIRED, table, columns));
    }
  }

  private Atom source(Role role, int mostSteps) {
    if (dice.percent(60)) {
      return patterns.pattern(role, dice.between(1, mostSteps), frame);
    }
    Frame inner = frame.atom(role);
    TableShape table = dice.pick(draft.schema.tables());
    List<List<Cond>> columns = new ArrayList<>();
    int reuse = body.isEmpty() ? 5 : 75;
    for (ColumnShape column : table.columns()) {
      List<Cond> conds = new ArrayList<>();
      if (draft.spicy()) {
        conds.add(draft.comparison(column.type(), true, inner));
      }
      if (dice.percent(conds.isEmpty() ? 85 : 20)) {
        bind(column, reuse, inner, conds);
        reuse = Math.min(reuse, 35);
      }
      columns.add(conds);
    }
    return new Atom.Rows(role, table, columns);
  }

  private Var bind(ColumnShape column, int reuse, Frame where, List<Cond> conds) {
    List<Var> wider =
        where.joinable().stream()
            .filter(
                x -> !x.isNode() && x.type() != column.type() && column.type().widensTo(x.type()))
            .toList();
    if (!wider.isEmpty() && dice.percent(reuse)) {
      Var variable = dice.pick(wider);
      draft.bindAgain(variable, conds);
      return variable;
    }
    Var variable = draft.bind(column.name(), column.type(), reuse, where, conds);
    draft.typed(variable);
    if (column.nullable()) {
      draft.boxed.add(variable);
    }
    return variable;
  }

  private List<Var> values() {
    return frame.visible().stream().filter(x -> !x.isNode()).toList();
  }

  /** {@code z = f(x)}, where later atoms may join on z. */
  private void computation() {
    Type type = values().isEmpty() ? draft.schema.main() : dice.pick(values()).type();
    Term.Apply call = draft.call(type, frame);
    Var result = draft.fresh("", type, frame);
    draft.computed(result);
    draft.boxed.add(result);
    body.add(new Atom.Compare(result, Cond.equalTo(call)));
  }

  /** {@code y = f(g(x))} or {@code f(x) = g(y)}, which the planner may turn into tables. */
  private void joinThroughCalls() {
    Var x = dice.pick(values());
    Var y = dice.pick(values().stream().filter(other -> other.type() == x.type()).toList());
    if (dice.percent(30)) {
      body.add(
          new Atom.Filter(Role.REQUIRED, new Term.Apply(StaticFunction.ODD, x.type(), List.of(x))));
    }
    Var result = y;
    if (y.equals(x) || dice.percent(50)) {
      result = draft.fresh("", x.type(), frame);
      draft.boxed.add(result);
      body.add(new Atom.Compare(result, Cond.equalTo(chain(y))));
    }
    draft.computed(result);
    body.add(new Atom.Compare(result, Cond.equalTo(chain(x))));
  }

  private Term chain(Var argument) {
    draft.typed(argument);
    StaticFunction function = dice.percent(50) ? StaticFunction.NEXT : StaticFunction.HALF;
    return new Term.Apply(
        function, argument.type(), List.of(dice.percent(25) ? chain(argument) : argument));
  }

  private void comparison() {
    if (values().isEmpty()) {
      return;
    }
    Var left = dice.pick(values());
    if (dice.percent(20)) {
      StaticFunction test = dice.percent(50) ? StaticFunction.ODD : StaticFunction.NEAR;
      Role role = dice.percent(35) ? Role.NEGATED : Role.REQUIRED;
      body.add(new Atom.Filter(role, draft.call(test, left.type(), frame)));
      return;
    }
    List<Var> others =
        values().stream().filter(x -> x.type() == left.type() && !x.equals(left)).toList();
    Cond cond =
        !others.isEmpty() && dice.percent(12)
            ? Cond.equalTo(dice.pick(others))
            : draft.comparison(left.type(), true, new Frame(List.of(), others, Role.REQUIRED));
    if (cond.isEquality() && cond.term() instanceof Term.Apply) {
      draft.computed(left);
    }
    draft.ordered(left);
    body.add(new Atom.Compare(left, cond));
  }

  private void nodeComparison() {
    List<Var> nodes =
        dice.shuffled(
            frame.visible().stream()
                .filter(x -> x.isNode() && !draft.documents.contains(x))
                .toList());
    if (nodes.size() > 1
        && draft.trees.get(nodes.get(0)).equals(draft.trees.get(nodes.get(1)))
        && dice.percent(60)) {
      String operator = dice.pick(List.of("=", "!=", "!=", "<", "<", "<=", ">", ">="));
      body.add(new Atom.Compare(nodes.get(0), new Cond(operator, nodes.get(1))));
    }
  }
}
