package dev.cmjoin.processor.oracle;

import java.util.Collection;

/** An operator and its right side. With {@code =} and a variable that is still free, it binds. */
public record Cond(String operator, Term term) {
  static Cond equalTo(Term term) {
    return new Cond("=", term);
  }

  boolean isEquality() {
    return operator.equals("=");
  }

  boolean holds(Object left, Object right) {
    if (left == null || right == null) {
      return false;
    }
    return switch (operator) {
      case "in" -> ((Collection<?>) right).contains(left);
      case "=" -> left.equals(right);
      case "!=" -> !left.equals(right);
      case "<" -> Type.compare(left, right) < 0;
      case "<=" -> Type.compare(left, right) <= 0;
      case ">" -> Type.compare(left, right) > 0;
      case ">=" -> Type.compare(left, right) >= 0;
      default -> throw new IllegalStateException(operator);
    };
  }
}
