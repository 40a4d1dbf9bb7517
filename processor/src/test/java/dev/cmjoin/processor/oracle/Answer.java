package dev.cmjoin.processor.oracle;

import dev.cmjoin.runtime.Node;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a query may return.
 *
 * @param rows all rows, before sorting and the limit
 * @param matches how many matches the body has
 */
public record Answer(List<List<Object>> rows, List<Rule.SortKey> orderBy, int limit, int matches) {
  /** Identifies a returned node. */
  public record Place(String name, long line) {}

  /** A component of a returned row, as the oracle holds it. */
  public static Object canonical(Object value) {
    return value instanceof Node node ? new Place(node.name(), node.line()) : Type.canonical(value);
  }

  /** How many rows must be returned. */
  public int size() {
    return Math.min(limit, rows.size());
  }

  /** Why these rows are wrong, if they are. Ties and a limit leave more than one right answer. */
  public Optional<String> objection(List<List<Object>> actual) {
    List<List<Object>> sorted = rows.stream().sorted(order()).toList();
    Set<List<Object>> distinct = new HashSet<>(actual);
    String fault = null;
    if (distinct.size() < actual.size()) {
      fault = "a row is repeated";
    } else if (!new HashSet<>(rows).containsAll(distinct)) {
      fault = "a row is wrong";
    } else if (actual.size() != size()) {
      fault = "there should be " + size() + " rows";
    } else if (IntStream.range(0, size())
        .anyMatch(i -> order().compare(sorted.get(i), actual.get(i)) != 0)) {
      fault = "these are not the first rows in order";
    }
    return Optional.ofNullable(fault)
        .map(why -> "%s\nexpected %s\nreturned %s".formatted(why, sorted, actual));
  }

  private Comparator<List<Object>> order() {
    Comparator<List<Object>> order = (unusedLeft, unusedRight) -> 0;
    for (Rule.SortKey key : orderBy) {
      Comparator<Object> values = Type::compare;
      order =
          order.thenComparing(
              row -> row.get(key.out()),
              Comparator.nullsLast(key.descending() ? values.reversed() : values));
    }
    return order;
  }
}
