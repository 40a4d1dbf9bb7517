package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.read.table.ColumnBuilder;
import dev.cmjoin.runtime.value.encode.Blanks;
import dev.cmjoin.runtime.value.encode.Growth;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Converts the cells of one column in one chunk. A number or date that can be read in two ways is
 * held back until the whole column has been seen, unless the chunk has already proved one way.
 */
final class CellReader {
  /** A value that bears on the column's convention, and its line within the chunk. */
  record Witness(String text, long line) {}

  private final ColumnBuilder column;
  private final ValueBuilder values;
  private final char separator;
  private final char[][] nullMarkers;
  private final @Nullable Notation notation;
  private int convention;

  /** By convention, the first value that fits only it; for both, the first that needs proof. */
  private final @Nullable Witness[] witnesses = new Witness[Notation.BOTH + 1];

  /** For each value held back, its row, line, reserved id and the end of its text. */
  private int[] held = new int[0];

  private int heldEnd;
  private final StringBuilder heldText = new StringBuilder();

  CellReader(ColumnBuilder column, char separator, CsvOptions options) {
    this.column = column;
    this.values = column.values();
    this.separator = separator;
    this.nullMarkers =
        options.nullMarkers().stream().map(String::toCharArray).toArray(char[][]::new);
    this.notation =
        switch (column.field().type().kind()) {
          case INT, LONG, DECIMAL, DOUBLE -> new NumberNotation(options.locale());
          case DATE, DATE_TIME, INSTANT, OFFSET_DATE_TIME -> new DateNotation(options);
          case STRING, BOOLEAN, UUID, ENUM -> null;
        };
    this.convention = notation == null ? Notation.NEUTRAL : notation.prescribed();
  }

  @Nullable Notation notation() {
    return notation;
  }

  @Nullable Witness witness(int conventions) {
    return witnesses[conventions];
  }

  void add(char[] text, int from, int to, long line) {
    int id;
    if (from == to || isNullMarker(text, from, to)) {
      id = 0;
    } else if (notation == null) {
      id = values.add(text, from, to - from);
    } else {
      id = notation.addPlain((KeyBuilder) values, text, from, to, convention);
      id = id != 0 ? id : addUnusual(notation, text, from, to, line);
    }
    column.add(
        id > 0
            ? id
            : id == 0 ? column.missing(line) : reject(new String(text, from, to - from), line));
  }

  private boolean isNullMarker(char[] text, int from, int to) {
    for (char[] marker : nullMarkers) {
      if (Arrays.equals(marker, 0, marker.length, text, from, to)) {
        return true;
      }
    }
    return false;
  }

  private int addUnusual(Notation notation, char[] text, int start, int end, long line) {
    int from = start;
    int to = end;
    while (from < to && Blanks.is(text[from])) {
      from++;
    }
    while (from < to && Blanks.is(text[to - 1])) {
      to--;
    }
    if (from == to || to - from > ValueBuilder.LONGEST_LITERAL) {
      return values.add(text, from, to - from);
    }
    int fits = notation.conventions(text, from, to);
    if (fits == Notation.BOTH && convention == Notation.NEUTRAL) {
      return holdBack(notation, text, from, to, line);
    }
    if (fits == Notation.FIRST || fits == Notation.SECOND) {
      if (notation.prescribed() == Notation.BOTH - fits) {
        return values.refuse(
            "has " + notation.describe(fits) + ", unlike the locale in the CsvOptions");
      }
      note(fits, text, from, to, line);
      convention = fits;
    }
    return notation.add(
        (KeyBuilder) values,
        text,
        from,
        to,
        convention == Notation.NEUTRAL ? Notation.FIRST : convention);
  }

  private void note(int conventions, char[] text, int from, int to, long line) {
    if (witnesses[conventions] == null) {
      witnesses[conventions] = new Witness(new String(text, from, to - from), line);
    }
  }

  private int holdBack(Notation notation, char[] text, int from, int to, long line) {
    if (notation.needsProof(text, from, to, separator)) {
      note(Notation.BOTH, text, from, to, line);
    }
    if (held.length - heldEnd < 4) {
      held = Arrays.copyOf(held, Growth.after(held.length));
    }
    int id = ((KeyBuilder) values).reserve();
    held[heldEnd++] = column.size();
    held[heldEnd++] = Math.toIntExact(line);
    held[heldEnd++] = id;
    held[heldEnd++] = heldText.append(text, from, to - from).length();
    return id;
  }

  /** Converts the values that were held back. */
  void settle(int settled) {
    char[] text = heldText.toString().toCharArray();
    for (int i = 0, from = 0; notation != null && i < heldEnd; from = held[i + 3], i += 4) {
      int to = held[i + 3];
      if (notation.add((KeyBuilder) values, text, from, to, settled) > 0) {
        ((KeyBuilder) values).moveLastTo(held[i + 2]);
      } else {
        column.set(held[i], reject(new String(text, from, to - from), held[i + 1]));
      }
    }
  }

  private int reject(String text, long line) {
    String hint =
        notation instanceof DateNotation && values.problem().startsWith("is not")
            ? "; for another spelling use withDatePattern(...) in the CsvOptions"
            : text.length() <= 4 && text.chars().noneMatch(Character::isDigit)
                ? "; if it stands for no value, use withNullMarkers(...) in the CsvOptions"
                : "";
    return column.reject(line, text, values.problem() + hint);
  }
}
