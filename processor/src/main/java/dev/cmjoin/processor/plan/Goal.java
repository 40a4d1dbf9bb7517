package dev.cmjoin.processor.plan;

import dev.cmjoin.processor.query.Condition;
import dev.cmjoin.processor.query.Variable;
import java.util.Set;

/** Something that a match must satisfy. */
public sealed interface Goal permits Atom, Goal.Check, Goal.NotNull, Goal.Absent {
  Set<Variable> variables();

  /** A condition that no index enforces. */
  record Check(Condition condition) implements Goal {
    @Override
    public Set<Variable> variables() {
      return Variables.among(condition.operands());
    }
  }

  /** A variable of a scope further out, which may be null there, is not. */
  record NotNull(Variable variable) implements Goal {
    @Override
    public Set<Variable> variables() {
      return Set.of(variable);
    }
  }

  /** A negated scope has no match. */
  record Absent(Body body) implements Goal {
    @Override
    public Set<Variable> variables() {
      return body.context();
    }
  }
}
