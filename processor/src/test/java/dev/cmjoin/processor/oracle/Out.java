package dev.cmjoin.processor.oracle;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A term of the head.
 *
 * @param type that of its component of the result; null for a node
 * @param nullable whether the component is declared so that it can hold null
 */
public record Out(Kind kind, List<Term.Var> arguments, Type type, boolean nullable) {
  /** A plain term, or an aggregate. */
  public enum Kind {
    PLAIN,
    COUNT_DISTINCT,
    COUNT,
    SUM,
    AVG,
    MIN,
    MAX
  }

  /** Whether it takes each node or row that supplies its argument once. */
  boolean needsSupplier() {
    return kind == Kind.COUNT || kind == Kind.SUM || kind == Kind.AVG;
  }

  @Override
  public String toString() {
    String names = arguments.stream().map(Term.Var::name).collect(Collectors.joining(", "));
    return switch (kind) {
      case PLAIN -> names;
      case COUNT_DISTINCT ->
          arguments.stream().allMatch(Term.Var::isNode)
              ? "count(" + names + ")"
              : "count(distinct " + names + ")";
      default -> kind.name().toLowerCase(Locale.ROOT) + "(" + names + ")";
    };
  }
}
