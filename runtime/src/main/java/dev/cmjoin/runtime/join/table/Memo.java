package dev.cmjoin.runtime.join.table;

import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * One thread's memo for a part of a join: a hash table from the ids that the part was run with to
 * its count of matches. Yes and no are stored as 1 and 0.
 */
public final class Memo {
  /** At this size the memo is emptied, which costs time but never changes an answer. */
  private static final int MOST_TUPLES = 1 << 23;

  /** An answer that took no more steps than this is found anew sooner than in a large table. */
  private static final int FEW_STEPS = 16;

  private final LongSupplier workDone;
  private final TupleSet keys;
  private final Tuples asked;
  private long[] counts = new long[4];
  private long askedAt;

  /**
   * Starts empty.
   *
   * @param workDone tells how many steps the worker has made
   * @param limits for each key column, the exclusive upper limit of its ids
   */
  public Memo(LongSupplier workDone, int... limits) {
    this.workDone = workDone;
    keys = new TupleSet(limits);
    asked = new Tuples(limits.length);
  }

  /** The count for this id, or -1 if it is unknown. The next {@code put} is for this id. */
  public long get(int id) {
    asked.cells[0] = id;
    return answer(keys.isDirect() ? keys.find(id) : peek());
  }

  /** The count for these ids, or -1 if it is unknown. The next {@code put} is for these ids. */
  public long get(int... ids) {
    for (int column = 0; column < ids.length; column++) {
      asked.cells[column] = ids[column];
    }
    return answer(peek());
  }

  private int peek() {
    return keys.size == 0 ? -1 : keys.peek(asked);
  }

  private long answer(int number) {
    if (number >= 0) {
      return counts[number];
    }
    askedAt = workDone.getAsLong();
    return -1;
  }

  /** Stores a yes or no, as 1 or 0, for the key of the last {@code get}, and returns it. */
  public boolean put(boolean answer) {
    return put(answer ? 1 : 0) > 0;
  }

  /** Stores a count for the key of the last {@code get}, if it was costly, and returns it. */
  public long put(long count) {
    if (workDone.getAsLong() - askedAt > FEW_STEPS) {
      if (keys.size == MOST_TUPLES) {
        clear();
      }
      int number = keys.number(asked, 0);
      if (number == counts.length) {
        counts = Arrays.copyOf(counts, 2 * number);
      }
      counts[number] = count;
    }
    return count;
  }

  /** Forgets everything. */
  public void clear() {
    keys.clear();
  }
}
