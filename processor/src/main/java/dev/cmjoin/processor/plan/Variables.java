package dev.cmjoin.processor.plan;

import dev.cmjoin.processor.query.Operand;
import dev.cmjoin.processor.query.Variable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Set algebra on variables. The results are sorted, so that every build makes the same plan. */
final class Variables {
  private Variables() {}

  static Set<Variable> union(Collection<Variable> left, Collection<Variable> right) {
    Set<Variable> all = new TreeSet<>(left);
    all.addAll(right);
    return all;
  }

  static Set<Variable> minus(Collection<Variable> left, Collection<Variable> right) {
    Set<Variable> rest = new TreeSet<>(left);
    rest.removeIf(right::contains);
    return rest;
  }

  static Set<Variable> common(Collection<Variable> left, Collection<Variable> right) {
    Set<Variable> both = new TreeSet<>(left);
    both.retainAll(right);
    return both;
  }

  static Set<Variable> among(List<Operand> operands) {
    Set<Variable> variables = new TreeSet<>();
    for (Operand operand : operands) {
      if (operand instanceof Variable variable) {
        variables.add(variable);
      }
    }
    return variables;
  }

  static Set<Variable> ofGoals(Collection<? extends Goal> goals) {
    Set<Variable> variables = new TreeSet<>();
    goals.forEach(goal -> variables.addAll(goal.variables()));
    return variables;
  }

  static String names(Collection<Variable> variables) {
    return variables.stream().map(Variable::name).collect(Collectors.joining(", "));
  }
}
