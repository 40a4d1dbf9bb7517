package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.SelectedRows;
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

  /** The rows that pass the tests of their own ids, which are all the filters that a table has. */
  SelectedRows select(Runnable checkpoint) {
    return new SelectedRows(rows.size(), testIds(checkpoint));
  }

  /** The numbers of its rows, ascending. */
  int[] list(Runnable checkpoint) {
    if (filters.stream().allMatch(Filter.OfIds.class::isInstance)) {
      return select(checkpoint).ids(rows.positions(), checkpoint);
    }
    boolean[] selected = evaluate(checkpoint);
    int[] list = new int[selected.length];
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
    long[] bits = testIds(checkpoint);
    for (int word = 0; bits != null && word < bits.length; word++) {
      int rest = Math.min(Long.SIZE, rows.size() - word * Long.SIZE);
      for (long failed = ~bits[word] & -1L >>> -rest; failed != 0; failed &= failed - 1) {
        selected[word * Long.SIZE + Long.numberOfTrailingZeros(failed) + 1] = false;
      }
    }
    for (Filter filter : filters) {
      if (filter instanceof Filter.OfPlace place) {
        checkpoint.run();
        place.narrow(rows, selected, checkpoint);
      }
    }
    return selected;
  }

  /** A bit for each row from 0 that passes the tests of its ids, or null if there are none. */
  private long @Nullable [] testIds(Runnable checkpoint) {
    long[] bits = null;
    for (Filter filter : filters) {
      if (filter instanceof Filter.OfIds test && rows.size() > 0) {
        if (bits == null) {
          bits = new long[((rows.size() - 1) >>> 6) + 1];
          Arrays.fill(bits, -1L);
          bits[bits.length - 1] = -1L >>> -rows.size();
        }
        test.narrow(bits, checkpoint);
      }
    }
    return bits;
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
