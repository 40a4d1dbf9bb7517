package dev.cmjoin.runtime.index.trie;

import dev.cmjoin.runtime.value.IdArray;
import dev.cmjoin.runtime.value.Units;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A level of a trie, in compressed sparse row form: an ascending list of keys for each parent,
 * which is an entry of the level above.
 */
public final class Level implements KeyLists {
  private final int keyLimit;
  private final Supplier<int[]> keysMaker;
  private final Supplier<int[]> startsMaker;

  /** Whether each parent has one key. Look-ups then need no starts, so those are made on demand. */
  private final boolean hasOneEach;

  /** A level with the same entries, which holds their decimals for both. */
  private final @Nullable Level twin;

  // Null until asked for, in a level that has its keys in fewer bytes or can make them again.
  private volatile int @Nullable [] keys;
  private volatile @Nullable IdArray ids;
  private volatile int @Nullable [] starts;
  private volatile @Nullable Bitmaps bitmaps;
  private volatile @Nullable EntryUnits units;
  private Tally.@Nullable Parents parents;

  private Level(
      Supplier<int[]> keysMaker,
      Supplier<int[]> startsMaker,
      boolean hasOneEach,
      int keyLimit,
      @Nullable Level twin) {
    this.twin = twin;
    this.keysMaker = keysMaker;
    this.startsMaker = startsMaker;
    this.hasOneEach = hasOneEach;
    this.keyLimit = keyLimit;
  }

  Level(int[] keys, int[] starts, int keyLimit) {
    this(() -> keys, () -> starts, false, keyLimit, null);
    this.keys = keys;
    this.ids = IdArray.of(keys);
    this.starts = starts;
  }

  /**
   * A level with one key under each root of a trie, or if that is null, under each entry of the
   * level above.
   */
  public static Level oneEach(@Nullable Trie roots, IdArray keys, int keyLimit) {
    Level level = onDemand(roots, keys::toInts, keys.length(), keyLimit);
    level.ids = keys;
    return level;
  }

  /** As {@link #oneEach}, for keys that loops seldom read. They are made if one does. */
  public static Level onDemand(
      @Nullable Trie roots, Supplier<int[]> keys, int entries, int keyLimit) {
    return new Level(keys, oneStartEach(roots, entries), true, keyLimit, null);
  }

  /**
   * The same keys, one under each root of a trie. It must have one key under each entry of a level.
   */
  public Level belowRootsOf(Trie roots) {
    Level level = new Level(this::keys, oneStartEach(roots, 0), true, keyLimit, this);
    level.ids = ids;
    return level;
  }

  private static Supplier<int[]> oneStartEach(@Nullable Trie roots, int entries) {
    return () -> {
      int[] starts = new int[(roots == null ? entries : roots.rootLimit()) + 1];
      Arrays.setAll(starts, roots == null ? parent -> parent : roots::rank);
      return starts;
    };
  }

  /** Lists whose keys are made only if a loop reads them. */
  static Level onDemand(int[] starts, Supplier<int[]> keys, int keyLimit) {
    Level level = new Level(keys, () -> starts, false, keyLimit, null);
    level.starts = starts;
    return level;
  }

  /**
   * Whether each parent has one key, whose entry is the parent's own or, below the roots, its rank.
   */
  public boolean hasOneEach() {
    return hasOneEach;
  }

  /** All lists, one after the other. An index into this array is an entry. */
  public int[] keys() {
    int[] known = keys;
    if (known == null) {
      known = keysMaker.get();
      keys = known;
    }
    return known;
  }

  /** The same as {@link #keys}, in as few bytes as the level holds them. */
  public IdArray ids() {
    IdArray known = ids;
    if (known == null) {
      known = IdArray.of(keys());
      ids = known;
    }
    return known;
  }

  /** Its keys, unless they have yet to be made. */
  public @Nullable IdArray heldIds() {
    return ids;
  }

  /**
   * The list under {@code parent} is the entries from {@code starts[parent]} to {@code
   * starts[parent + 1]}.
   */
  public int[] starts() {
    int[] known = starts;
    if (known == null) {
      known = startsMaker.get();
      starts = known;
    }
    return known;
  }

  /**
   * The decimals of its entries, which it keeps. {@code byId} is from the dictionary of its keys.
   */
  public EntryUnits units(Units byId) {
    EntryUnits known = units;
    return known != null ? known : makeUnits(byId);
  }

  private synchronized EntryUnits makeUnits(Units byId) {
    EntryUnits known = units;
    if (known == null) {
      known = twin != null ? twin.units(byId) : new EntryUnits(ids(), byId);
      units = known;
    }
    return known;
  }

  /** A number above every key. */
  public int keyLimit() {
    return keyLimit;
  }

  @Override
  public int size(int parent) {
    return starts()[parent + 1] - starts()[parent];
  }

  @Override
  public void copy(int parent, int[] into) {
    System.arraycopy(keys(), starts()[parent], into, 0, size(parent));
  }

  @Override
  public int find(int parent, int key) {
    int[] lists = starts();
    int end = lists[parent + 1];
    int[] all = keys();
    int entry = Search.seek(all, lists[parent], end, key);
    return entry < end && all[entry] == key ? entry : -1;
  }

  /** The first entry under a parent whose key is at least this one, or the end of its list. */
  public int seek(int parent, int key) {
    int[] lists = starts();
    return Search.seek(keys(), lists[parent], lists[parent + 1], key);
  }

  /** The bitmaps of the dense lists, if someone has asked for them to be built. */
  @Nullable Bitmaps builtBitmaps() {
    return bitmaps;
  }

  synchronized Bitmaps bitmaps() {
    Bitmaps known = bitmaps;
    if (known == null) {
      known = new Bitmaps(keys(), starts());
      bitmaps = known;
    }
    return known;
  }

  synchronized Tally.Parents parents() {
    if (parents == null) {
      parents = new Tally.Parents(this);
    }
    return parents;
  }
}
