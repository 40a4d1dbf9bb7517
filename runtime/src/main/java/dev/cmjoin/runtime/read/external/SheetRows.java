package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.format.Sheet;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.Headers;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a sheet in one pass: finds its header, and holds back the last rows to judge them. */
final class SheetRows implements Sheet.Handler {
  private record Row(long number, List<? extends @Nullable Object> cells) {
    @Nullable Object cell(int index) {
      return index < cells.size() ? cells.get(index) : null;
    }
  }

  private final TableLoad load;
  private final Sheet sheet;
  private final OptionalInt footerRows;
  private final String origin;
  private final Batch batch;
  private final List<CellWriter> writers;
  private final SheetHeader header;
  private final Deque<Row> held = new ArrayDeque<>();
  private List<String> names = List.of();
  private int[] indexes = {};
  private SheetTotal total = new SheetTotal(List.of(), Set.of());
  private long line;
  private boolean warnedOfHeader;

  SheetRows(PartFile file, TableLoad load, Sheet sheet) {
    this.load = load;
    this.sheet = sheet;
    footerRows = sheet.footerRows();
    origin =
        file.name() + (sheet.name().isEmpty() ? "" : ", sheet " + Excerpts.quote(sheet.name()));
    batch = new Batch(origin, "row", load.kept(), load.rules(), load.rows().get(), load.context());
    writers = batch.columns().stream().map(column -> load.writer(column, () -> line)).toList();
    header = new SheetHeader(load.declared());
  }

  Batch read() throws IOException {
    try {
      sheet.read(this);
      if (!header.isFound()) {
        throw new DataException(header.row(), header.describeMissing() + ".");
      }
      if (footerRows.isEmpty() && !held.isEmpty()) {
        addUnlessTotal(held.remove());
      }
    } catch (DataException e) {
      throw batch.error(e, load.context());
    }
    load.count(batch.size(), origin);
    return batch;
  }

  @Override
  public boolean row(long number, List<? extends @Nullable Object> cells) {
    PartFile.checkInterrupt();
    if (!header.isFound()) {
      boolean goesOn = header.search(number, cells);
      if (header.isFound()) {
        start(cells);
      }
      return goesOn || header.isFound();
    }
    if (!isBlank(cells) && !isHeaderAgain(number, cells)) {
      held.add(new Row(number, cells));
      if (held.size() > footerRows.orElse(1)) {
        Row row = held.remove();
        add(row);
        if (footerRows.isEmpty()) {
          total.add(row.cells);
        }
      }
    }
    return true;
  }

  private void start(List<? extends @Nullable Object> cells) {
    Headers headers = header.headers();
    names = SheetHeader.texts(cells);
    indexes =
        load.kept().stream().mapToInt(field -> headers.indexOf(field, header.row())).toArray();
    total =
        new SheetTotal(
            names,
            load.declared().stream()
                .filter(field -> field.type().isNumber())
                .flatMap(field -> headers.candidates(field).stream())
                .collect(Collectors.toSet()));
  }

  /** A note beside the table is no row of it. */
  private boolean isBlank(List<? extends @Nullable Object> cells) {
    for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
      if (cells.get(i) != null && !"".equals(cells.get(i)) && !names.get(i).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private boolean isHeaderAgain(long number, List<? extends @Nullable Object> cells) {
    int last = names.size() - 1;
    if (last >= cells.size()
        || !(cells.get(last) instanceof String text)
        || names.stream().noneMatch(text::equalsIgnoreCase)) {
      return false;
    }
    List<String> texts = SheetHeader.texts(cells);
    if (!texts.equals(names)) {
      if (last > 0 && folded(texts).equals(folded(names))) {
        warnOfHeader(
            number,
            "the row has the names of the header in another order or letter case, and is read as data. If it starts another table, give that a sheet of its own.");
      }
      return false;
    }
    if (last == 0) {
      warnOfHeader(
          number,
          "the row is the header again, and is skipped. If it is a value, rename the column.");
    }
    return true;
  }

  private static List<String> folded(List<String> texts) {
    return texts.stream().map(text -> text.toLowerCase(Locale.ROOT)).sorted().toList();
  }

  private void warnOfHeader(long number, String problem) {
    if (!warnedOfHeader) {
      warnedOfHeader = true;
      load.context().warn(batch.placeOfLine(number), problem);
    }
  }

  private void add(Row row) {
    line = row.number;
    batch.startRow(line);
    for (int i = 0; i < indexes.length; i++) {
      Object cell = row.cell(indexes[i]);
      writers.get(i).add("".equals(cell) ? null : cell);
    }
  }

  private void addUnlessTotal(Row row) {
    SheetTotal.Verdict verdict = total.judge(row.cells);
    String place = batch.placeOfLine(row.number);
    if (verdict == SheetTotal.Verdict.TOTAL) {
      load.context()
          .inform(
              load.context().source()
                  + ": "
                  + place
                  + ": the last row is the total of those above it, and is left out.");
    } else if (verdict == SheetTotal.Verdict.DATA) {
      add(row);
    } else {
      load.context()
          .warn(
              place,
              "the last row "
                  + verdict.finding
                  + ". It is read as data. Use withFooterRows(1) in the options to leave it out, or withFooterRows(0) if it is data.");
      try {
        add(row);
      } catch (DataException e) {
        throw new DataException(
            e.line(),
            "if this last row is a total, use withFooterRows(1) in the options. Otherwise: "
                + e.problem());
      }
    }
  }
}
