package dev.cmjoin.runtime.join.sort;

import dev.cmjoin.runtime.index.rows.RadixSort;
import dev.cmjoin.runtime.join.aggregate.Accumulator;
import dev.cmjoin.runtime.join.table.Interner;
import dev.cmjoin.runtime.join.table.Tuples;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The sort order of a table's rows, with nulls last. Generated code gives it enough keys to break
 * every tie, so that the order does not depend on which thread found a row.
 */
public final class RowOrder {
  private static final int FEW = 24;
  private static final int ROWS_PER_CHECK = 1 << 16;

  private record Key(int column, @Nullable Accumulator aggregate, boolean descending) {}

  private final Tuples rows;
  private final @Nullable Interner<?>[] interners;

  private Key[] keys = {};

  public RowOrder(Tuples rows) {
    this.rows = rows;
    interners = new Interner<?>[rows.columns];
  }

  public void byColumn(int column, boolean descending) {
    add(new Key(column, null, descending));
  }

  public void byAggregate(Accumulator aggregate, boolean descending) {
    add(new Key(-1, aggregate, descending));
  }

  public void holdsInterned(int column, Interner<?> values) {
    interners[column] = values;
  }

  /** Whether any row with this id as its first key comes after the given row. */
  public boolean isAfter(int id, int row) {
    Key first = keys[0];
    return compareIds(first, id, rows.get(row, first.column)) > 0;
  }

  public int compare(int left, int right) {
    for (Key key : keys) {
      int sign =
          key.aggregate == null
              ? compareIds(key, rows.get(left, key.column), rows.get(right, key.column))
              : compareAggregates(key.aggregate, key.descending, left, right);
      if (sign != 0) {
        return sign;
      }
    }
    return 0;
  }

  /**
   * The indexes of the first {@code limit} rows, in sort order. {@code checkpoint} runs now and
   * then, and cancels by throwing.
   */
  public int[] first(long limit, Runnable checkpoint) {
    return first(rows.size, index -> index, limit, checkpoint);
  }

  /** As {@link #first(long, Runnable)}, among some of the rows. */
  public int[] first(int[] among, long limit, Runnable checkpoint) {
    int[] first = first(among.length, index -> among[index], limit, checkpoint);
    Arrays.setAll(first, place -> among[first[place]]);
    return first;
  }

  private int[] first(int size, IntUnaryOperator rowAt, long limit, Runnable checkpoint) {
    int wanted = (int) Math.min(limit, size);
    int[] sorted = byInsertion(size, rowAt, checkpoint);
    if (sorted != null) {
      return wanted == size ? sorted : Arrays.copyOf(sorted, wanted);
    }
    boolean allIds =
        Arrays.stream(keys).allMatch(key -> key.aggregate == null && interners[key.column] == null);
    if (!allIds || wanted < size / 16) {
      return TopRows.select(
          size, wanted, (a, b) -> compare(rowAt.applyAsInt(a), rowAt.applyAsInt(b)), checkpoint);
    }
    List<int[]> ranks = Arrays.stream(keys).map(key -> ranks(key, size, rowAt)).toList();
    return Arrays.copyOf(RadixSort.order(ranks, size, checkpoint), wanted);
  }

  /**
   * Sorts rows that are few, or that came in order, as those of most lists are. Null for any
   * others.
   */
  private int @Nullable [] byInsertion(int size, IntUnaryOperator rowAt, Runnable checkpoint) {
    for (int at = 1; size > FEW && at < size; at++) {
      if (compare(rowAt.applyAsInt(at - 1), rowAt.applyAsInt(at)) > 0) {
        return null;
      } else if (at % ROWS_PER_CHECK == 0) {
        checkpoint.run();
      }
    }
    int[] sorted = new int[size];
    for (int next = 0; next < size; next++) {
      int at = next;
      for (;
          size <= FEW
              && at > 0
              && compare(rowAt.applyAsInt(sorted[at - 1]), rowAt.applyAsInt(next)) > 0;
          at--) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = next;
    }
    return sorted;
  }

  private void add(Key key) {
    keys = Arrays.copyOf(keys, keys.length + 1);
    keys[keys.length - 1] = key;
  }

  private int[] ranks(Key key, int size, IntUnaryOperator rowAt) {
    int[] ranks = new int[size];
    int limit = 0;
    for (int row = 0; row < ranks.length; row++) {
      ranks[row] = rows.get(rowAt.applyAsInt(row), key.column);
      limit = Math.max(limit, ranks[row] + 1);
    }
    for (int row = 0; row < ranks.length; row++) {
      ranks[row] = key.descending || ranks[row] == 0 ? limit - ranks[row] : ranks[row];
    }
    return ranks;
  }

  private int compareIds(Key key, int left, int right) {
    if (left == 0 || right == 0) {
      return Boolean.compare(left == 0, right == 0);
    }
    Interner<?> values = interners[key.column];
    int sign = values == null ? left - right : Integer.signum(values.compare(left, right));
    return key.descending ? -sign : sign;
  }

  private static int compareAggregates(
      Accumulator aggregate, boolean descending, int left, int right) {
    if (aggregate.isNull(left) || aggregate.isNull(right)) {
      return Boolean.compare(aggregate.isNull(left), aggregate.isNull(right));
    }
    return descending ? aggregate.compare(right, left) : aggregate.compare(left, right);
  }
}
