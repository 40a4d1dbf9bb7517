package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.format.RowGroup;
import dev.cmjoin.runtime.format.Sheet;
import dev.cmjoin.runtime.format.TableSink;
import dev.cmjoin.runtime.read.csv.TotalLabel;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gathers the columns of a table's files, and for each a type that holds all its values. */
final class ColumnSurvey implements TableSink {
  private static final List<Class<?>> NUMBERS =
      List.of(Integer.class, Long.class, BigDecimal.class, Double.class);
  private static final List<Class<?>> TIMES = List.of(LocalDate.class, LocalDateTime.class);

  /** A header is looked for among so many rows, as the first that is about as wide as any. */
  private static final int SAMPLE = 100;

  private final List<String> nullMarkers;

  /** {@code Void} until a column has a value. */
  private final Map<String, Class<?>> types = new LinkedHashMap<>();

  ColumnSurvey(List<String> nullMarkers) {
    this.nullMarkers = nullMarkers;
  }

  List<FileColumn> found() {
    return types.entrySet().stream()
        .map(
            column ->
                new FileColumn(
                    column.getKey(),
                    column.getValue() == Void.class ? String.class : column.getValue()))
        .toList();
  }

  @Override
  public void columns(List<FileColumn> columns, List<? extends RowGroup> groups) {
    columns.forEach(column -> note(column.name(), column.type()));
  }

  @Override
  public void sheets(List<? extends Sheet> sheets) throws IOException {
    for (Sheet sheet : sheets) {
      Rows rows = new Rows(sheet.footerRows());
      sheet.read(rows);
      if (rows.finish()) {
        return;
      }
    }
    throw new IOException("no row could be a header. Give each column a name");
  }

  private void note(String name, Class<?> type) {
    types.merge(name, type, ColumnSurvey::wider);
  }

  private static Class<?> wider(Class<?> a, Class<?> b) {
    if (a == b || a == Void.class || b == Void.class) {
      return a == Void.class ? b : a;
    }
    for (List<Class<?>> chain : List.of(NUMBERS, TIMES)) {
      if (chain.contains(a) && chain.contains(b)) {
        return chain.indexOf(a) > chain.indexOf(b) ? a : b;
      }
    }
    return String.class;
  }

  private Class<?> typeOf(@Nullable Object cell) {
    if (cell == null
        || cell instanceof BadValue
        || cell.equals("")
        || nullMarkers.contains(cell.toString())) {
      return Void.class;
    }
    if (cell instanceof BigDecimal number
        && number.scale() <= 0
        && number.precision() - number.scale() <= 18) {
      return Long.class;
    }
    Class<?> type = cell.getClass();
    return NUMBERS.contains(type)
            || TIMES.contains(type)
            || cell instanceof Boolean
            || cell instanceof Instant
            || cell instanceof OffsetDateTime
            || cell instanceof UUID
        ? type
        : String.class;
  }

  /** The rows of one sheet. */
  private final class Rows implements Sheet.Handler {
    private final OptionalInt footerRows;
    private final Deque<List<? extends @Nullable Object>> held = new ArrayDeque<>();
    private List<String> names = List.of();

    Rows(OptionalInt footerRows) {
      this.footerRows = footerRows;
    }

    @Override
    public boolean row(long number, List<? extends @Nullable Object> cells) {
      if (width(cells) > 0) {
        held.add(cells);
      }
      if (names.isEmpty() && (held.size() < SAMPLE || !findHeader())) {
        return held.size() < SAMPLE;
      }
      release(footerRows.orElse(1));
      return true;
    }

    /** Tells whether the sheet had a header. */
    boolean finish() {
      if (names.isEmpty() && !findHeader()) {
        return false;
      }
      release(footerRows.orElse(1));
      // The label of a total would make text of its column.
      if (footerRows.isEmpty()
          && !held.isEmpty()
          && TotalLabel.of(SheetHeader.texts(held.element())) != TotalLabel.PLAIN) {
        release(0);
      }
      return true;
    }

    private boolean findHeader() {
      long widest = held.stream().mapToLong(Rows::width).max().orElse(0);
      List<List<? extends @Nullable Object>> rows = List.copyOf(held);
      for (int i = 0; i < rows.size(); i++) {
        if (3 * width(rows.get(i)) >= 2 * widest
            && rows.get(i).stream().anyMatch(String.class::isInstance)) {
          names = SheetHeader.texts(rows.get(i));
          names.stream().filter(name -> !name.isEmpty()).forEach(name -> note(name, Void.class));
          held.clear();
          held.addAll(rows.subList(i + 1, rows.size()));
          return true;
        }
      }
      return false;
    }

    private void release(int keep) {
      while (held.size() > keep) {
        List<? extends @Nullable Object> cells = held.remove();
        for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
          if (!names.get(i).isEmpty() && !names.get(i).equals(cells.get(i))) {
            note(names.get(i), typeOf(cells.get(i)));
          }
        }
      }
    }

    private static long width(List<? extends @Nullable Object> cells) {
      return cells.stream().filter(cell -> cell != null && !cell.equals("")).count();
    }
  }
}
