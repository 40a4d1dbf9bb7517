package dev.cmjoin.runtime.join.table;

import dev.cmjoin.runtime.CmjoinException;
import java.util.Arrays;

/** A growing list of tuples of ids, in one array. */
public class Tuples {
  public final int columns;
  public int[] cells;
  public int size;

  /** Starts with no tuples. */
  public Tuples(int columns) {
    this.columns = columns;
    cells = new int[4 * columns];
  }

  /** How many tuples there are. */
  public final int size() {
    return size;
  }

  /** One id of one tuple. */
  public final int get(int tuple, int column) {
    return cells[tuple * columns + column];
  }

  /** The ids of one column, in a new array. */
  public final int[] column(int column) {
    int[] ids = new int[size];
    for (int tuple = 0; tuple < ids.length; tuple++) {
      ids[tuple] = cells[tuple * columns + column];
    }
    return ids;
  }

  /** Adds a tuple at the end. */
  public final void append(int... ids) {
    int at = reserve();
    for (int column = 0; column < ids.length; column++) {
      cells[at + column] = ids[column];
    }
    size++;
  }

  /** Adds a tuple of one id at the end. */
  public final void append(int id) {
    int at = reserve();
    cells[at] = id;
    size++;
  }

  /** Adds the tuples of another list, from one of them on. */
  public final void appendAll(Tuples other, int first) {
    int more = other.size - first;
    reserve(more);
    System.arraycopy(other.cells, first * columns, cells, size * columns, more * columns);
    size += more;
  }

  /** Adds a tuple of nulls if there is no other, as an outer join does. */
  public final void padIfEmpty() {
    if (size == 0) {
      Arrays.fill(cells, 0, columns, 0);
      size = 1;
    }
  }

  /** Removes all tuples. */
  public void clear() {
    size = 0;
  }

  /** Makes room for one more tuple, and tells where it goes. */
  public final int reserve() {
    int at = size * columns;
    if (at + columns > cells.length) {
      grow(0);
    }
    return at;
  }

  /** Makes room for so many more tuples. */
  public final void reserve(int more) {
    long wanted = ((long) size + more) * columns;
    while (wanted > cells.length) {
      grow(wanted);
    }
  }

  private void grow(long wanted) {
    if (cells.length > 1 << 29) {
      throw new CmjoinException(
          "A query needs to remember more than "
              + size
              + " distinct rows, which is the limit. Narrow the query.");
    }
    cells = Arrays.copyOf(cells, (int) Math.max(2L * cells.length, Math.min(wanted, 1 << 30)));
  }
}
