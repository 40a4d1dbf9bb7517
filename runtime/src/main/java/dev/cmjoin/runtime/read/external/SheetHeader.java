package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.format.Sheet;
import dev.cmjoin.runtime.read.table.Field;
import dev.cmjoin.runtime.read.table.Headers;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks for the header of a sheet: the first row that has all declared columns. */
final class SheetHeader {
  static final int MOST_ROWS = 1000;

  private final List<? extends Field<?>> declared;
  private Headers nearest = new Headers(List.of());
  private long nearestRow;
  private int leastMissing = Integer.MAX_VALUE;
  private int rows;

  SheetHeader(List<? extends Field<?>> declared) {
    this.declared = declared;
  }

  /**
   * The one sheet that has a header. A lone sheet is not searched, which saves reading it twice.
   */
  static Sheet choose(List<? extends Sheet> sheets, List<? extends Field<?>> declared)
      throws IOException {
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<Sheet> fitting = new ArrayList<>();
    SheetHeader best = null;
    String bestName = "";
    for (Sheet sheet : sheets) {
      SheetHeader header = new SheetHeader(declared);
      sheet.read((number, cells) -> header.search(number, cells));
      if (header.isFound()) {
        fitting.add(sheet);
      }
      if (best == null || header.leastMissing < best.leastMissing) {
        best = header;
        bestName = sheet.name();
      }
    }
    if (fitting.size() > 1) {
      throw new IOException(
          "the sheets " + names(fitting) + " all have the record's columns. Name the one to read");
    }
    if (best == null) {
      throw new IOException("there is no sheet to read. Name a hidden one, if that has the data");
    }
    if (fitting.isEmpty()) {
      throw new IOException(
          "none of the sheets "
              + names(sheets)
              + " has the record's columns. In "
              + Excerpts.quote(bestName)
              + (best.nearestRow > 0 ? ", row " + best.nearestRow : "")
              + ", "
              + best.describeMissing());
    }
    return fitting.get(0);
  }

  private static String names(List<? extends Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> Excerpts.quote(sheet.name()))
        .collect(Collectors.joining(", "));
  }

  /** The cells as a header would spell them, without the empty ones at the end. */
  static List<String> texts(List<? extends @Nullable Object> cells) {
    List<String> texts = new ArrayList<>();
    for (Object cell : cells) {
      texts.add(text(cell));
    }
    while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
      texts.remove(texts.size() - 1);
    }
    return texts;
  }

  static String text(@Nullable Object cell) {
    return cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, "");
  }

  /** Looks at a row, and tells whether the search goes on. */
  boolean search(long number, List<? extends @Nullable Object> cells) {
    Headers headers = new Headers(texts(cells));
    if (headers.size() == 0) {
      return true;
    }
    int missing = headers.missing(declared).size();
    if (missing < leastMissing
        || (missing == leastMissing && nearest.size() == 1 && headers.size() > 1)) {
      nearest = headers;
      nearestRow = number;
      leastMissing = missing;
    }
    return !isFound() && ++rows < MOST_ROWS;
  }

  boolean isFound() {
    return leastMissing == 0;
  }

  /** The header, or the row that came nearest. */
  Headers headers() {
    return nearest;
  }

  long row() {
    return nearestRow;
  }

  String describeMissing() {
    return nearestRow == 0
        ? "there is no header, and no row that could be one. A sheet with no rows still needs its header"
        : nearest.describeMissing(declared)
            + (rows == MOST_ROWS
                ? ". The search for a header ends at the fixed limit of 1,000 rows"
                : "");
  }
}
