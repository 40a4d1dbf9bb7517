package dev.cmjoin.excel;

import dev.cmjoin.runtime.format.BadValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** Gives the cells of one workbook the values that Excel shows in full. */
final class Cells {
  /** Excel stores a double, and shows no more than this of it. */
  private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_UP);

  private static final int LARGEST_EXPONENT = 400;
  private static final Pattern ERROR = Pattern.compile("#N/A|#GETTING_DATA|#[A-Z0-9/]+[!?]");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final boolean from1904;
  private final Formulas formulas;
  private final Styles styles;

  Cells(boolean from1904, Formulas formulas, Styles styles) {
    this.styles = styles;
    this.from1904 = from1904;
    this.formulas = formulas;
  }

  List<@Nullable Object> of(Row row) throws IOException {
    List<@Nullable Object> values = new ArrayList<>(row.getCellCount());
    for (Cell cell : row) {
      values.add(cell == null ? null : value(cell));
    }
    return values;
  }

  private @Nullable Object value(Cell cell) throws IOException {
    Object stored = cell.getValue();
    boolean isFormula = cell.getType() == CellType.FORMULA;
    if (cell.getType() == CellType.ERROR
        || (isFormula && stored instanceof String text && ERROR.matcher(text).matches())) {
      return new BadValue(
          String.valueOf(cell.getRawValue()),
          "is an error in the cell "
              + cell.getAddress()
              + "; correct it, or use withNullMarkers(...) in the TableOptions");
    } else if (isFormula && isUncalculated(stored)) {
      return new BadValue(
          "=" + cell.getFormula(),
          "has no stored value, as it was never calculated; open the workbook in a spreadsheet program and save it");
    } else if (stored instanceof BigDecimal number) {
      return number(cell, number);
    } else if (stored instanceof String text && IsoDates.isMarked(text)) {
      Object date = IsoDates.read(text);
      return date instanceof String other ? text(other) : date;
    }
    return stored instanceof String text ? text(text) : stored;
  }

  private boolean isUncalculated(@Nullable Object stored) throws IOException {
    return stored == null
        ? formulas.anyWithoutValue()
        : stored instanceof BigDecimal number && number.signum() == 0 && formulas.arePlaceholders();
  }

  /** Blanks at the ends cannot be seen in a sheet, and CSV drops them too. */
  private static @Nullable String text(String stored) {
    String text =
        !stored.contains("_x")
            ? stored
            : ESCAPE
                .matcher(stored)
                .replaceAll(
                    escape ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(escape.group(1), 16))));
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return from == to ? null : text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private Object number(Cell cell, BigDecimal stored) {
    if (Math.abs((long) stored.precision() - stored.scale()) > LARGEST_EXPONENT) {
      return new BadValue(stored.toString(), "is no number that a cell can hold; correct it");
    }
    Integer id = cell.getDataFormatId();
    NumberFormat format = id == null ? NumberFormat.NUMBER : styles.format(id);
    if (format != NumberFormat.NUMBER) {
      return format.time(stored, from1904);
    }
    if (stored.scale() == 0 && stored.precision() <= SHOWN.getPrecision()) {
      return stored;
    }
    BigDecimal shown = stored.round(SHOWN).stripTrailingZeros();
    return shown.scale() < 0 ? shown.setScale(0) : shown;
  }
}
