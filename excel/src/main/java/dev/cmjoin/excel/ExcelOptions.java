package dev.cmjoin.excel;

import dev.cmjoin.runtime.TableOptions;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Says which sheet to read, and how. Immutable: each {@code with} method makes a changed copy. */
public final class ExcelOptions {
  private static final ExcelOptions DEFAULTS =
      new ExcelOptions(null, OptionalInt.empty(), TableOptions.defaults());

  private final @Nullable String sheet;
  private final OptionalInt footerRows;
  private final TableOptions values;

  private ExcelOptions(@Nullable String sheet, OptionalInt footerRows, TableOptions values) {
    this.sheet = sheet;
    this.footerRows = footerRows;
    this.values = values;
  }

  /** Finds the sheet by its columns, and a total by its label and its sums. */
  public static ExcelOptions defaults() {
    return DEFAULTS;
  }

  /** A copy that reads the sheet of this name, even a hidden one. Letter case does not count. */
  public ExcelOptions withSheet(String sheet) {
    return new ExcelOptions(Objects.requireNonNull(sheet), footerRows, values);
  }

  /**
   * A copy that leaves out the last rows that are not blank. With 0 the last row is data, whatever
   * it looks like.
   */
  public ExcelOptions withFooterRows(int rows) {
    if (rows < 0) {
      throw new IllegalArgumentException("the footer cannot have " + rows + " rows");
    }
    return new ExcelOptions(sheet, OptionalInt.of(rows), values);
  }

  /** A copy with these options for the cells that are not of their declared type. */
  public ExcelOptions withValues(TableOptions values) {
    return new ExcelOptions(sheet, footerRows, Objects.requireNonNull(values));
  }

  @Nullable String sheet() {
    return sheet;
  }

  OptionalInt footerRows() {
    return footerRows;
  }

  TableOptions values() {
    return values;
  }
}
