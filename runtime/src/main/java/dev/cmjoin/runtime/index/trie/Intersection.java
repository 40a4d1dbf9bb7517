package dev.cmjoin.runtime.index.trie;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One worker's intersection of sorted lists from two or more trie levels, for one loop of a join.
 *
 * <p>Each run costs about as much as its shortest list, which is what makes the join worst-case
 * optimal. The levels come in the order in which their parents are bound, so all lists but the last
 * tend to stay the same from run to run. Their intersection, the <em>stable set</em>, is marked in
 * a bit set, which the last list's keys then probe. Marking waits until the runs without it have
 * cost as much as it will ({@code rent}), so it never dominates the cost.
 */
public final class Intersection {
  /** How many probes of a bit cost as much as one search in a list. */
  private static final int PROBES_PER_SEARCH = 8;

  /** What it costs to reach a list at all, in the steps of a {@link Tally}. */
  private static final int STEPS_PER_RUN = 16;

  private static final int FEWEST_RUNS = 16;

  /** Where all lists change from run to run, so few keys are looked up rather than marked. */
  private static final int FEW_KEYS = 4;

  /** By side, for all lists but the last. */
  private final int[][] keys;

  private final int[][] starts;
  private final Level last;
  private final int[] lastKeys;
  private final int[] lastStarts;
  private final int[] stableParents;
  private final int keyLimit;
  private final @Nullable Intersection earlier;

  private int low;
  private int high = Integer.MAX_VALUE;
  private int[] found = new int[8];
  private long work;
  private long reportedWork;
  private @Nullable Bitmaps bitmaps;
  private @Nullable Marks marks;

  private boolean marked;
  private int markingCost;
  private long rent;

  /** All runs so far, and the stable sets that they had. */
  private long runs;

  private long sets;
  private int[] stableKeys;
  private int stableFrom;
  private int stableTo;

  private @Nullable Tally tally;

  /** The same, while it has the counts for the stable set. */
  private @Nullable Tally filled;

  /**
   * How often the stable set has been counted against since it was marked, and when a tally is
   * considered next.
   */
  private long counted;

  private long nextReview;
  private long workWhenMarked;

  /** Intersects lists of these levels. */
  public Intersection(Level... levels) {
    keys = new int[levels.length - 1][];
    starts = new int[keys.length][];
    for (int side = 0; side < keys.length; side++) {
      keys[side] = levels[side].keys();
      starts[side] = levels[side].starts();
    }
    last = levels[levels.length - 1];
    lastKeys = last.keys();
    lastStarts = last.starts();
    bitmaps = last.builtBitmaps();
    keyLimit = Math.max(levels[0].keyLimit(), last.keyLimit());
    stableKeys = levels[0].keys();
    stableParents = new int[levels.length - 1];
    Arrays.fill(stableParents, -1);
    earlier = levels.length > 2 ? new Intersection(Arrays.copyOf(levels, levels.length - 1)) : null;
  }

  /** From now on, keeps only the keys from {@code low} up to but not including {@code high}. */
  public Intersection between(int low, int high) {
    this.low = low;
    this.high = high;
    return this;
  }

  /** Lists the keys that the lists under these parents share, and tells how many there are. */
  public int find(int firstParent, int lastParent) {
    setParent(0, firstParent);
    return run(lastParent, true);
  }

  /** As {@link #find(int, int)}, for any number of lists. */
  public int find(int... parents) {
    return run(setParents(parents), true);
  }

  /** How many keys the lists under these parents share. */
  public int count(int firstParent, int lastParent) {
    setParent(0, firstParent);
    return countIn(lastParent);
  }

  /** As {@link #count(int, int)}, for any number of lists. */
  public int count(int... parents) {
    return countIn(setParents(parents));
  }

  /** One of the keys that the last {@code find} listed, in ascending order. */
  public int get(int index) {
    return found[index];
  }

  /** About how many keys were looked at since this was last asked. */
  public int takeWork() {
    int recent = (int) Math.min(work - reportedWork, 1 << 30);
    reportedWork = work;
    return recent;
  }

  private int setParents(int[] parents) {
    for (int side = 0; side < stableParents.length; side++) {
      setParent(side, parents[side]);
    }
    return parents[stableParents.length];
  }

  private void setParent(int side, int parent) {
    if (stableParents[side] != parent) {
      stableParents[side] = parent;
      forgetStableSet();
    }
  }

  private void forgetStableSet() {
    if (marked) {
      Objects.requireNonNull(marks).clear();
      marked = false;
    }
    sets += rent > 0 ? 1 : 0;
    if (filled != null) {
      filled.clear();
      filled = null;
    }
    markingCost = -1;
    rent = 0;
  }

  private int countIn(int parent) {
    if (filled != null && low <= 0 && high == Integer.MAX_VALUE) {
      work++;
      return filled.count(parent);
    }
    int count = run(parent, false);
    if (marked && ++counted == nextReview) {
      considerTally();
    }
    return count;
  }

  private void considerTally() {
    nextReview *= 2;
    if (low > 0 || high < Integer.MAX_VALUE || work < lastKeys.length + (long) keyLimit) {
      return;
    }
    tally = tally == null ? new Tally(last) : tally;
    if (tally.fill(
        stableKeys, stableFrom, stableTo, work - workWhenMarked + counted * STEPS_PER_RUN)) {
      filled = tally;
    }
  }

