package dev.cmjoin.processor.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The naive evaluator: lists all matches, and then groups, folds and sorts them. */
public final class Evaluator {
  private Evaluator() {}

  /** The rule's answer, or nothing if brute force would take too long. */
  public static Optional<Answer> answer(Rule rule, Database data, Map<String, Object> arguments) {
    Set<String> supplied =
        rule.head().stream()
            .filter(Out::needsSupplier)
            .map(out -> out.arguments().get(0).name())
            .collect(Collectors.toSet());
    Matcher matcher = new Matcher(data, arguments, supplied);
    Set<Map<String, Object>> matches;
    try {
      matches = matcher.matches(rule.body());
    } catch (Matcher.TooMuchWork e) {
      return Optional.empty();
    }
    int limit =
        rule.limit() == null
            ? Integer.MAX_VALUE
            : ((BigDecimal) matcher.value(rule.limit(), Map.of())).intValueExact();
    return Optional.of(
        new Answer(rows(rule.head(), matches), rule.orderBy(), limit, matches.size()));
  }

  private static List<List<Object>> rows(List<Out> head, Set<Map<String, Object>> matches) {
    List<Term.Var> plain =
        head.stream()
            .filter(out -> out.kind() == Out.Kind.PLAIN)
            .map(out -> out.arguments().get(0))
            .toList();
    Map<List<Object>, List<Map<String, Object>>> groups = new LinkedHashMap<>();
    if (plain.isEmpty() && !head.isEmpty()) {
      groups.put(List.of(), new ArrayList<>());
    }
    for (Map<String, Object> match : matches) {
      groups.computeIfAbsent(values(plain, match), key -> new ArrayList<>()).add(match);
    }
    return groups.values().stream()
        .map(group -> head.stream().map(out -> fold(out, group)).toList())
        .toList();
  }

  private static List<Object> values(List<Term.Var> variables, Map<String, Object> match) {
    return variables.stream().map(variable -> match.get(variable.name())).toList();
  }

  private static Object fold(Out out, List<Map<String, Object>> group) {
    String name = out.arguments().get(0).name();
    Map<Object, Object> bySupplier = new LinkedHashMap<>();
    for (Map<String, Object> match : group) {
      List<Object> arguments = values(out.arguments(), match);
      if (!arguments.contains(null)) {
        bySupplier.put(
            out.needsSupplier() ? match.get(Matcher.supplierOf(name)) : arguments,
            arguments.get(0));
      }
    }
    Collection<Object> values = bySupplier.values();
    return switch (out.kind()) {
      case PLAIN ->
          group.get(0).get(name) instanceof DataNode node
              ? new Answer.Place(node.name(), node.id())
              : group.get(0).get(name);
      case COUNT, COUNT_DISTINCT -> Type.canonical(values.size());
      case MIN -> values.stream().min(Type::compare).orElse(null);
      case MAX -> values.stream().max(Type::compare).orElse(null);
      case SUM -> Type.canonical(sum(values));
      case AVG -> values.isEmpty() ? null : mean(values, out.type());
    };
  }

  private static BigDecimal sum(Collection<Object> values) {
    return values.stream().map(BigDecimal.class::cast).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static Object mean(Collection<Object> values, Type type) {
    BigDecimal mean = sum(values).divide(BigDecimal.valueOf(values.size()), MathContext.DECIMAL128);
    return Type.canonical(type == Type.DOUBLE ? (Object) mean.doubleValue() : mean);
  }
}
