package dev.cmjoin.runtime.load;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some or all rows of a table, whose columns are read from front to back in blocks. The short loops
 * over a block are compiled early and serve every column, and no column is unpacked as a whole.
 */
public final class SelectedRows {
  /** Takes the ids of one block. */
  public interface Block {
    /** The first {@code count} ids are those of the selected rows from number {@code first} on. */
    void take(int[] ids, int count, int first);
  }

  private final int all;
  private final int size;

  /** A bit for each row from 0, or null if all are selected. */
  private final long @Nullable [] bits;

  /** Those of so many rows whose bit is set, or all for null. */
  public SelectedRows(int all, long @Nullable [] bits) {
    this.all = all;
    size = bits == null ? all : Arrays.stream(bits).mapToInt(Long::bitCount).sum();
    this.bits = size == all ? null : bits;
  }

  /** How many are selected. */
  public int size() {
    return size;
  }

  /** Whether none is left out. */
  public boolean isAll() {
    return bits == null;
  }

  /** Passes a column's ids on. The checkpoint runs for each block, and cancels by throwing. */
  public void read(IdColumn column, Runnable checkpoint, Block consumer) {
    int[] ids = new int[Math.min(all, IdColumn.BLOCK)];
    for (int from = 0, first = 0; first < size; from += IdColumn.BLOCK) {
      checkpoint.run();
      int count = read(column, from, ids);
      consumer.take(ids, count, first);
      first += count;
    }
  }

  /** A column's ids, in a new array. */
  public int[] ids(IdColumn column, Runnable checkpoint) {
    int[] whole = new int[size];
    read(column, checkpoint, (ids, count, first) -> System.arraycopy(ids, 0, whole, first, count));
    return whole;
  }

  /** Whether they are sorted by these columns, and if {@code strictly}, no two agree in all. */
  public boolean ascend(List<IdColumn> columns, boolean strictly, Runnable checkpoint) {
    if (columns.isEmpty()) {
      return !strictly || size < 2;
    }
    int[] ids = new int[Math.min(all, IdColumn.BLOCK)];
    int[] steps = new int[ids.length];
    int[] last = new int[columns.size()];
    Arrays.fill(last, -1);
    for (int from = 0, first = 0; first < size; from += IdColumn.BLOCK) {
      checkpoint.run();
      Arrays.fill(steps, 0);
      int count = 0;
      for (int column = 0; column < last.length; column++) {
        count = read(columns.get(column), from, ids);
        last[column] = noteSteps(ids, count, last[column], steps);
      }
      if (!areAtLeast(steps, count, strictly ? 1 : 0)) {
        return false;
      }
      first += count;
    }
    return true;
  }

  /**
   * Where the columns before have not changed, notes by how much this one does. Gives its last id.
   */
  private static int noteSteps(int[] ids, int count, int before, int[] steps) {
    int last = before;
    for (int i = 0; i < count; i++) {
      int step = steps[i];
      steps[i] = step | ((ids[i] - last) & ~((step | -step) >> 31));
      last = ids[i];
    }
    return last;
  }

  private static boolean areAtLeast(int[] steps, int count, int least) {
    int signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= steps[i] | (steps[i] - least);
    }
    return signs >= 0;
  }

  private int read(IdColumn column, int from, int[] ids) {
    int count = Math.min(IdColumn.BLOCK, all - from);
    column.read(from, count, ids);
    return bits == null ? count : keep(bits, from, count, ids);
  }

  private static int keep(long[] bits, int from, int count, int[] ids) {
    int kept = 0;
    for (int first = 0; first < count; first += Long.SIZE) {
      for (long rest = bits[(from + first) >>> 6]; rest != 0; rest &= rest - 1) {
        ids[kept++] = ids[first + Long.numberOfTrailingZeros(rest)];
      }
    }
    return kept;
  }
}
