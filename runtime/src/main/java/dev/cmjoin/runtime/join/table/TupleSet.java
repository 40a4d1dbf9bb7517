package dev.cmjoin.runtime.join.table;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A set of tuples of ids, numbered in the order of their arrival. It starts as a hash table. If all
 * possible tuples fit an array, it switches to indexing that directly, once there have been enough
 * look-ups to repay allocating it. Clearing takes constant time.
 */
public final class TupleSet extends Tuples {
  /** As a column's limit: its ids have no known upper limit. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  /**
   * As a column's limit: the other columns determine its id, so direct addressing can ignore it.
   */
  public static final int DETERMINED = 0;

  private static final int MOST_COMBINATIONS = 1 << 24;
  private static final long MULTIPLIER = ThreadLocalRandom.current().nextLong() | 1;
  private static final int IDS_PER_LOOK_UP = 32;

  /** How many different tuples are possible, or {@link #NO_LIMIT} if too many for an array. */
  private int limit;

  private final int[] strides;

  /** A slot holds {@code base} + 1 + a tuple's number, so raising the base empties them all. */
  private int[] slots = new int[16];

  private int base;
  private int lookUpsUntilDirect;
  private boolean direct;

  /**
   * Starts empty, with one column for each of {@code limits}, the exclusive upper limit of that
   * column's ids.
   */
  public TupleSet(int... limits) {
    super(limits.length);
    strides = new int[limits.length];
    long combinations = 1;
    int largest = MOST_COMBINATIONS;
    for (int column = limits.length - 1; column >= 0; column--) {
      if (limits[column] != DETERMINED) {
        strides[column] = (int) combinations;
        combinations = Math.min(combinations * limits[column], NO_LIMIT);
        largest = Math.max(largest, limits[column]);
      }
    }
    limit = combinations <= largest ? (int) combinations : NO_LIMIT;
    lookUpsUntilDirect = limit / IDS_PER_LOOK_UP;
  }

  /** Adds a tuple, and tells whether it is new. */
  public boolean add(int id) {
    int before = size;
    return number(id) == before;
  }

  /** Adds a pair, and tells whether it is new. */
  public boolean add(int first, int second) {
    int before = size;
    return number(first, second) == before;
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
  public int number(int id) {
    if (direct) {
      int number = slots[id * strides[0]] - base - 1;
      if (number >= 0) {
        return number;
      }
    }
    int at = reserve();
    cells[at] = id;
    return placeStaged();
  }

  /** The number of a pair, which is added if it is new. */
  public int number(int first, int second) {
    if (direct) {
      int number = slots[first * strides[0] + second * strides[1]] - base - 1;
      if (number >= 0) {
        return number;
      }
    }
    int at = reserve();
    cells[at] = first;
    cells[at + 1] = second;
    return placeStaged();
  }

  /** The number of a tuple, which is added if it is new. */
  public int number(int... ids) {
    int at = reserve();
    for (int column = 0; column < ids.length; column++) {
      cells[at + column] = ids[column];
    }
    return placeStaged();
  }

  /** The number of a tuple from another list, which is added if it is new. */
  public int number(Tuples other, int tuple) {
    int at = reserve();
    for (int column = 0; column < columns; column++) {
      cells[at + column] = other.get(tuple, column);
    }
    return placeStaged();
  }

  /** The number of the first tuple of another list, or a negative one. It is not added. */
  int peek(Tuples other) {
    int at = reserve();
    for (int column = 0; column < columns; column++) {
      cells[at + column] = other.cells[column];
    }
    if (!direct && limit != NO_LIMIT && --lookUpsUntilDirect < 0) {
      turnDirect();
    }
    if (direct) {
      return slots[address(size)] - base - 1;
    }
    int mask = slots.length - 1;
    for (int slot = hash(size) & mask; ; slot = (slot + 1) & mask) {
      int number = slots[slot] - base - 1;
      if (number < 0 || same(number, size)) {
        return number;
      }
    }
  }

  /** Whether it has turned from a hash table into an array. */
  boolean isDirect() {
    return direct;
  }

  /** In a set of one column, raises the limit above an id if it is not. */
  public void allow(int id) {
    if (id >= limit) {
      int raised = (int) Math.min(NO_LIMIT - 8, 2L * id + 1);
      lookUpsUntilDirect = raised / IDS_PER_LOOK_UP - size;
      limit = raised;
      if (direct && lookUpsUntilDirect > 0) {
        // A few large ids must not cost memory in step with the data.
        direct = false;
        rehash(Integer.highestOneBit(size + 4) * 4);
      } else if (direct) {
        slots = Arrays.copyOf(slots, limit);
      }
    }
  }

  /** The number of a tuple, or a negative one. It changes nothing, so threads may share it. */
  public int find(int id) {
    if (direct) {
      return id < slots.length ? slots[id] - base - 1 : -1;
    }
    int mask = slots.length - 1;
    for (int slot = (int) (mix(0, id) >>> 32) & mask; ; slot = (slot + 1) & mask) {
      int number = slots[slot] - base - 1;
      if (number < 0 || cells[number] == id) {
        return number;
      }
    }
  }

  /** As {@link #find(int)}, in a set whose columns have {@link #NO_LIMIT}. */
  public int find(int first, int second) {
    int mask = slots.length - 1;
    for (int slot = (int) (mix(mix(0, first), second) >>> 32) & mask; ; slot = (slot + 1) & mask) {
      int number = slots[slot] - base - 1;
      if (number < 0 || (cells[2 * number] == first && cells[2 * number + 1] == second)) {
        return number;
      }
    }
  }

  /** As {@link #find(int, int)}, for any number of columns. */
  public int find(int... ids) {
    if (columns == 0) {
      return size - 1;
    }
    long hash = 0;
    for (int id : ids) {
      hash = mix(hash, id);
    }
    int mask = slots.length - 1;
    for (int slot = (int) (hash >>> 32) & mask; ; slot = (slot + 1) & mask) {
      int number = slots[slot] - base - 1;
      if (number < 0
          || Arrays.equals(cells, number * columns, (number + 1) * columns, ids, 0, columns)) {
        return number;
      }
    }
  }

  static long mix(long hash, int id) {
    long product = (hash + id) * MULTIPLIER;
    return (product ^ product >>> 32) * 0x9E3779B97F4A7C15L;
  }

  /**
   * Returns the number of the tuple just written past the end of {@code cells}, and keeps it there
   * if it is new.
   */
  private int placeStaged() {
    if (!direct && (limit == NO_LIMIT || --lookUpsUntilDirect >= 0)) {
      return placeByHash();
    }
    if (!direct) {
      turnDirect();
    }
    int slot = address(size);
    if (slots[slot] <= base) {
      slots[slot] = base + ++size;
    }
    return slots[slot] - base - 1;
  }

  private void turnDirect() {
    direct = true;
    slots = new int[limit];
    base = 0;
    for (int tuple = 0; tuple < size; tuple++) {
      slots[address(tuple)] = tuple + 1;
    }
  }

  private int address(int tuple) {
    int address = 0;
    for (int column = 0; column < columns; column++) {
      address += get(tuple, column) * strides[column];
    }
    return address;
  }

  private int placeByHash() {
    int mask = slots.length - 1;
    for (int slot = hash(size) & mask; ; slot = (slot + 1) & mask) {
      int number = slots[slot] - base - 1;
      if (number < 0) {
        slots[slot] = base + ++size;
        if (size > slots.length / 2) {
          rehash(2 * slots.length);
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

  private void rehash(int length) {
    slots = new int[length];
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
