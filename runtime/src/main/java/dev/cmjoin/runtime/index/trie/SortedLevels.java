package dev.cmjoin.runtime.index.trie;

import dev.cmjoin.runtime.index.rows.Stretch;
import dev.cmjoin.runtime.value.IdArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a trie of rows that are sorted already, from one column after another. */
public final class SortedLevels {
  private final Runnable checkpoint;
  private final List<Level> levels = new ArrayList<>();
  private @Nullable Trie roots;

  /** The roots, until the level below them is made. */
  private int[] rootIds = {};

  /** Where the rows under each entry of the last level begin, and then where they end. */
  private int[] groups;

  private int groupCount = 1;
  private int entries;

  /** Starts with so many rows. The checkpoint runs now and then, and cancels by throwing. */
  public SortedLevels(int size, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    groups = new int[] {0, size};
  }

  /** Whether the levels so far tell all rows apart. */
  public boolean isDistinct() {
    return roots != null && groupCount == size();
  }

  /** Adds a level for a column of ids below a limit. It overwrites the array. */
  public void add(int[] column, int limit) {
    int size = size();
    int[] starts = new int[groupCount + 1];
    int[] below = new int[(int) Math.min(size, (long) groupCount * limit) + 2];
    entries = 0;
    for (int group = 0; group < groupCount; ) {
      checkpoint.run();
      group = addLists(column, group, starts, below);
    }
    below[entries] = size;
    int[] keys = entries == column.length ? column : Arrays.copyOf(column, entries);
    if (roots == null) {
      roots = Trie.ofAscending(keys);
      rootIds = keys;
    } else if (entries == groupCount) {
      levels.add(Level.oneEach(levels.isEmpty() ? roots : null, IdArray.of(keys), limit));
    } else {
      levels.add(new Level(keys, byParent(starts), limit));
    }
    groups = below;
    groupCount = entries;
  }

  /**
   * Lets each row so far stand for several. {@code starts} has the first of each, and then their
   * end.
   */
  public void expand(int[] starts) {
    for (int group = 0; group <= groupCount; group++) {
      groups[group] = starts[groups[group]];
    }
  }

  /** Adds a level with an entry for each row. Its keys are made only if a loop reads them. */
  public void addRows(Supplier<int[]> keys, int limit) {
    levels.add(
        isDistinct()
            ? Level.onDemand(levels.isEmpty() ? roots : null, keys, size(), limit)
            : Level.onDemand(byParent(Arrays.copyOf(groups, groupCount + 1)), keys, limit));
  }

  /** The trie, which needs a first level. */
  public Trie trie() {
    return Objects.requireNonNull(roots).withLevels(levels);
  }

  private int size() {
    return groups[groupCount];
  }

  /** The lists below the roots are found by id, and not by entry. */
  private int[] byParent(int[] starts) {
    if (!levels.isEmpty()) {
      return starts;
    }
    int[] byId = new int[Objects.requireNonNull(roots).rootLimit() + 1];
    for (int entry = 0, id = 0; entry < rootIds.length; entry++) {
      for (; id <= rootIds[entry]; id++) {
        byId[id] = starts[entry];
      }
    }
    byId[byId.length - 1] = starts[rootIds.length];
    return byId;
  }

  /**
   * Drops the repeats of the groups from {@code first} on, for about a block of rows. Returns the
   * next group.
   */
  private int addLists(int[] keys, int first, int[] starts, int[] below) {
    int count = entries;
    int group = first;
    do {
      int last = -1;
      for (int row = groups[group], end = groups[group + 1]; row < end; row++) {
        int key = keys[row];
        keys[count] = key;
        below[count] = row;
        count += (last - key) >>> 31;
        last = key;
      }
      starts[++group] = count;
    } while (group < groupCount && groups[group] - groups[first] < Stretch.BLOCK);
    entries = count;
    return group;
  }
}
