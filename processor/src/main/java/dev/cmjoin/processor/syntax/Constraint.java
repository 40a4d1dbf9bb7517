package dev.cmjoin.processor.syntax;

/**
 * The right half of a comparison.
 *
 * @param operator a comparison's symbol, or {@code in}
 */
public record Constraint(String operator, Term operand) {
  public static Constraint equalTo(Term operand) {
    return new Constraint("=", operand);
  }

  public boolean isEquality() {
    return operator.equals("=");
  }

  public boolean isMembership() {
    return operator.equals("in");
  }
}
