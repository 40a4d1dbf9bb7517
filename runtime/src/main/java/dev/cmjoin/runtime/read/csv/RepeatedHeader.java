package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.value.text.CellBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Tells the header when it comes again further down, as in files that were joined or paginated. */
final class RepeatedHeader {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int FINGERPRINTS = 1 << 10;

  enum Match {
    NONE,
    SAME,
    /** The header's names in another order or letter case. */
    SIMILAR
  }

  private final List<String> header;
  private final List<String> folded;
  private final int last;

  /** The names by their fingerprints. Each row is tested, so most must fail on one look-up. */
  private final char[][][] names = new char[FINGERPRINTS][][];

  RepeatedHeader(List<String> header) {
    this.header = trimmed(header);
    folded = folded(this.header);
    last = this.header.size() - 1;
    for (String name : this.header) {
      char[] text = name.toCharArray();
      int slot = fingerprint(text, 0, text.length);
      char[][] known = names[slot] == null ? new char[0][] : names[slot];
      names[slot] = Arrays.copyOf(known, known.length + 1);
      names[slot][known.length] = text;
    }
  }

  /** A quick test, by the last cell alone. */
  boolean mayMatch(RowScanner row) {
    return last >= 0
        && last < row.width()
        && mayBeName(row.buffer(), row.start(last), row.end(last));
  }

  /** How many of a block's first rows are surely not the header. */
  int rowsBefore(CellBlock block) {
    for (int row = 0; last >= 0 && last < block.width && row < block.rows; row++) {
      if (mayBeName(block.text, block.start(row, last), block.end(row, last))) {
        return row;
      }
    }
    return block.rows;
  }

  Match match(RowScanner row) {
    if (!mayMatch(row)) {
      return Match.NONE;
    }
    List<String> cells = trimmed(row.cells());
    return cells.equals(header)
        ? Match.SAME
        : last > 0 && folded(cells).equals(folded) ? Match.SIMILAR : Match.NONE;
  }

  private boolean mayBeName(char[] text, int from, int to) {
    char[][] alike = names[fingerprint(text, from, to)];
    return (alike != null && isAmong(alike, text, from, to))
        || (last == 0 && text[from] == BYTE_ORDER_MARK);
  }

  private static boolean isAmong(char[][] alike, char[] text, int from, int to) {
    for (int i = 0; i < alike.length; i++) {
      boolean same = alike[i].length == to - from;
      for (int at = 0; same && at < to - from; at++) {
        same = Character.toLowerCase(alike[i][at]) == Character.toLowerCase(text[from + at]);
      }
      if (same) {
        return true;
      }
    }
    return false;
  }

  private static int fingerprint(char[] text, int from, int to) {
    return from == to ? 0 : ((text[from] | ' ') + ((to - from) << 7)) & (FINGERPRINTS - 1);
  }

  /**
   * Without empty cells at the end, or the mark that a joined file starts with. That also hides the
   * quotes after it.
   */
  private static List<String> trimmed(List<String> row) {
    List<String> cells = new ArrayList<>(row);
    if (!cells.isEmpty() && cells.get(0).indexOf(BYTE_ORDER_MARK) == 0) {
      cells.set(0, cells.get(0).substring(1).strip().replaceFirst("^\"(.*)\"$", "$1"));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static List<String> folded(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).sorted().toList();
  }
}
