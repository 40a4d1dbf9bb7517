package dev.cmjoin.spark.cube;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.XXH64;

/** Cells with one coordinate for each variable, numbered on from a first. */
final class Cube implements Serializable {
  private static final long serialVersionUID = 1;

  private final int firstCell;
  final int[] shares;

  Cube(int firstCell, int[] shares) {
    this.firstCell = firstCell;
    this.shares = shares;
  }

  int endCell() {
    return firstCell + Shares.cells(shares);
  }

  /**
   * The cell of a row that has 0 for the coordinates that its table lacks.
   *
   * @param columns by variable, its column or -1
   */
  int corner(long[] hashes, int[] columns) {
    int cell = 0;
    for (int variable = 0; variable < shares.length; variable++) {
      cell *= shares[variable];
      if (shares[variable] > 1 && columns[variable] >= 0) {
        // With one function for all variables, rows that hold a value twice would crowd a diagonal.
        long fraction = XXH64.hashLong(hashes[variable], variable) >>> 32;
        cell += (int) ((fraction * shares[variable]) >>> 32);
      }
    }
    return firstCell + cell;
  }

  /** All cells that differ from a corner only in the coordinates that a table lacks. */
  int[] copies(int corner, int[] columns) {
    int[] cells = {corner};
    int stride = 1;
    for (int variable = shares.length - 1; variable >= 0; stride *= shares[variable--]) {
      if (columns[variable] < 0) {
        int[] fewer = cells;
        int step = stride;
        cells = new int[fewer.length * shares[variable]];
        Arrays.setAll(cells, i -> fewer[i % fewer.length] + i / fewer.length * step);
      }
    }
    return cells;
  }
}
