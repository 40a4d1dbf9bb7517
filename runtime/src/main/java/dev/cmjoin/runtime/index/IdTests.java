package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.SelectedRows;

/**
 * Tests a column's ids, and clears the bit of each row that fails. The loops take sign bits, since
 * a branch on the data cannot be predicted. Each checkpoint cancels by throwing.
 */
final class IdTests {
  private IdTests() {}

  /** Keeps the rows with an id from {@code from} up to but not including {@code to}. */
  static void keepRange(IdColumn column, int from, int to, long[] bits, Runnable checkpoint) {
    all(column)
        .read(
            column,
            checkpoint,
            (ids, count, first) -> keep(ids, count, from, to - 1L, false, bits, first));
  }

  /** Drops the rows with an id. */
  static void drop(IdColumn column, int id, long[] bits, Runnable checkpoint) {
    all(column)
        .read(
            column, checkpoint, (ids, count, first) -> keep(ids, count, id, id, true, bits, first));
  }

  /** Keeps the rows whose ids in two columns satisfy a comparison. */
  static void keepRelated(
      IdColumn left, Operator operator, IdColumn right, long[] bits, Runnable checkpoint) {
    // The ids are not negative, so their difference does not overflow.
    int from = operator.accepts(-1) ? Integer.MIN_VALUE : operator.accepts(0) ? 0 : 1;
    int last = operator.accepts(1) ? Integer.MAX_VALUE : operator.accepts(0) ? 0 : -1;
    boolean differs = operator == Operator.NOT_EQUAL;
    int[] others = new int[Math.min(right.rows().size(), IdColumn.BLOCK)];
    all(left)
        .read(
            left,
            checkpoint,
            (ids, count, first) -> {
              right.read(first, count, others);
              subtract(ids, others, count);
              keep(ids, count, differs ? 0 : from, differs ? 0 : last, differs, bits, first);
            });
  }

  private static void subtract(int[] ids, int[] others, int count) {
    for (int i = 0; i < count; i++) {
      ids[i] -= others[i];
    }
  }

  /** Keeps those from {@code least} to {@code greatest}, or if {@code outside} the others. */
  private static void keep(
      int[] ids, int count, long least, long greatest, boolean outside, long[] bits, int first) {
    long flip = outside ? 0 : -1;
    for (int at = 0; at < count; at += Long.SIZE) {
      bits[(first + at) >>> 6] &=
          beyond(ids, at, Math.min(count, at + Long.SIZE), least, greatest) ^ flip;
    }
  }

  private static long beyond(int[] ids, int from, int to, long least, long greatest) {
    long word = 0;
    for (int i = from; i < to; i++) {
      word |= ((ids[i] - least) | (greatest - ids[i])) >>> 63 << i;
    }
    return word;
  }

  private static SelectedRows all(IdColumn column) {
    return new SelectedRows(column.rows().size(), null);
  }
}
