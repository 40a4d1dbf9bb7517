package dev.cmjoin.runtime.join;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Distinct tuples of ids, numbered in the order of their arrival. It hashes; with one column it
 * turns to direct addressing once enough look-ups have paid for the table. Clearing takes constant
 * time.
 */
public final class TupleSet extends Tuples {
  /** The limit of ids that are still being given out. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  private static final long MULTIPLIER = ThreadLocalRandom.current().nextLong() | 1;
  private static final int IDS_PER_LOOK_UP = 32;

  private final int limit;

  /** A slot holds {@code base} + 1 + a tuple's number, so raising the base empties them all. */
  private int[] slots = new int[16];

  private int base;
  private int lookUpsUntilDirect;
  private boolean direct;

  /** Starts empty. If there is one column, its ids are below {@code limit}. */
  public TupleSet(int columns, int limit) {
    super(columns);
    this.limit = limit;
    lookUpsUntilDirect = limit / IDS_PER_LOOK_UP;
  }

  /** Adds a tuple, and tells whether it is new. */
  public boolean add(int id) {
    int before = size;
    return number(id) == before;
  }

  /** Adds a tuple, and tells whether it is new. */
  public boolean add(int... ids) {
    int before = size;
    return number(ids) == before;
  }

  @Override
  public void clear() {
    base += size;
    size = 0;
    if (base > 1 << 30) {
      Arrays.fill(slots, 0);
      base = 0;
    }
  }

  /** The number of a tuple, which is added if it is new. */
  int number(int id) {
    if (!direct) {
      return hashedNumber(id);
    }
    int number = slots[id] - base - 1;
    if (number >= 0) {
      return number;
    }
    int at = reserve();
    cells[at] = id;
    slots[id] = base + ++size;
    return at;
  }

  /** The number of a tuple, which is added if it is new. */
  int number(int... ids) {
    if (columns == 1) {
      return number(ids[0]);
    }
    int at = reserve();
    for (int column = 0; column < ids.length; column++) {
      cells[at + column] = ids[column];
    }
    return placeStaged();
  }

  /** The number of a tuple of another list. */
  int number(Tuples other, int tuple) {
    if (columns == 1) {
      return number(other.cells[tuple]);
    }
    int at = reserve();
    System.arraycopy(other.cells, tuple * columns, cells, at, columns);
    return placeStaged();
  }

  static long mix(long hash, int id) {
    long product = (hash + id) * MULTIPLIER;
    return (product ^ product >>> 32) * 0x9E3779B97F4A7C15L;
  }

  private int hashedNumber(int id) {
    if (limit != NO_LIMIT && --lookUpsUntilDirect < 0) {
      direct = true;
      slots = new int[limit];
      base = 0;
      for (int tuple = 0; tuple < size; tuple++) {
        slots[cells[tuple]] = tuple + 1;
      }
      return number(id);
    }
    int at = reserve();
    cells[at] = id;
    return placeStaged();
  }

  /** Looks up the tuple that stands just past the last, and keeps it if it is new. */
  private int placeStaged() {
    int mask = slots.length - 1;
    for (int slot = hash(size) & mask; ; slot = (slot + 1) & mask) {
      int number = slots[slot] - base - 1;
      if (number < 0) {
        slots[slot] = base + ++size;
        if (size > slots.length / 2) {
          grow();
        }
        return size - 1;
      }
      if (same(number, size)) {
        return number;
      }
    }
  }

  private boolean same(int left, int right) {
    for (int column = 0; column < columns; column++) {
      if (get(left, column) != get(right, column)) {
        return false;
      }
    }
    return true;
  }

  private int hash(int tuple) {
    long hash = 0;
    for (int column = 0; column < columns; column++) {
      hash = mix(hash, get(tuple, column));
    }
    return (int) (hash >>> 32);
  }

  private void grow() {
    slots = new int[2 * slots.length];
    base = 0;
    int mask = slots.length - 1;
    for (int tuple = 0; tuple < size; tuple++) {
      int slot = hash(tuple) & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = tuple + 1;
    }
  }
}