  /**
   * Intersects the lists, and returns the number of shared keys. It is one long method on purpose:
   * HotSpot inlines none above 325 bytes, and inlined copies would make a join's loops take seconds
   * to compile.
   */
  private int run(int parent, boolean list) {
    runs++;
    int from = lastStarts[parent];
    int to = lastStarts[parent + 1];
    if (low > 0 || high < Integer.MAX_VALUE) {
      from = Search.seek(lastKeys, from, to, low);
      to = Search.seek(lastKeys, from, to, high);
    }
    if (from >= to) {
      return 0;
    }
    if (!marked) {
      // Whether the stable set is likely to be gone by the next run.
      boolean isFleeting = rent == 0 && runs < sets + sets / 2;
      if (isFleeting && to - from <= FEW_KEYS) {
        rent = 1;
        return lookUp(from, to);
      }
      if (markingCost < 0) {
        markingCost = Integer.MAX_VALUE;
        for (int side = 0; side < stableParents.length; side++) {
          markingCost = Math.min(markingCost, end(side) - start(side));
        }
      }
      long cost = (long) Math.min(markingCost, to - from) * PROBES_PER_SEARCH;

      rent += cost;
      work += cost;
      // The bit set spans all keys, so allocate it only after a comparable amount of work.
      if ((isFleeting && markingCost <= FEW_KEYS)
          || rent < markingCost
          || (marks == null && work < keyLimit >>> 6)) {
        return searchFromShortest(from, to);
      }
      if (earlier == null) {
        stableFrom = start(0);
        stableTo = end(0);
      } else {
        stableTo = earlier.find(stableParents);
        stableKeys = earlier.found;
      }
      if (marks == null) {
        marks = new Marks(keyLimit);
      }
      marks.mark(stableKeys, stableFrom, stableTo);
      marked = true;
      counted = 0;
      // A set that meets about as many lists as it has keys, as in a triangle, needs no tally.
      nextReview = 2L * (stableTo - stableFrom) + FEWEST_RUNS;
      workWhenMarked = work;
      if (bitmaps == null && work > lastKeys.length + lastStarts.length) {
        bitmaps = last.bitmaps();
      }
    }
    return probe(parent, from, to, list);
  }

  /** Intersects the stable set with the last list, in the cheapest of four ways. */
  private int probe(int parent, int from, int to, boolean list) {
    Marks stable = Objects.requireNonNull(marks);
    long[] bits = stable.bits;
    int size = to - from;
    int stableSize = stableTo - stableFrom;
    if (list) {
      reserve(Math.min(size, stableSize));
    }
    Bitmaps dense = size < Bitmaps.FEWEST_KEYS ? null : bitmaps;
    if (dense != null && dense.starts[parent] < dense.starts[parent + 1] && stableSize > 0) {
      int first = Math.max(lastKeys[from], stableKeys[stableFrom]);
      int lastKey = Math.min(lastKeys[to - 1], stableKeys[stableTo - 1]);
      int shift = dense.starts[parent] - (lastKeys[lastStarts[parent]] >>> 6);
      int words = (lastKey >>> 6) - (first >>> 6) + 1;
      if (first > lastKey) {
        return 0;
      }
      if (words <= Math.min(size, stableSize)) {
        work += words;
        return list
            ? Kernels.listBoth(bits, dense.words, shift, first, lastKey, found)
            : Kernels.countBoth(bits, dense.words, shift, first, lastKey);
      }
      if (stableSize < size / 2) {
        work += stableSize;
        int begin = stableFrom;
        int end = stableTo;
        while (begin < end && stableKeys[begin] < first) {
          begin++;
        }
        while (begin < end && stableKeys[end - 1] > lastKey) {
          end--;
        }
        return list
            ? Kernels.listSet(stableKeys, begin, end, dense.words, shift, found)
            : Kernels.countSet(stableKeys, begin, end, dense.words, shift);
      }
    }
    if (stableSize < size / PROBES_PER_SEARCH) {
      work += (long) stableSize * PROBES_PER_SEARCH;
      reserve(stableSize);
      return Kernels.gallop(stableKeys, stableFrom, stableTo, lastKeys, from, to, found);
    }
    work += size;
    return list
        ? Kernels.listSet(lastKeys, from, to, bits, 0, found)
        : stable.count(lastKeys, from, to);
  }

  /**
   * Searches the other lists for each of a few keys of the last, and reads none that it need not.
   */
  private int lookUp(int from, int to) {
    work += to - from;
    int count = 0;
    for (int entry = from; entry < to; entry++) {
      int key = lastKeys[entry];
      int side = keys.length - 1;
      while (side >= 0 && has(side, key)) {
        side--;
      }
      found[count] = key;
      count += side >>> 31;
    }
    return count;
  }

  private boolean has(int side, int key) {
    int end = end(side);
    int entry = Search.seek(keys[side], start(side), end, key);
    return entry < end && keys[side][entry] == key;
  }

  /** Copies the shortest list, and searches each of the others for what is left of it. */
  private int searchFromShortest(int from, int to) {
    int shortest = -1;
    int count = to - from;
    for (int side = 0; side < stableParents.length; side++) {
      if (end(side) - start(side) < count) {
        shortest = side;
        count = end(side) - start(side);
      }
    }
    reserve(count);
    if (shortest < 0) {
      System.arraycopy(lastKeys, from, found, 0, count);
    } else {
      count =
          Kernels.gallop(keys[shortest], start(shortest), end(shortest), lastKeys, from, to, found);
    }
    for (int side = 0; side < stableParents.length; side++) {
      if (side != shortest) {
        count = Kernels.gallop(found, 0, count, keys[side], start(side), end(side), found);
      }
    }
    return count;
  }

  private int start(int side) {
    return starts[side][stableParents[side]];
  }

  private int end(int side) {
    return starts[side][stableParents[side] + 1];
  }

  /**
   * Makes room for {@code count} keys and one more, since the loops in {@link Kernels} write each
   * candidate before they test it.
   */
  private void reserve(int count) {
    if (found.length <= count) {
      found = new int[Math.max(count + 1, 2 * found.length)];
    }
  }
}
