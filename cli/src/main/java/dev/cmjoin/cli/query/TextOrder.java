package dev.cmjoin.cli.query;

import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.Output;
import dev.cmjoin.processor.logical.TableAtom;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.text.LoneValues;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Notes where a query sorts, or takes the least or greatest of, untyped values that all look like
 * numbers.
 */
final class TextOrder {
  private final LogicalProgram program;
  private final Loader loader;

  /** By the name of a variable that is put in order, the columns that its values come from. */
  private final Map<String, List<IdColumn>> origins = new LinkedHashMap<>();

  /** Asks the loader for the values, which the query needs in any case. */
  TextOrder(LogicalProgram program, Set<String> untyped, Loader loader) {
    this.program = program;
    this.loader = loader;
    for (LogicalQuery rule : program.rules().toList()) {
      for (Variable variable : rule.withLists().flatMap(TextOrder::ordered).distinct().toList()) {
        if (variable.kind() == Variable.Kind.VALUE
            && variable.valueType().kind() == ScalarType.Kind.STRING
            && untyped.contains(variable.name())) {
          trace(
              variable,
              rule,
              origins.computeIfAbsent(variable.name(), unused -> new ArrayList<>()),
              new HashSet<>());
        }
      }
    }
  }

  /** For after the load. */
  List<String> notes() {
    return origins.entrySet().stream()
        .filter(entry -> looksLikeNumbers(entry.getValue()))
        .map(
            entry ->
                "`%s` has no type, so it is ordered as text, in which 9 comes after 10. Its values all look like numbers: to order them as such, add --type %<s=decimal."
                    .formatted(entry.getKey()))
        .toList();
  }

  private static Stream<Variable> ordered(LogicalQuery query) {
    return Stream.concat(
            query.orderBy().stream().map(key -> query.head().get(key.output())),
            query.head().stream().filter(Output.Aggregate.class::isInstance))
        .flatMap(output -> Stream.ofNullable(output.copied()));
  }

  private void trace(Variable variable, LogicalQuery rule, List<IdColumn> found, Set<String> seen) {
    for (TableAtom table : rule.tables().toList()) {
      TableSchema source = table.source();
      for (TableAtom.Binding binding : table.bindings()) {
        if (!binding.variable().equals(variable)) {
          continue;
        }
        if (!source.isView()) {
          found.add(
              loader
                  .table(source.name())
                  .values(binding.column().name(), loader.domain(ValueType.STRING)));
        } else if (seen.add(source.name() + " " + binding.column().name())) {
          for (LogicalQuery inner : program.view(source.name()).rules()) {
            Stream.ofNullable(inner.head().get(source.indexOf(binding.column())).copied())
                .forEach(copied -> trace(copied, inner, found, seen));
          }
        }
      }
    }
    rule.body()
        .withNested()
        .flatMap(scope -> scope.steps().stream())
        .filter(step -> step.values().contains(variable))
        .forEach(
            step -> found.add(StepCarets.in(loader, step).values(loader.domain(ValueType.STRING))));
  }

  private static boolean looksLikeNumbers(List<IdColumn> columns) {
    boolean any = false;
    for (IdColumn column : columns) {
      BitSet seen = new BitSet();
      for (int id : column.ids()) {
        if (id != 0 && !seen.get(id)) {
          seen.set(id);
          String text = column.dictionary().get(id).toString();
          if (!text.isBlank()
              && LoneValues.number(text) == null
              && !text.matches("[-+]?\\d{1,3}[.,]\\d{3}")) {
            return false;
          }
          any |= !text.isBlank();
        }
      }
    }
    return any;
  }
}
