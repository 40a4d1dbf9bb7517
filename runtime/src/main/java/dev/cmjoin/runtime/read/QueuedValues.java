package dev.cmjoin.runtime.read;

import dev.cmjoin.runtime.value.encode.ValueBuilder;
import dev.cmjoin.runtime.value.text.CellBlock;
import dev.cmjoin.runtime.value.text.ValueReader;
import java.nio.charset.StandardCharsets;

/**
 * Short ASCII values of one step, which wait to be converted together. That keeps conversion out of
 * a scanner's loop, so that a fresh JVM compiles both sooner.
 */
public final class QueuedValues {
  /** No longer value may be added. */
  public static final int LONGEST = 64;

  private static final int MOST = 128;

  private final ValueReader[] readers;
  private final IntList[] ids;
  private final boolean mustConvert;
  private final CellBlock block = new CellBlock(1, MOST);
  private final int[] converted = new int[MOST];
  private int size;
  private boolean areLiterals;

  /**
   * Makes a queue that adds an id for each value to the list of each reader.
   *
   * @param mustConvert whether a bad value stops the scanner; otherwise its id is 0
   */
  public QueuedValues(ValueReader[] readers, IntList[] ids, boolean mustConvert) {
    this.readers = readers;
    this.ids = ids;
    this.mustConvert = mustConvert;
    block.bytes = new byte[MOST * LONGEST + CellBlock.PADDING];
    block.text = new char[MOST * LONGEST];
  }

  /** Adds a value that is not empty. */
  public void add(byte[] ascii, int from, int to, boolean isLiteral) {
    if (block.rows == MOST || isLiteral != areLiterals) {
      convert();
      areLiterals = isLiteral;
    }
    System.arraycopy(ascii, from, block.bytes, size, to - from);
    block.bounds[2 * block.rows] = size;
    size += to - from;
    block.bounds[2 * block.rows++ + 1] = size;
  }

  /** Converts all that wait. */
  public void convert() {
    if (block.rows == 0) {
      return;
    }
    new String(block.bytes, 0, size, StandardCharsets.ISO_8859_1).getChars(0, size, block.text, 0);
    for (int type = 0; type < readers.length; type++) {
      ValueReader reader = readers[type];
      convertRest(reader, areLiterals ? 0 : reader.addPlain(block, 0, true, converted, 0));
      ids[type].addAll(converted, block.rows);
    }
    block.rows = 0;
    size = 0;
  }

  private void convertRest(ValueReader reader, int firstRow) {
    for (int row = firstRow; row < block.rows; row++) {
      int from = block.bounds[2 * row];
      int to = block.bounds[2 * row + 1];
      int id =
          areLiterals ? reader.addLiteral(block.text, from, to) : reader.add(block.text, from, to);
      if (id == ValueBuilder.BAD && mustConvert) {
        throw DataException.leftToLibrary();
      }
      converted[row] = Math.max(id, 0);
    }
  }
}
