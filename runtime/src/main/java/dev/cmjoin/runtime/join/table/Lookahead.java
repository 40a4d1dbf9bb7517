package dev.cmjoin.runtime.join.table;

import dev.cmjoin.runtime.index.trie.Level;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.value.IdArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Brings into the cache what a loop is about to read of a large trie. It follows the ids of the
 * loop's next entries down together, a level at a time, so that their cache misses overlap.
 */
public final class Lookahead {
  /** A trie with fewer keys than this stays in the cache anyway. */
  private static final int MANY_KEYS = 1 << 18;

  private static final int FEWEST = 4;
  private static final int MOST = 64;

  /** Ids or positions that ascend by less than this are as good as consecutive. */
  private static final int NEAR = 8;

  private static final int[] NONE = {};

  /** For tests: every trie counts as large, and every list as long. */
  static volatile boolean eager;

  private final boolean isEager = eager;
  private final boolean isLarge;
  private final Trie trie;
  private final @Nullable IdArray ids;
  private final @Nullable Tuples rows;
  private final int column;
  private int[] entries = NONE;

  /** The positions that were dealt with last. */
  private int from;

  private int to;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  /** For a loop over a level. */
  public Lookahead(Trie trie, IdArray ids) {
    this(trie, ids, null, 0);
  }

  /** For a loop over the rows of a round. */
  public Lookahead(Trie trie, Tuples rows, int column) {
    this(trie, null, rows, column);
  }

  private Lookahead(Trie trie, @Nullable IdArray ids, @Nullable Tuples rows, int column) {
    this.trie = trie;
    this.ids = ids;
    this.rows = rows;
    this.column = column;
    isLarge = trie.heldKeys() >= MANY_KEYS || isEager;
  }

  /** Notes that the loop is at a position, and runs up to {@code end}. */
  public void at(int position, int end) {
    // The next round of a recursion starts at 0 again, with other ids.
    if (isLarge && (position >= to || position < from || position == 0)) {
      advance(position, end);
    }
  }

  private void advance(int position, int end) {
    // Where short lists are walked one after another, the next ones are likely to be too.
    int last = ids != null && to > 0 && position >= to && position - to < NEAR ? ids.length() : end;
    int count = Math.min(MOST, last - position);
    // A list that is walked again has been fetched.
    from = ids != null ? position - NEAR : position;
    to = position + count;
    if (count >= FEWEST || isEager) {
      int span = idAt(to - 1) - idAt(position);
      // The processor foresees by itself what is read in order.
      if (span < 0 || span >= count * NEAR || isEager) {
        fetch(position, count);
      }
    }
  }

  private void fetch(int position, int count) {
    entries = entries == NONE ? new int[MOST] : entries;
    int found = 0;
    for (int at = position; at < position + count; at++) {
      int id = idAt(at);
      entries[found] = id;
      found += trie.countRoot(id);
    }
    for (int i = 0; trie.level(1).hasOneEach() && i < found; i++) {
      entries[i] = trie.rank(entries[i]);
    }
    boolean isList = false;
    // Which entry of a list leads on is not known, so the lists below it are left.
    for (int depth = 1;
        depth <= trie.depth() && (!isList || trie.level(depth).hasOneEach());
        depth++) {
      isList |= !trie.level(depth).hasOneEach();
      descend(trie.level(depth), found, isList);
    }
  }

  private int idAt(int position) {
    return ids != null ? ids.at(position) : Objects.requireNonNull(rows).get(position, column);
  }

  /**
   * {@code isList} says that more entries may follow each, which then often reach into the next
   * cache line.
   */
  private void descend(Level level, int found, boolean isList) {
    int[] places = entries;
    if (!level.hasOneEach()) {
      int[] starts = level.starts();
      for (int i = 0; i < found; i++) {
        places[i] = starts[places[i]];
      }
    }
    IdArray keys = level.heldIds();
    if (keys != null) {
      int sum = 0;
      for (int i = 0; i < found; i++) {
        sum += keys.at(places[i]);
      }
      for (int i = 0, last = keys.length() - 1; isList && i < found; i++) {
        sum += keys.at(Math.min(last, places[i] + IdArray.SLACK - 1));
      }
      touched = sum;
    }
  }
}
