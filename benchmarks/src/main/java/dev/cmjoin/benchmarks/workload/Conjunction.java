package dev.cmjoin.benchmarks.workload;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The distinct values of the head in the natural join of tables and twigs. */
public record Conjunction(List<String> head, List<Sheet> tables, List<Twig> twigs) {
  /** With the head as a comma-separated list. */
  public static Conjunction of(String head, List<Sheet> tables, Twig... twigs) {
    return new Conjunction(List.of(head.split(", ", -1)), tables, List.of(twigs));
  }

  /** The same as one statement, which leaves the order of the joins to the optimiser. */
  String sql() {
    Map<String, List<String>> sources = new LinkedHashMap<>();
    for (int i = 0; i < twigs.size(); i++) {
      Twig twig = twigs.get(i);
      sources.put("(" + twig.sql() + ") AS twig" + i, twig.root().variables().toList());
      if (i == 0) {
        // Between the first twig and the rest, each table shares a column with what precedes it.
        tables.forEach(table -> sources.put(table.name(), table.columns()));
      }
    }
    StringBuilder sql = new StringBuilder("SELECT DISTINCT " + String.join(", ", head) + " FROM ");
    Set<String> joined = new HashSet<>();
    sources.forEach(
        (source, columns) -> {
          if (!joined.isEmpty()) {
            sql.append(Collections.disjoint(joined, columns) ? " CROSS JOIN " : " NATURAL JOIN ");
          }
          sql.append(source);
          joined.addAll(columns);
        });
    return sql.toString();
  }
}
