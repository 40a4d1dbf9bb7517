package dev.cmjoin.processor.oracle;

import java.util.List;

/** What a condition compares with, or a call is given. */
public sealed interface Term {
  /** A variable, or if its name starts with {@code #} a named node, which has no type. */
  record Var(String name, Type type) implements Term {
    boolean isNode() {
      return type == null;
    }
  }

  /** A constant in the query's text. */
  record Literal(Object value) implements Term {}

  /** A parameter of the method; {@code type} is that of the elements of a collection. */
  record Param(String name, Type type, boolean collection) implements Term {}

  /** A call of the function's version for arguments of this type. */
  record Apply(StaticFunction function, Type type, List<Term> arguments) implements Term {}
}
