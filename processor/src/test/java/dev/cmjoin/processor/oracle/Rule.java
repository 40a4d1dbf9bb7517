package dev.cmjoin.processor.oracle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A query as the oracle knows it, which shares no code with the processor's view of it.
 *
 * @param body in an order in which each atom compares only what is bound by then
 * @param limit null, a literal or a parameter
 * @param variables those that every match binds, named nodes among them
 */
public record Rule(
    List<Out> head,
    List<Atom> body,
    List<SortKey> orderBy,
    Term limit,
    List<Term.Param> parameters,
    List<Term.Var> variables) {

  /** A key of {@code order by}; {@code out} is an index into the head. */
  public record SortKey(int out, boolean descending) {}

  public boolean hasPattern() {
    return body.stream().anyMatch(Atom.Pattern.class::isInstance);
  }

  /** A value for each parameter, in order. Some are in no database, and some are null. */
  public Map<String, Object> randomArguments(Dice dice) {
    Map<String, Object> arguments = new LinkedHashMap<>();
    for (Term.Param parameter : parameters) {
      boolean nullable = parameter.collection() || !parameter.type().hasPrimitive();
      Supplier<Object> value =
          () ->
              nullable && dice.percent(4)
                  ? null
                  : parameter.type().value(dice.below(dice.percent(80) ? 3 : 7));
      arguments.put(
          parameter.name(),
          parameter.equals(limit)
              ? Type.canonical(dice.below(6))
              : parameter.collection()
                  ? Stream.generate(value).limit(dice.below(6)).toList()
                  : value.get());
    }
    return arguments;
  }
}
