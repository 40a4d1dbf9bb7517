package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.CmjoinException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the strings of a pool by open addressing. Ids follow first appearance, not the hash. */
final class StringTable {
  /** How many look-ups are prepared together. */
  static final int GROUP = 64;

  private final StringPool pool;

  /** The hash in the high half and the id in the low; 0 is free. */
  private long[] slots = new long[16];

  // The last long match. Nested values each contain the one before, so when a chain repeats an
  // earlier chain only the new ends need comparing, and the whole stays linear.
  private @Nullable TextBuffer matchedText;
  private @Nullable TextBuffer matchedPage;
  private int matchedFrom;
  private int matchedTo;
  private int matchedShift;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  StringTable(StringPool pool) {
    this.pool = pool;
  }

  /** A table with the same entries, over a copy of the pool. */
  StringTable copyOver(StringPool copy) {
    StringTable table = new StringTable(copy);
    table.slots = slots.clone();
    return table;
  }

  /** Indexes a finished pool. */
  static StringTable over(StringPool pool) {
    StringTable table = new StringTable(pool);
    table.reserve(pool.limit());
    for (int id = 1; id < pool.limit(); id++) {
      TextBuffer page = pool.page(id);
      int from = pool.from(id);
      int to = from + pool.length(id);
      int hash;
      if (page.isShared()) {
        synchronized (page) {
          hash = page.hash(from, to);
        }
      } else {
        hash = TextHash.of(page.bytes, from, to);
      }
      table.place(((long) hash << 32) | id);
    }
    return table;
  }

  /** The id of a text, or 0. Safe on many threads once the pool is finished. */
  int find(String value) {
    TextBuffer text = TextBuffer.of(value);
    return (int) slots[slotOf(text, 0, text.size(), TextHash.of(text.bytes, 0, text.size()))];
  }

  int intern(TextBuffer text, int from, int to, int hash) {
    int slot = slotOf(text, from, to, hash);
    int id = (int) slots[slot];
    if (id == 0) {
      id = pool.add(text, from, to);
      slots[slot] = ((long) hash << 32) | id;
      reserve(id);
    }
    return id;
  }

  /** Interns all strings of another table, in its order; returns the ids here by its ids. */
  int[] internAll(StringTable other) {
    int[] ids = new int[other.pool.limit()];
    for (long entry : other.slots) {
      ids[(int) entry] = (int) (entry >>> 32);
    }
    ids[0] = 0;
    for (int id = 1; id < ids.length; id++) {
      if (id % GROUP == 1) {
        prefetch(ids, id, Math.min(id + GROUP, ids.length));
      }
      int from = other.pool.from(id);
      ids[id] = intern(other.pool.page(id), from, from + other.pool.length(id), ids[id]);
    }
    return ids;
  }

  /**
   * Reads what look-ups of these hashes will need. No read in a loop depends on another, so the
   * processor waits for all their cache misses at once.
   */
  void prefetch(int[] hashes, int from, int to) {
    long[] table = slots;
    int mask = table.length - 1;
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += (int) table[hashes[i] & mask];
    }
    for (int i = from; i < to; i++) {
      long entry = table[hashes[i] & mask];
      entry = (int) (entry >>> 32) == hashes[i] ? entry : table[(hashes[i] + 1) & mask];
      sum += pool.length((int) (entry >>> 32) == hashes[i] ? (int) entry : 0);
    }
    touched = sum;
  }

  private int slotOf(TextBuffer text, int from, int to, int hash) {
    long[] table = slots;
    int mask = table.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = table[slot];
      if (entry == 0 || ((int) (entry >>> 32) == hash && matches((int) entry, text, from, to))) {
        return slot;
      }
    }
  }

  private boolean matches(int id, TextBuffer text, int from, int to) {
    if (pool.length(id) != to - from) {
      return false;
    }
    TextBuffer page = pool.page(id);
    int shift = pool.from(id) - from;
    if (to - from <= TextHash.SHORT || !text.isShared()) {
      return same(text, from, to, page, shift);
    }
    boolean extendsMatch =
        text == matchedText
            && page == matchedPage
            && shift == matchedShift
            && from <= matchedFrom
            && matchedTo <= to;
    boolean equal =
        extendsMatch
            ? same(text, from, matchedFrom, page, shift) && same(text, matchedTo, to, page, shift)
            : (text == page && shift == 0) || same(text, from, to, page, shift);
    if (equal) {
      matchedText = text;
      matchedPage = page;
      matchedFrom = from;
      matchedTo = to;
      matchedShift = shift;
    }
    return equal;
  }

  private static boolean same(TextBuffer text, int from, int to, TextBuffer page, int shift) {
    return Arrays.equals(text.bytes, from, to, page.bytes, from + shift, to + shift);
  }

  /** Makes room for so many strings. */
  void reserve(int count) {
    if (count > slots.length - (slots.length >> 2) - (slots.length >> 3)) {
      grow(count);
    }
  }

  private void grow(int count) {
    if (count >= 1 << 29) {
      throw new CmjoinException("Joined columns pass the fixed limit of 2^29 distinct strings.");
    }
    long[] old = slots;
    slots = new long[Integer.highestOneBit(count + (count >> 1) + (count >> 3)) << 1];
    for (long entry : old) {
      if (entry != 0) {
        place(entry);
      }
    }
  }

  private void place(long entry) {
    int mask = slots.length - 1;
    int slot = (int) (entry >>> 32) & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = entry;
  }
}
