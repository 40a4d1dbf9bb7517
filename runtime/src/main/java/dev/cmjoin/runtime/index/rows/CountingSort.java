package dev.cmjoin.runtime.index.rows;

import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.SelectedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where each selected row goes if they are sorted by some columns. Equal rows keep their order.
 *
 * <p>Neighbouring columns count as one <em>digit</em> while their combinations, the <em>cells</em>,
 * are few, so most sorts take one pass. A column is then put in order by writing each id to its
 * place, which is quicker than fetching it from its row.
 */
public final class CountingSort {
  /** The counts of more cells than this would miss the caches. */
  private static final int MOST_CELLS = 1 << 21;

  /** A column with more ids for each row would take longer to count than to sort by its bits. */
  private static final int IDS_PER_ROW = 4;

  private final SelectedRows rows;

  /** By the number of a selected row; null if each is in its place. */
  private int @Nullable [] places;

  private List<IdColumn> leading = List.of();
  private int[] cellEnds = {};

  /** Sorts. The checkpoint runs now and then, and cancels by throwing. */
  public CountingSort(SelectedRows rows, List<IdColumn> columns, Runnable checkpoint) {
    this.rows = rows;
    boolean isSorted = rows.ascend(columns, false, checkpoint);
    if (columns.stream().allMatch(column -> column.limit() / IDS_PER_ROW <= rows.size())) {
      List<List<IdColumn>> digits = digits(columns);
      for (int digit = isSorted ? Math.min(1, digits.size()) : digits.size(); digit > 0; digit--) {
        count(digits.get(digit - 1), !isSorted, checkpoint);
      }
    } else if (!isSorted) {
      int[] order =
          RadixSort.order(
              columns.stream().map(column -> rows.ids(column, checkpoint)).toList(),
              rows.size(),
              checkpoint);
      places = new int[order.length];
      for (int place = 0; place < order.length; place++) {
        places[order[place]] = place;
      }
    }
  }

  /** The places by row, or null if no row moves. */
  public int @Nullable [] places() {
    return places;
  }

  /**
   * The first columns, if any, whose cells were counted. A cell is a number with their ids as its
   * digits.
   */
  public List<IdColumn> leading() {
    return leading;
  }

  /** By cell, the place after its last row. */
  public int[] cellEnds() {
    return cellEnds;
  }

  private List<List<IdColumn>> digits(List<IdColumn> columns) {
    List<List<IdColumn>> digits = new ArrayList<>();
    for (int first = 0, end; first < columns.size(); first = end) {
      long cells = columns.get(first).limit();
      for (end = first + 1; end < columns.size(); end++) {
        cells *= columns.get(end).limit();
        if (cells > Math.min(MOST_CELLS, rows.size())) {
          break;
        }
      }
      digits.add(columns.subList(first, end));
    }
    return digits;
  }

  /** Sorts by one digit, after the later ones. */
  private void count(List<IdColumn> digit, boolean moves, Runnable checkpoint) {
    int[] cells = cells(digit, checkpoint);
    int[] next =
        new int[digit.stream().mapToInt(IdColumn::limit).reduce(1, Math::multiplyExact) + 1];
    inBlocks(checkpoint, (from, to) -> countCells(cells, from, to, next));
    for (int cell = 1; cell < next.length; cell++) {
      next[cell] += next[cell - 1];
    }
    leading = digit;
    if (!moves) {
      cellEnds = Arrays.copyOfRange(next, 1, next.length);
      return;
    }
    inBlocks(checkpoint, (from, to) -> takePlaces(cells, from, to, next));
    cellEnds = next;
    int[] before = places;
    if (before == null) {
      places = cells;
    } else {
      inBlocks(checkpoint, (from, to) -> follow(before, from, to, cells));
    }
  }

  /** The cell of each row, in the order that they have so far. */
  private int[] cells(List<IdColumn> digit, Runnable checkpoint) {
    int[] cells = new int[rows.size()];
    int[] order = places;
    for (IdColumn column : digit) {
      int limit = column.limit();
      rows.read(
          column,
          checkpoint,
          (ids, count, first) -> {
            if (order == null) {
              addDigits(ids, count, limit, cells, first);
            } else {
              addDigits(ids, count, limit, cells, order, first);
            }
          });
    }
    return cells;
  }

  private static void addDigits(int[] ids, int count, int limit, int[] cells, int first) {
    for (int i = 0; i < count; i++) {
      cells[first + i] = cells[first + i] * limit + ids[i];
    }
  }

  private static void addDigits(
      int[] ids, int count, int limit, int[] cells, int[] order, int first) {
    for (int i = 0; i < count; i++) {
      int place = order[first + i];
      cells[place] = cells[place] * limit + ids[i];
    }
  }

  private static void countCells(int[] cells, int from, int to, int[] counts) {
    for (int i = from; i < to; i++) {
      counts[cells[i] + 1]++;
    }
  }

  private static void takePlaces(int[] cells, int from, int to, int[] next) {
    for (int i = from; i < to; i++) {
      cells[i] = next[cells[i]]++;
    }
  }

  private static void follow(int[] places, int from, int to, int[] moves) {
    for (int i = from; i < to; i++) {
      places[i] = moves[places[i]];
    }
  }

  private void inBlocks(Runnable checkpoint, Stretch stretch) {
    Stretch.inBlocks(rows.size(), checkpoint, stretch);
  }
}
