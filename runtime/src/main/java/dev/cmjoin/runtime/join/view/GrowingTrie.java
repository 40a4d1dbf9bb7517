package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.index.trie.KeyLists;
import dev.cmjoin.runtime.join.table.TupleSet;
import dev.cmjoin.runtime.join.table.Tuples;
import java.util.Arrays;

/**
 * An index of a recursive view, for rules that have several atoms of their cycle. Its levels are
 * hash tables, so a round pays only for the rows that it adds. As in a sorted trie, a root's id is
 * its number as a parent.
 */
public final class GrowingTrie {
  private final int[] columns;
  private final HashedLevel[] levels;
  private boolean empty = true;

  GrowingTrie(int[] columns) {
    this.columns = columns.clone();
    levels = new HashedLevel[columns.length];
    Arrays.setAll(levels, unused -> new HashedLevel());
  }

  /** Whether there is no row. */
  public boolean isEmpty() {
    return empty;
  }

  /** Whether an id is a root. */
  public boolean has(int id) {
    return levels[0].find(0, id) >= 0;
  }

  /** A level. The roots are the keys of parent 0 at level 0. */
  public KeyLists level(int depth) {
    return levels[depth];
  }

  void addAll(Tuples rows) {
    for (int row = 0; row < rows.size; row++) {
      int parent = 0;
      for (int depth = 0; depth < levels.length; depth++) {
        int key = rows.get(row, columns[depth]);
        int entry = levels[depth].add(parent, key);
        parent = depth == 0 ? key : entry;
      }
      empty = false;
    }
  }

  void clear() {
    Arrays.stream(levels).forEach(HashedLevel::clear);
  }

  /** The entries of one parent form a chain, newest first. */
  private static final class HashedLevel implements KeyLists {
    private final TupleSet entries = ViewKeys.newSet(2);
    private int[] newest = {};
    private int[] sizes = {};
    private int[] older = {};

    @Override
    public int size(int parent) {
      return parent < sizes.length ? sizes[parent] : 0;
    }

    @Override
    public void copy(int parent, int[] into) {
      int size = size(parent);
      for (int at = 0, entry = size == 0 ? 0 : newest[parent];
          at < size;
          at++, entry = older[entry]) {
        into[at] = entries.get(entry, 1);
      }
    }

    @Override
    public int find(int parent, int key) {
      return entries.find(parent, key);
    }

    int add(int parent, int key) {
      int before = entries.size;
      int entry = entries.number(parent, key);
      if (entry == before) {
        older = withRoomFor(entry, older);
        newest = withRoomFor(parent, newest);
        sizes = withRoomFor(parent, sizes);
        older[entry] = newest[parent];
        newest[parent] = entry;
        sizes[parent]++;
      }
      return entry;
    }

    void clear() {
      for (int entry = 0; entry < entries.size; entry++) {
        sizes[entries.get(entry, 0)] = 0;
      }
      entries.clear();
    }

    private static int[] withRoomFor(int index, int[] array) {
      return index < array.length
          ? array
          : Arrays.copyOf(array, Math.max(index + 1, 2 * array.length));
    }
  }
}
