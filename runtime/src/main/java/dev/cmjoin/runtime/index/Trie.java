package dev.cmjoin.runtime.index;

import java.util.Arrays;

/**
 * Distinct rows of ids, one level per column. The keys of the first level, the roots, are addressed
 * directly: a root is its own entry number in the level below.
 */
public final class Trie {
  private final int[] roots;
  private final long[] rootBits;
  private final int[] rootsBeforeWord;
  private final Level[] levels;
  private final boolean empty;

  Trie(int[] roots, Level[] levels, boolean empty) {
    this.roots = roots;
    this.levels = levels;
    this.empty = empty;
    rootBits = new long[roots.length == 0 ? 0 : (roots[roots.length - 1] >>> 6) + 1];
    for (int root : roots) {
      rootBits[root >>> 6] |= 1L << root;
    }
    rootsBeforeWord = new int[rootBits.length];
    for (int word = 1; word < rootBits.length; word++) {
      rootsBeforeWord[word] = rootsBeforeWord[word - 1] + Long.bitCount(rootBits[word - 1]);
    }
  }

  /** A trie of one level, with those of the ids that are not null. */
  public static Trie of(int[] ids) {
    int[] roots = Arrays.stream(ids).filter(id -> id != 0).sorted().distinct().toArray();
    return new Trie(roots, new Level[0], roots.length == 0);
  }

  /** The trie with the fewest roots. */
  public static Trie fewest(Trie... tries) {
    Trie fewest = tries[0];
    for (Trie trie : tries) {
      if (trie.roots.length < fewest.roots.length) {
        fewest = trie;
      }
    }
    return fewest;
  }

  /** How many roots are below an id. */
  public int rank(int id) {
    int word = id >>> 6;
    return word < rootBits.length
        ? rootsBeforeWord[word] + Long.bitCount(rootBits[word] & ~(-1L << id))
        : roots.length;
  }

  /** Whether there is no row. */
  public boolean isEmpty() {
    return empty;
  }

  /** The keys of the first level, ascending. */
  public int[] roots() {
    return roots;
  }

  /** Whether an id is a root. */
  public boolean has(int id) {
    int word = id >>> 6;
    return word < rootBits.length && (rootBits[word] & 1L << id) != 0;
  }

  /** A level below the roots, counting from 1. */
  public Level level(int depth) {
    return levels[depth - 1];
  }
}
