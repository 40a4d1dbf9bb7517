package dev.cmjoin.runtime.value.text;

/** Some rows of a table as ranges of one text, so that they can be converted a column at a time. */
public final class CellBlock {
  /** So many bytes can be read past any cell's start. */
  public static final int PADDING = 24;

  public final int width;

  /** A start and an end for each cell, row by row. */
  public final int[] bounds;

  public char[] text = {};

  /**
   * The same text, with the high bit set in each character that is not ASCII. No cell has a NUL.
   */
  public byte[] bytes = {};

  public int rows;

  /** Makes room for about this many cells. */
  public CellBlock(int width, int cells) {
    this.width = width;
    bounds = new int[2 * width * Math.max(2, cells / width)];
  }

  public int start(int row, int cell) {
    return bounds[2 * (row * width + cell)];
  }

  public int end(int row, int cell) {
    return bounds[2 * (row * width + cell) + 1];
  }
}
