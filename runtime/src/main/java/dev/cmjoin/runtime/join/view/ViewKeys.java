package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.join.table.TupleSet;
import dev.cmjoin.runtime.join.table.Tuples;
import java.util.Arrays;

/**
 * The distinct rows of a view, less the column of a {@code min} or {@code max}, and a number for
 * each. They start in a hash table. A view of one column that grows large turns <em>dense</em>: a
 * row's number is then its id, and a bit says whether it is there.
 */
final class ViewKeys {
  /**
   * It turns dense once it has a row for this many ids, so that a small result costs no large
   * array.
   */
  private static final int IDS_PER_ROW = 256;

  private static final int FEWEST_ROWS = 16;

  /** In the order of their arrival. Once dense, it is only a list. */
  final TupleSet rows;

  /** Once dense, its ids. */
  final IdSet held = new IdSet();

  private final int loadedIds;

  /** Above every id in it, and 0 until it is dense. */
  private int limit;

  /** {@code loadedIds} is the limit of the ids of its first column that the sources have. */
  ViewKeys(int columns, int loadedIds) {
    rows = newSet(columns);
    this.loadedIds = loadedIds;
  }

  static TupleSet newSet(int columns) {
    int[] limits = new int[columns];
    Arrays.fill(limits, columns == 1 ? 1 : TupleSet.NO_LIMIT);
    return new TupleSet(limits);
  }

  boolean isDense() {
    return limit > 0;
  }

  /** Whether it is dense, with room for any id that an index of the sources may hold. */
  boolean coversLoadedIds() {
    return limit > 0 && loadedIds > 1;
  }

  int limit() {
    return limit;
  }

  /** Whether it should turn dense before it takes in so many rows. */
  boolean outgrowsTable(int more, int greatestId) {
    long size = (long) rows.size + more;
    return rows.columns == 1
        && limit == 0
        && size >= FEWEST_ROWS
        && size > Math.max(loadedIds, greatestId) / IDS_PER_ROW;
  }

  /** Turns dense if it is not, with room for an id. */
  void cover(int greatestId) {
    boolean wasDense = isDense();
    limit =
        Math.max(
            loadedIds,
            greatestId < loadedIds
                ? 1
                : (int) Math.min(Integer.MAX_VALUE - 8, greatestId + greatestId / 4L + 1));
    held.allow(limit);

    for (int row = 0; !wasDense && row < rows.size; row++) {
      held.add(rows.cells[row]);
    }
  }

  /** The number of a row, or a negative one. */
  int find(int id) {
    return limit == 0 ? rows.find(id) : id < limit && held.count(id) > 0 ? id : -1;
  }

  int find(int[] row) {
    return row.length == 1 ? find(row[0]) : rows.find(row);
  }

  /** The number of a row of a list, which is added if it is new. If dense, it must cover the id. */
  int number(Tuples list, int row) {
    if (rows.columns != 1) {
      return rows.number(list, row);
    }
    int id = list.cells[row];
    if (limit == 0) {
      rows.allow(id);
      return rows.number(id);
    }
    int at = rows.reserve();
    rows.cells[at] = id;
    rows.size += held.add(id);
    return id;
  }

  /** Adds the ids of a list. It must be dense, and cover them. */
  void addAll(Tuples ids) {
    rows.reserve(ids.size);
    int[] cells = rows.cells;
    int size = rows.size;
    for (int at = 0; at < ids.size; at++) {
      cells[size] = ids.cells[at];
      size += held.add(ids.cells[at]);
    }
    rows.size = size;
  }

  /** One id of the row with a number. */
  int get(int number, int column) {
    return limit > 0 ? number : rows.get(number, column);
  }

  /** If dense, puts the rows in the order of their ids, in which later joins read their indexes. */
  void sort() {
    if (isDense()) {
      held.list(rows.cells);
    }
  }
}
