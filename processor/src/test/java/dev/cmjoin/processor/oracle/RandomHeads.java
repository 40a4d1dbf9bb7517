package dev.cmjoin.processor.oracle;

import dev.cmjoin.processor.oracle.Out.Kind;
import dev.cmjoin.processor.oracle.Term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses what a query returns, once its body is made. */
final class RandomHeads {
  private final Draft draft;
  private final Dice dice;
  private final List<Var> variables;

  RandomHeads(Draft draft, List<Var> required) {
    this.draft = draft;
    dice = draft.dice;
    variables = Stream.concat(required.stream(), draft.optional.stream()).toList();
  }

  List<Out> head() {
    if (variables.isEmpty() || dice.percent(6)) {
      return List.of();
    }
    boolean aggregates = dice.percent(45);
    int share = dice.pick(aggregates ? List.of(0, 0, 25, 50) : List.of(30, 60, 100));
    List<Out> head = new ArrayList<>();
    for (Var variable : dice.some(variables, share)) {
      if (!draft.documents.contains(variable) && (!variable.isNode() || dice.percent(50))) {
        draft.typed(variable);
        boolean nullable =
            draft.optional.contains(variable) || draft.boxed.contains(variable) || dice.percent(30);
        head.add(new Out(Kind.PLAIN, List.of(variable), variable.type(), nullable));
      }
    }
    if (aggregates || head.isEmpty()) {
      Stream.generate(this::aggregate).limit(dice.pick(List.of(1, 1, 2, 3))).forEach(head::add);
    }
    return dice.shuffled(head);
  }

  private Out aggregate() {
    Var variable = dice.pick(variables);
    Kind kind = dice.pick(List.of(Kind.COUNT, Kind.SUM, Kind.SUM, Kind.AVG, Kind.MIN, Kind.MAX));
    if (variable.isNode() || dice.percent(30) || !applies(kind, variable)) {
      List<Var> counted = dice.some(variables, dice.pick(List.of(0, 50, 100)));
      return new Out(
          Kind.COUNT_DISTINCT, counted.isEmpty() ? List.of(variable) : counted, Type.LONG, false);
    }
    Type type = variable.type();
    switch (kind) {
      case COUNT -> type = dice.pick(List.of(Type.INT, Type.LONG));
      case AVG -> type = type == Type.DOUBLE ? type : dice.pick(List.of(Type.DOUBLE, Type.DECIMAL));
      default -> draft.typed(variable);
    }
    return new Out(kind, List.of(variable), type, kind != Kind.COUNT && kind != Kind.SUM);
  }

  private boolean applies(Kind kind, Var variable) {
    return switch (kind) {
      case COUNT -> draft.hasOneSupplier(variable);
      case SUM, AVG -> draft.hasOneSupplier(variable) && variable.type().isNumber();
      default -> variable.type().isOrdered();
    };
  }

  List<Rule.SortKey> orderBy(List<Out> head) {
    List<Rule.SortKey> keys = new ArrayList<>();
    Set<String> spellings = new HashSet<>();
    if (dice.percent(25)) {
      for (int i = 0; i < head.size(); i++) {
        if (head.get(i).type() != null
            && spellings.add(head.get(i).toString())
            && dice.percent(65)) {
          keys.add(new Rule.SortKey(i, dice.percent(50)));
        }
      }
    }
    return dice.shuffled(keys);
  }

  Term limit(List<Out> head, boolean sorted) {
    if (head.isEmpty() || !dice.percent(sorted ? 50 : 8)) {
      return null;
    }
    if (dice.percent(50)) {
      return new Term.Literal(Type.canonical(dice.between(1, 5)));
    }
    Term.Param most = new Term.Param("most", dice.pick(List.of(Type.INT, Type.LONG)), false);
    draft.parameters.add(most);
    return most;
  }
}
