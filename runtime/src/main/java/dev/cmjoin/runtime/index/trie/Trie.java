package dev.cmjoin.runtime.index.trie;

import dev.cmjoin.runtime.value.IdArray;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Distinct rows of ids, one level per column. The keys of the first level, the roots, are a bit
 * set. A root's id serves as its parent number in the second level. If every root has just one key
 * there, that key's entry is the root's {@link #rank}.
 */
public final class Trie {
  private final long[] rootBits;
  private final int[] rootsBeforeWord;
  private final int rootCount;
  private final Level[] levels;
  private final boolean empty;

  /**
   * The roots as an array, made when a loop first runs over them. A trie that is only probed needs
   * none.
   */
  private final AtomicReference<int @Nullable []> roots;

  /** The caller may fill in the levels afterwards. */
  Trie(long[] rootBits, Level[] levels, boolean empty) {
    this.rootBits = rootBits;
    this.levels = levels;
    this.empty = empty;
    rootsBeforeWord = new int[rootBits.length];
    int count = 0;
    for (int word = 0; word < rootBits.length; word++) {
      rootsBeforeWord[word] = count;
      count += Long.bitCount(rootBits[word]);
    }
    rootCount = count;
    roots = new AtomicReference<>();
  }

  private Trie(Trie top, Level[] levels) {
    rootBits = top.rootBits;
    rootsBeforeWord = top.rootsBeforeWord;
    rootCount = top.rootCount;
    roots = top.roots;
    empty = top.empty;
    this.levels = levels;
  }

  /** A trie with the same roots, which they share, and other levels. */
  public Trie withLevels(List<Level> others) {
    return new Trie(this, others.toArray(Level[]::new));
  }

  /** A trie of one level, with the ids from 1 to {@code last}. */
  public static Trie upTo(int last) {
    long[] bits = new long[(last >>> 6) + 1];
    Arrays.fill(bits, -1L);
    bits[last >>> 6] = -1L >>> ~last;
    bits[0] &= ~1L;
    return new Trie(bits, new Level[0], last == 0);
  }

  /** A trie of one level, with those of the ids that are not null. */
  public static Trie of(int[] ids) {
    int greatest = Columns.greatest(ids);
    long[] bits = new long[(greatest >>> 6) + 1];
    for (int id : ids) {
      if (id != 0) {
        bits[id >>> 6] |= 1L << id;
      }
    }
    return new Trie(bits, new Level[0], greatest == 0);
  }

  /** A trie of one level, with these ids. */
  static Trie ofAscending(int[] ids) {
    long[] bits = new long[(ids.length == 0 ? 0 : ids[ids.length - 1] >>> 6) + 1];
    for (int id : ids) {
      bits[id >>> 6] |= 1L << id;
    }
    return new Trie(bits, new Level[0], ids.length == 0);
  }

  /** The trie with the fewest roots. */
  public static Trie fewest(Trie... tries) {
    Trie fewest = tries[0];
    for (Trie trie : tries) {
      if (trie.rootCount < fewest.rootCount) {
        fewest = trie;
      }
    }
    return fewest;
  }

  /** How many roots are less than an id. */
  public int rank(int id) {
    int word = id >>> 6;
    return word < rootBits.length
        ? rootsBeforeWord[word] + Long.bitCount(rootBits[word] & ~(-1L << id))
        : rootCount;
  }

  /** Whether there is no row. */
  public boolean isEmpty() {
    return empty;
  }

  /** The keys of the first level, ascending. */
  public int[] roots() {
    int[] known = roots.get();
    if (known == null) {
      known = new int[rootCount];
      for (int word = 0, next = 0; word < rootBits.length; word++) {
        for (long rest = rootBits[word]; rest != 0; rest &= rest - 1) {
          known[next++] = word << 6 | Long.numberOfTrailingZeros(rest);
        }
      }
      roots.set(known);
    }
    return known;
  }

  /** Whether an id is a root. */
  public boolean has(int id) {
    int word = id >>> 6;
    return word < rootBits.length && (rootBits[word] & 1L << id) != 0;
  }

  /** 1 if an id is a root and otherwise 0, for loops that must not branch on it. */
  public int countRoot(int id) {
    int word = id >>> 6;
    return word < rootBits.length ? (int) (rootBits[word] >>> id) & 1 : 0;
  }

  /** How many levels lie below the roots. */
  public int depth() {
    return levels.length;
  }

  /** A level below the roots, counting from 1. */
  public Level level(int depth) {
    return levels[depth - 1];
  }

  /** The levels below the roots. */
  public List<Level> levels() {
    return List.of(levels);
  }

  /** About how many keys its levels hold in memory. */
  public long heldKeys() {
    long keys = 0;
    for (Level level : levels) {
      IdArray ids = level.heldIds();
      keys += ids == null ? 0 : ids.length();
    }
    return keys;
  }

  /** How many keys the first level has. */
  public int rootCount() {
    return rootCount;
  }

  /** A number above every root. */
  int rootLimit() {
    int last = rootBits.length - 1;
    return last * Long.SIZE + Long.SIZE - Long.numberOfLeadingZeros(rootBits[last]);
  }
}
