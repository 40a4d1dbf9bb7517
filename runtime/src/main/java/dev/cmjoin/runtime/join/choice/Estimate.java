package dev.cmjoin.runtime.join.choice;

import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.index.Operator;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.value.Dictionary;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a plan will cost on this data, in steps of a loop. Generated code replays the plan on it, a
 * statement at a time. A level is given as an index and its depth, where that of the roots is 0.
 */
public final class Estimate {
  /** What it costs to enter the index of a large table at a random place. */
  private static final double CACHE_MISS = 10;

  private static final int MANY_ROWS = 1 << 18;
  private static final double OPENING_A_LOOP = 3;

  /** The share of matches that pass a test of which nothing is known. */
  private static final double PASSING = 0.5;

  private final Indexes indexes;
  private final String start;
  private final Deque<Double> callers = new ArrayDeque<>();

  /** The ids that the conditions so far have left of each column, as a first one and an end. */
  private final Map<IdColumn, int[]> ranges = new HashMap<>();

  /** How often the current statement runs. */
  private double runs = 1;

  /** The steps of the loop that was opened last, until all its limits are known. */
  private double opened;

  /** How often that loop starts. */
  private double openings;

  private double cost;

  /** {@code start} says where the plan begins. */
  public Estimate(Indexes indexes, String start) {
    this.indexes = indexes;
    this.start = start;
  }

  /** Opens a loop over a list. */
  public Estimate loop(Index<Trie> trie, int depth) {
    spend(OPENING_A_LOOP);
    openings = runs;
    runs *= indexes.statistics(trie).listLength(depth);
    opened = runs;
    return this;
  }

  /**
   * Has that loop, whose values come from a column, run over only those that another list has too.
   */
  public Estimate and(Index<Trie> trie, int depth, IdColumn values) {
    runs *= share(trie, depth, values);
    // An intersection costs as much as its shortest list.
    opened = Math.min(opened, openings * indexes.statistics(trie).listLength(depth));
    return this;
  }

  /** Confines that loop to the values that satisfy a comparison. */
  public Estimate limit(IdColumn values, Operator operator, @Nullable Object value) {
    double share = narrow(values, operator, value);
    runs *= share;
    opened *= share;
    return this;
  }

  /** Confines that loop to the elements of a collection. */
  public Estimate limit(IdColumn values, @Nullable Collection<?> elements) {
    double share = shareOf(values, elements);
    runs *= share;
    opened *= share;
    return this;
  }

  /** Enters a level at an argument or a literal. */
  public Estimate seek(Index<Trie> trie, int depth, @Nullable Object value) {
    spend(1);
    // The lists below are taken to be as long as usual, which this one value's rows correct.
    IdColumn column = indexes.statistics(trie).column(depth);
    runs *= shareOf(column, Collections.singleton(value)) * column.distinct();
    return this;
  }

  /** Enters a level at a value that comes from a column, if it is there. */
  public Estimate probe(Index<Trie> trie, int depth, IdColumn values) {
    spend(
        1
            + Math.log(1 + (depth == 0 ? 0 : indexes.statistics(trie).listLength(depth)))
                / Math.log(2));
    runs *= share(trie, depth, values);
    return this;
  }

  /**
   * Enters a level at the last column of a key, all of which comes from one row of another table.
   * Such a reference is taken to hold.
   */
  public Estimate follow(Index<Trie> trie) {
    spend(2);
    runs *= indexes.statistics(trie).selectedShare();
    return this;
  }

  /** Reads below a root that the loops do not meet in order. */
  public Estimate jump(Index<Trie> trie) {
    spend(indexes.statistics(trie).allRows() > MANY_ROWS ? CACHE_MISS : 1);
    return this;
  }

  /** Tests a comparison of a value that comes from a column. */
  public Estimate test(IdColumn values, Operator operator, @Nullable Object value) {
    spend(1);
    runs *= narrow(values, operator, value);
    return this;
  }

  /** Tests whether such a value is in a collection. */
  public Estimate test(IdColumn values, @Nullable Collection<?> elements) {
    spend(1);
    runs *= shareOf(values, elements);
    return this;
  }

  /** Tests anything else. */
  public Estimate test() {
    spend(1);
    runs *= PASSING;
    return this;
  }

  /** Begins a part that runs by itself. */
  public Estimate call() {
    spend(0);
    callers.push(runs);
    return this;
  }

  /** Goes on where that part began. */
  public Estimate back() {
    spend(0);
    runs = callers.pop();
    if (callers.isEmpty()) {
      ranges.clear();
    }
    return this;
  }

  String start() {
    return start;
  }

  double cost() {
    spend(0);
    return cost;
  }

  private void spend(double steps) {
    cost += opened + runs * steps;
    opened = 0;
  }

  private double share(Index<Trie> trie, int depth, IdColumn values) {
    return Math.min(1, indexes.statistics(trie).listLength(depth) / values.distinct());
  }

  /** The share of the rows that were left of a column which also satisfy a comparison. */
  private double narrow(IdColumn column, Operator operator, @Nullable Object value) {
    if (value == null) {
      return 0;
    }
    Dictionary<?> values = column.dictionary();
    int[] range = ranges.computeIfAbsent(column, unused -> new int[] {1, values.limit()});
    double before = column.histogram().rows(range[0], range[1]);
    switch (operator) {
      case AT_LEAST -> range[0] = Math.max(range[0], values.firstAtLeast(value));
      case GREATER -> range[0] = Math.max(range[0], values.firstAbove(value));
      case AT_MOST -> range[1] = Math.min(range[1], values.firstAbove(value));
      case LESS -> range[1] = Math.min(range[1], values.firstAtLeast(value));
      case EQUAL, NOT_EQUAL -> throw new IllegalArgumentException(operator + " leaves no range");
    }
    return before == 0 ? 0 : column.histogram().rows(range[0], range[1]) / before;
  }

  private static double shareOf(IdColumn column, @Nullable Collection<?> elements) {
    double rows = 0;
    for (Object element : elements == null ? List.of() : elements) {
      rows += column.histogram().rowsWith(column.dictionary().find(element));
    }
    return Math.min(1, rows / Math.max(1, column.histogram().rows()));
  }
}
