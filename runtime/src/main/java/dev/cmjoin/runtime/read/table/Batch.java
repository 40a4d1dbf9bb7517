package dev.cmjoin.runtime.read.table;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Rejects;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.value.encode.Growth;
import dev.cmjoin.runtime.value.text.Evidence;
import dev.cmjoin.runtime.value.text.ValueReader;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/** A run of a table's rows, read by one thread, and where each of them stood. */
public final class Batch {
  private final String origin;
  private final String unit;
  private List<ColumnBuilder> columns;
  private final List<Rejects> rejects = new ArrayList<>();
  private final int rowLimit;
  private final long room;
  private int size;
  private long linesBefore;

  /** Pairs of a row and its line, for only those rows that do not follow the line before. */
  private long[] jumps = new long[2];

  private int jumpsEnd;
  private long nextLine = -1;

  /**
   * Makes an empty batch.
   *
   * @param origin what messages call the file, result or list
   * @param unit what they call a place in it: a line or a row
   * @param rowsElsewhere how many of the table's rows are known to lie in other batches
   */
  public Batch(
      String origin,
      String unit,
      List<? extends Field<?>> kept,
      TextRules rules,
      long rowsElsewhere,
      SourceContext context) {
    this(origin, unit, kept, rules, rowsElsewhere, context, false);
  }

  private Batch(
      String origin,
      String unit,
      List<? extends Field<?>> kept,
      TextRules rules,
      long rowsElsewhere,
      SourceContext context,
      boolean byColumn) {
    this.origin = origin;
    this.unit = unit;
    this.columns = new ArrayList<>();
    for (Field<?> field : kept) {
      int index = columns.size();
      if (byColumn || index == 0) {
        rejects.add(context.rejects());
      }
      LongSupplier place = byColumn ? () -> columns.get(index).size() + 1L : () -> nextLine - 1;
      columns.add(
          new ColumnBuilder(
              field,
              new ValueReader(field.type(), rules, context.isLenient(), place),
              rejects.get(rejects.size() - 1)));
    }
    this.rowLimit = context.limits().rows();
    this.room = rowLimit - rowsElsewhere;
  }

  /** Makes a batch of so many rows, whose columns are then filled apart, each by one thread. */
  public static Batch byColumn(
      String origin,
      int rows,
      List<? extends Field<?>> kept,
      TextRules rules,
      SourceContext context) {
    Batch batch = new Batch(origin, "row", kept, rules, 0, context, true);
    batch.startRow(1);
    batch.size = rows;
    return batch;
  }

  /** One for each kept field. */
  public List<ColumnBuilder> columns() {
    return columns;
  }

  /** The rows so far. */
  public int size() {
    return size;
  }

  /** Counts a row, at a line within the batch. Each column must then be given a value. */
  public void startRow(long line) {
    if (size >= room) {
      throw DataException.limit(line, "the table", "rows", rowLimit);
    }
    if (line != nextLine) {
      if (jumpsEnd == jumps.length) {
        jumps = Arrays.copyOf(jumps, Growth.after(jumpsEnd));
      }
      jumps[jumpsEnd++] = size;
      jumps[jumpsEnd++] = line;
    }
    nextLine = line + 1;
    size++;
  }

  /** How many more rows the table may have. */
  public long room() {
    return room - size;
  }

  /**
   * Counts rows on the lines that follow that of the last {@link #startRow}. There must be {@link
   * #room}.
   */
  public void addRows(int rows) {
    nextLine += rows;
    size += rows;
  }

  /** Makes room for this many rows in all. */
  public void expect(long rows) {
    columns.forEach(column -> column.expect((int) Math.min(rows, room)));
  }

  /** Lets go of the values, once they are handed over. The places stay. */
  public void dropColumns() {
    columns = List.of();
  }

  /** Says how many lines of the file come before the batch. */
  public void startAfter(long lines) {
    linesBefore = lines;
  }

  /**
   * By field, what the values show of their spelling. Citations name the origin only on request.
   */
  public Map<String, Evidence> evidence(boolean withOrigin) {
    Map<String, Evidence> evidence = new HashMap<>();
    for (ColumnBuilder column : columns) {
      evidence.put(
          column.field().name(),
          column
              .reader()
              .evidence(
                  line ->
                      withOrigin
                          ? "in " + placeOfLine(line)
                          : "on " + unit + " " + lineInFile(line)));
    }
    return evidence;
  }

  /**
   * Converts the values that had to wait for this evidence, or refuses a column that it leaves in
   * doubt.
   */
  public void settle(Map<String, Evidence> evidence, SourceContext context) {
    for (ColumnBuilder column : columns) {
      Evidence ofColumn = Objects.requireNonNull(evidence.get(column.field().name()));
      String fault = column.reader().fault(ofColumn);
      if (fault != null) {
        throw context.error(origin, 0, column.field().name() + ": " + fault, null);
      }
      try {
        column.settle(ofColumn);
      } catch (DataException e) {
        throw error(e, context);
      }
    }
  }

  /** The line in the file for one within the batch. */
  public long lineInFile(long line) {
    return linesBefore + line;
  }

  /** The origin and line of a row, counted from 0. */
  public String placeOfRow(int row) {
    int jump = jumpsEnd - 2;
    while (jumps[jump] > row) {
      jump -= 2;
    }
    return placeOfLine(jumps[jump + 1] + row - jumps[jump]);
  }

  /** The origin and line in the file, for a line within the batch. */
  public String placeOfLine(long line) {
    return line > 0 ? origin + ", " + unit + " " + lineInFile(line) : origin;
  }

  /** The error for bad data in this batch. */
  public CmjoinException error(DataException e, SourceContext context) {
    return context.error(placeOfLine(e.line()), 0, e.problem(), null);
  }

  /** Passes on the values that a lenient load treated as missing. */
  public void reportRejects(SourceContext context) {
    rejects.forEach(some -> context.report(origin, linesBefore, some));
  }
}
