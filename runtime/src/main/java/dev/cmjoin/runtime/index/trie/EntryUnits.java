package dev.cmjoin.runtime.index.trie;

import dev.cmjoin.runtime.value.IdArray;
import dev.cmjoin.runtime.value.Units;
import org.jspecify.annotations.Nullable;

/**
 * The decimals at the entries of a level, as longs at their dictionary's scale. Those of a large
 * dictionary are copied into the level's order, since looking each up would miss the caches.
 */
public final class EntryUnits {
  /** The units of this many ids stay in a core's own cache. */
  private static final int FEW_IDS = 1 << 15;

  private final IdArray ids;
  private final Units byId;

  /** Null if the dictionary is small, or an int cannot hold some value. A null's entry has 0. */
  private final int @Nullable [] byEntry;

  EntryUnits(IdArray ids, Units byId) {
    this.ids = ids;
    this.byId = byId;
    byEntry = byId.stored() > FEW_IDS ? copy(ids, byId) : null;
  }

  /** The units at an entry with this id, which is not null. */
  public long at(int entry, int id) {
    return byEntry != null ? byEntry[entry] : byId.at(id);
  }

  /** The id of each entry. */
  public IdArray ids() {
    return ids;
  }

  /** The units of each entry, 0 for a null, if they have been copied. */
  public int @Nullable [] copied() {
    return byEntry;
  }

  private static int @Nullable [] copy(IdArray ids, Units byId) {
    int[] copy = new int[ids.length()];
    for (int entry = 0; entry < copy.length; entry++) {
      long units = ids.at(entry) == 0 ? 0 : byId.at(ids.at(entry));
      if (units != (int) units) {
        return null;
      }
      copy[entry] = (int) units;
    }
    return copy;
  }
}
