package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.index.rows.CountingSort;
import dev.cmjoin.runtime.index.rows.Stretch;
import dev.cmjoin.runtime.join.table.Tuples;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.SelectedRows;
import java.util.Arrays;

/**
 * Drops the repeated rows of a list by sorting it, which for many rows is far quicker than a hash
 * table.
 */
final class Repeats implements Rows {
  private final int size;
  private final IdColumn positions = IdColumn.positions(this);

  private Repeats(int size) {
    this.size = size;
  }

  /** Leaves the distinct rows, sorted by their ids. The checkpoint cancels by throwing. */
  static void drop(Tuples rows, Runnable checkpoint) {
    Repeats table = new Repeats(rows.size);
    int[][] columns = new int[rows.columns][];
    Arrays.setAll(columns, rows::column);
    int[] places =
        new CountingSort(
                new SelectedRows(rows.size, null),
                Arrays.stream(columns).map(ids -> IdColumn.of(table, ids, null)).toList(),
                checkpoint)
            .places();
    if (places != null) {
      Stretch.inBlocks(
          rows.size, checkpoint, (from, to) -> move(columns, from, to, places, rows.cells));
    }
    rows.size = Math.min(1, table.size);
    Stretch.inBlocks(table.size, checkpoint, (from, to) -> keepNew(rows, from, to));
  }

  private static void move(int[][] columns, int from, int to, int[] places, int[] cells) {
    for (int column = 0; column < columns.length; column++) {
      int[] ids = columns[column];
      for (int row = from; row < to; row++) {
        cells[places[row] * columns.length + column] = ids[row];
      }
    }
  }

  /**
   * Moves each of a stretch of rows to the end of those kept, unless it equals the last of them.
   */
  private static void keepNew(Tuples rows, int from, int to) {
    int[] cells = rows.cells;
    int width = rows.columns;
    int kept = rows.size;
    for (int row = Math.max(from, 1); row < to; row++) {
      int differences = 0;
      for (int column = 0; column < width; column++) {
        int id = cells[row * width + column];
        differences |= id ^ cells[(kept - 1) * width + column];
        cells[kept * width + column] = id;
      }
      kept += -differences >>> 31;
    }
    rows.size = kept;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public IdColumn positions() {
    return positions;
  }
}
