package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.join.table.Tuples;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue of rows by long keys, for keys that are never below the last one taken. An entry
 * lies in the bucket of the highest digit in which it differs from that key, so it moves at most
 * once for each digit, and memory is only read in order.
 */
final class RadixHeap {
  private static final int DIGIT_BITS = 6;
  private static final int PLACES = Long.SIZE / DIGIT_BITS + 1;

  private static final class Bucket {
    long[] keys = new long[4];
    int[] rows = new int[4];
    int size;
  }

  /** By the place of that digit, and then by its value. */
  private final @Nullable Bucket[][] buckets = new Bucket[PLACES][0];

  /** For each place, a bit for each bucket that has entries. */
  private final long[] filled = new long[PLACES];

  /**
   * The rows that have not been taken since they were last added. Their other entries no longer
   * count.
   */
  private IdSet waiting = new IdSet();

  private long last = Long.MIN_VALUE;
  private long size;

  /** How many entries there are, whether they still count or not. */
  long size() {
    return size;
  }

  /** Whether the next {@link #takeLeast} need not move on to a greater key. */
  boolean hasDue() {
    return (filled[0] & 1L << last) != 0;
  }

  /** A key below the last one taken is as good as that one. */
  void add(int row, long key) {
    waiting.allow(row);
    waiting.add(row);
    place(row, Math.max(key, last));
  }

  /**
   * Moves the rows of the least key to a list. They may be none, if their entries no longer count.
   */
  void takeLeast(Tuples into) {
    if (filled[0] == 0) {
      int place = 1;
      while (filled[place] == 0) {
        place++;
      }
      spread(takeFirst(place));
    }
    if (filled[0] != 0) {
      Bucket least = takeFirst(0);
      last = least.keys[0];
      drain(least, into);
    }
  }

  void takeAll(Tuples into) {
    for (int place = 0; size > 0; place++) {
      while (filled[place] != 0) {
        drain(takeFirst(place), into);
      }
    }
  }

  /** Gives each row a new number. */
  void renumber(int[] numbers) {
    IdSet old = waiting;
    waiting = new IdSet();
    for (@Nullable Bucket[] place : buckets) {
      for (Bucket bucket : place) {
        for (int at = 0; bucket != null && at < bucket.size; at++) {
          int row = bucket.rows[at];
          bucket.rows[at] = numbers[row];
          waiting.allow(numbers[row]);
          if (old.count(row) > 0) {
            waiting.add(numbers[row]);
          }
        }
      }
    }
  }

  private void place(int row, long key) {
    int place = (Long.SIZE - 1 - Long.numberOfLeadingZeros((key ^ last) | 1)) / DIGIT_BITS;
    int digit = (int) ((key ^ Long.MIN_VALUE) >>> (place * DIGIT_BITS)) & (Long.SIZE - 1);
    if (buckets[place].length == 0) {
      buckets[place] = new Bucket[Long.SIZE];
    }
    Bucket bucket = buckets[place][digit];
    if (bucket == null) {
      bucket = new Bucket();
      buckets[place][digit] = bucket;
    } else if (bucket.size == bucket.keys.length) {
      bucket.keys = Arrays.copyOf(bucket.keys, 2 * bucket.size);
      bucket.rows = Arrays.copyOf(bucket.rows, 2 * bucket.size);
    }
    bucket.keys[bucket.size] = key;
    bucket.rows[bucket.size++] = row;
    filled[place] |= 1L << digit;
    size++;
  }

  private Bucket takeFirst(int place) {
    Bucket first =
        Objects.requireNonNull(buckets[place][Long.numberOfTrailingZeros(filled[place])]);
    filled[place] &= filled[place] - 1;
    size -= first.size;
    return first;
  }

  /** Moves the entries that still count to lower places. */
  private void spread(Bucket bucket) {
    long[] keys = bucket.keys;
    int[] rows = bucket.rows;
    int count = 0;
    for (int at = 0; at < bucket.size; at++) {
      keys[count] = keys[at];
      rows[count] = rows[at];
      count += waiting.count(rows[at]);
    }
    bucket.size = 0;
    for (int at = 0; at < count; at++) {
      last = at == 0 ? keys[at] : Math.min(last, keys[at]);
    }
    for (int at = 0; at < count; at++) {
      place(rows[at], keys[at]);
    }
  }

  private void drain(Bucket bucket, Tuples into) {
    into.reserve(bucket.size);
    int[] cells = into.cells;
    int count = into.size;
    for (int at = 0; at < bucket.size; at++) {
      cells[count] = bucket.rows[at];
      count += waiting.remove(bucket.rows[at]);
    }
    into.size = count;
    bucket.size = 0;
  }
}
