package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.value.text.CellBlock;
import dev.cmjoin.runtime.value.text.notation.Blanks;

/**
 * Splits many rows at once, for as long as they are ordinary: one line each, as wide as the table,
 * not empty, and with no padding or escapes. It agrees with {@link RowScanner} on those.
 */
final class BlockSplitter {
  private static final int CELLS = 1 << 12;

  final CellBlock block;
  private final char separator;
  private final int quote;
  private final int longest;

  /** Where each row starts, and then where the last one ends. */
  private final int[] rowStarts;

  BlockSplitter(int width, char separator, int quote, int longest) {
    block = new CellBlock(width, CELLS);
    rowStarts = new int[block.bounds.length / (2 * width) + 1];
    this.separator = separator;
    this.quote = quote;
    this.longest = longest;
  }

  int startOfRow(int row) {
    return rowStarts[row];
  }

  /** Fills the block with the rows that start at a position and end before {@code filled}. */
  void split(char[] text, Delimiters delimiters, int position, int filled) {
    block.text = text;
    block.bytes = delimiters.bytes();
    int rows = 0;
    for (int at = position; at >= 0; rows++) {
      rowStarts[rows] = at;
      at =
          rows + 1 < rowStarts.length && at < filled
              ? splitRow(delimiters, at, filled, 2 * block.width * rows)
              : -1;
    }
    block.rows = rows - 1;
  }

  /** Returns where the next row starts, or -1 if this one is not ordinary. */
  private int splitRow(Delimiters delimiters, int start, int filled, int first) {
    byte[] bytes = block.bytes;
    int[] bounds = block.bounds;
    int window = start;
    long ahead = delimiters.from(window);
    int from = start;
    int filling = 0;
    for (int cell = first, last = first + 2 * block.width - 2; ; cell += 2) {
      while (ahead == 0) {
        window += Long.SIZE;
        ahead = delimiters.from(window);
      }
      int to = window + Long.numberOfTrailingZeros(ahead);
      ahead &= ahead - 1;
      int next = to;
      if (bytes[to] == quote) {
        if (to != from++) {
          return -1;
        }
        do {
          while (ahead == 0) {
            window += Long.SIZE;
            ahead = delimiters.from(window);
          }
          to = window + Long.numberOfTrailingZeros(ahead);
          ahead &= ahead - 1;
        } while (bytes[to] == separator);
        next = to + 1;
        if (bytes[to] != quote) {
          return -1;
        } else if (ahead == 0) {
          window = next;
          ahead = delimiters.from(window);
        }
        // The bit of the delimiter after the quote. If there is none, the row fails below.
        ahead &= ahead - 1;
      } else if (from < to && (bytes[from] <= ' ' || bytes[to - 1] <= ' ') && isPadded(from, to)) {
        return -1;
      }
      bounds[cell] = from;
      bounds[cell + 1] = to;
      filling |= to - from;
      from = next + 1;
      if (cell == last) {
        int end = from + (bytes[next] == '\r' && bytes[from] == '\n' ? 1 : 0);
        boolean endsLine = bytes[next] == '\n' || bytes[next] == '\r';
        return endsLine && end <= filled && filling != 0 && next - start <= longest ? end : -1;
      } else if (bytes[next] != separator) {
        return -1;
      }
    }
  }

  private boolean isPadded(int from, int to) {
    return Blanks.is(block.text[from]) || Blanks.is(block.text[to - 1]);
  }
}
