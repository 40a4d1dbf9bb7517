package dev.cmjoin.runtime.join.table;

import dev.cmjoin.runtime.index.trie.Level;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.value.IdArray;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Brings into the cache what a loop is about to read of a large trie. It follows the ids of the
 * loop's next entries down together, a level at a time, so that their cache misses overlap.
 */
public final class Lookahead {
  /** A trie with fewer keys than this stays in the cache anyway. */
  private static final int MANY_KEYS = 1 << 18;

  private static final int FEWEST = 4;
  private static final int MOST = 64;

  /**
   * Ids that ascend by less than this on average are likely in order, which the processor foresees
   * by itself.
   */
  private static final int NEAR = 8;

  private static final int[] NONE = {};

  /** For tests: every trie counts as large, and every list as long. */
  static volatile boolean eager;

  private final boolean isLarge;
  private final int fewest;
  private final Trie trie;
  private final IntUnaryOperator idAt;
  private List<Level> levels = List.of();
  private int[] entries = NONE;

  /** The positions that were fetched last. */
  private int from;

  private int count;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  /** For a loop over a level. */
  public Lookahead(Trie trie, IdArray ids) {
    this(trie, ids::at);
  }

  /** For a loop over the rows of a round. */
  public Lookahead(Trie trie, Tuples rows, int column) {
    this(trie, row -> rows.get(row, column));
  }

  private Lookahead(Trie trie, IntUnaryOperator idAt) {
    this.trie = trie;
    this.idAt = idAt;
    isLarge = trie.heldKeys() >= MANY_KEYS || eager;
    fewest = eager ? 1 : FEWEST;
  }

  /** Notes that the loop is at a position, and runs up to {@code end}. */
  public void at(int position, int end) {
    // The next round of a recursion starts at 0 again, with other ids.
    if (isLarge && (position - from >= count || position <= from) && end - position >= fewest) {
      fetch(position, Math.min(MOST, end - position));
    }
  }

  private void fetch(int position, int wanted) {
    if (entries == NONE) {
      entries = new int[MOST];
      levels = trie.levels();
    }
    from = position;
    count = wanted;
    int span = idAt.applyAsInt(position + wanted - 1) - idAt.applyAsInt(position);
    if (span >= 0 && span < wanted * NEAR && !eager) {
      return;
    }
    boolean byRank = levels.get(0).hasOneEach();
    int found = 0;
    for (int at = position; at < position + wanted; at++) {
      int id = idAt.applyAsInt(at);
      entries[found] = byRank ? trie.rank(id) : id;
      found += trie.has(id) ? 1 : 0;
    }
    boolean isList = false;
    for (int depth = 0; depth < levels.size(); depth++) {
      isList |= !levels.get(depth).hasOneEach();
      descend(levels.get(depth), found, isList);
    }
  }

  /**
   * {@code isList} says that there may be more entries after each, which then often reach into the
   * next cache line.
   */
  private void descend(Level level, int found, boolean isList) {
    int[] places = entries;
    if (!level.hasOneEach()) {
      int[] starts = level.starts();
      for (int i = 0; i < found; i++) {
        places[i] = starts[places[i]];
      }
    }
    IdArray ids = level.heldIds();
    if (ids != null) {
      int sum = 0;
      for (int i = 0; i < found; i++) {
        sum += ids.at(places[i]);
      }
      for (int i = 0, last = ids.length() - 1; isList && i < found; i++) {
        sum += ids.at(Math.min(last, places[i] + IdArray.SLACK - 1));
      }
      touched = sum;
    }
  }
}
