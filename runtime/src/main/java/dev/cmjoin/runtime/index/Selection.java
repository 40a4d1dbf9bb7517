package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, or the nodes of a step, that pass some filters. Selections are compared by
 * value, so that queries which describe the same one share an index.
 */
public final class Selection {
  private final Rows rows;
  private final List<Filter> filters;

  private Selection(Rows rows, List<Filter> filters) {
    this.rows = rows;
    this.filters = filters;
  }

  /** All of the rows or nodes. */
  public static Selection of(Rows rows) {
    return new Selection(rows, List.of());
  }

  /** Those whose value satisfies a comparison with a constant. */
  public Selection where(IdColumn column, Operator operator, Object constant) {
    return and(new Filter.Compared(column, operator, constant));
  }

  /** Those whose values in two columns, which have one dictionary, satisfy a comparison. */
  public Selection comparing(IdColumn left, Operator operator, IdColumn right) {
    return and(new Filter.Related(left, operator, right));
  }

  /** Those that have a value. */
  public Selection present(IdColumn column) {
    return and(new Filter.Present(column));
  }

  /** The nodes that have a match of the next step below them, as {@code a} in {@code a[b]}. */
  public Selection having(Selection below) {
    return and(new Filter.Below(below, true));
  }

  /** The nodes that have no match of the next step below them. */
  public Selection lacking(Selection below) {
    return and(new Filter.Below(below, false));
  }

  /** The nodes that lie below a match of the previous step. */
  public Selection under(Selection above) {
    return and(new Filter.Under(above));
  }

  /**
   * Those whose id in a column is below its limit, which stands for any value that the dictionary
   * lacks.
   */
  public Selection known(IdColumn column) {
    return and(new Filter.Known(column));
  }

  /**
   * Once all is loaded, the same without the filters that no row fails, so that more queries share
   * it.
   */
  Selection simplified() {
    return new Selection(
        rows,
        filters.stream()
            .filter(
                filter ->
                    !(filter instanceof Filter.Present present && present.column().isComplete()))
            .toList());
  }

  boolean isAll() {
    return filters.isEmpty();
  }

  /** The numbers of its rows, ascending. */
  int[] list(Runnable checkpoint) {
    int[] list = new int[rows.size() + (isAll() ? 0 : 1)];
    if (isAll()) {
      Arrays.setAll(list, index -> index + 1);
      return list;
    }
    boolean[] selected = evaluate(checkpoint);
    int count = 0;
    for (int row = 1; row < selected.length; row++) {
      list[count] = row;
      count += selected[row] ? 1 : 0;
    }
    return Arrays.copyOf(list, count);
  }

  private Selection and(Filter filter) {
    return new Selection(rows, Stream.concat(filters.stream(), Stream.of(filter)).toList());
  }

  Rows rows() {
    return rows;
  }

  /** By row or position, whether it is selected. */
  boolean[] evaluate(Runnable checkpoint) {
    boolean[] selected = new boolean[rows.size() + 1];
    Arrays.fill(selected, 1, selected.length, true);
    for (Filter filter : filters) {
      checkpoint.run();
      filter.narrow(rows, selected, checkpoint);
    }
    return selected;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection that
        && rows.equals(that.rows)
        && filters.equals(that.filters);
  }

  @Override
  public int hashCode() {
    return 31 * rows.hashCode() + filters.hashCode();
  }
}
