package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.load.IdColumn;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The sizes of a trie's levels, as far as the counts of its rows and of its columns' values tell
 * them.
 */
public final class TrieStatistics {
  private final Relation relation;
  private final List<IdColumn> columns;
  private final ToIntFunction<Selection> counts;

  /** By level, how many entries it has; 0 until that is asked. */
  private final double[] entries;

  TrieStatistics(Relation relation, List<IdColumn> columns, ToIntFunction<Selection> counts) {
    this.relation = relation;
    this.columns = columns;
    this.counts = counts;
    entries = new double[columns.size()];
  }

  /** The mean length of the lists of a level, where that of the roots is 0. */
  public double listLength(int depth) {
    return entries(depth) / (depth == 0 ? 1 : entries(depth - 1));
  }

  /** The rows of its table, or the nodes at the end of its path, before any filter. */
  public int allRows() {
    List<Relation.Part> parts = relation.parts();
    int last = parts.size() - 1;
    while (parts.get(last).side()) {
      last--;
    }
    return Math.max(1, parts.get(last).selection().rows().size());
  }

  /** The share of those that its filters keep. */
  public double selectedShare() {
    double share = 1;
    for (Relation.Part part : relation.parts()) {
      share *=
          Math.max(0.5, counts.applyAsInt(part.selection()))
              / Math.max(1, part.selection().rows().size());
    }
    return share;
  }

  /** The column of a level. */
  public IdColumn column(int depth) {
    return columns.get(depth);
  }

  /** Takes the columns to be independent, and the filters to keep rows at random. */
  private synchronized double entries(int depth) {
    if (entries[depth] == 0) {
      double unfiltered = 1;
      for (IdColumn column : columns.subList(0, depth + 1)) {
        unfiltered = Math.min(allRows(), unfiltered * column.distinct());
      }
      entries[depth] = unfiltered * (1 - Math.pow(1 - selectedShare(), allRows() / unfiltered));
    }
    return entries[depth];
  }
}
