package dev.cmjoin.runtime.index.trie;

/** Rows of ids, held column by column. A table with no columns still has a size. */
public final class Columns {
  public final int[][] ids;
  public final int size;

  public Columns(int[][] ids, int size) {
    this.ids = ids;
    this.size = size;
  }

  /** The first {@code count} of {@code rows}, looked up in {@code column}. */
  public static int[] gather(int[] column, int[] rows, int count) {
    int[] gathered = new int[count];
    for (int i = 0; i < count; i++) {
      gathered[i] = column[rows[i]];
    }
    return gathered;
  }

  /** The greatest of some ids, or 0. */
  public static int greatest(int[] ids) {
    int greatest = 0;
    for (int id : ids) {
      greatest = Math.max(greatest, id);
    }
    return greatest;
  }
}
