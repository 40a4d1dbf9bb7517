package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.format.RowGroup;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.ColumnBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the row groups of one file, with a task for each column of each run of them. */
final class ColumnRuns {
  /** The index of a column that the file lacks. */
  static final int ABSENT = -1;

  /**
   * Each run has dictionaries of its own to merge, so groups share one until it has this many rows,
   * and it also takes a shorter rest. The size does not follow the threads, or the first error
   * would.
   */
  private static final int RUN_ROWS = 1 << 20;

  /** No more room is made on a file's word alone. */
  private static final int MOST_EXPECTED = 1 << 21;

  private record Run(Batch batch, List<? extends RowGroup> groups, double share) {}

  private final PartFile file;
  private final TableLoad load;
  private final int[] indexes;

  /** Takes the file's column for each kept field. */
  ColumnRuns(PartFile file, TableLoad load, int[] indexes) {
    this.file = file;
    this.load = load;
    this.indexes = indexes;
  }

  List<Batch> read(List<? extends RowGroup> groups) {
    groups.forEach(group -> load.count(group.size(), file.name()));
    List<Run> runs = cut(groups);
    load.context()
        .map(
            runs.size() * indexes.length,
            task -> {
              Run run = runs.get(task / indexes.length);
              try {
                file.guard(() -> fill(run, task % indexes.length));
              } catch (DataException e) {
                throw run.batch.error(e, load.context());
              }
              file.part.advance(run.share / indexes.length);
              return task;
            });
    return runs.stream().map(Run::batch).toList();
  }

  private List<Run> cut(List<? extends RowGroup> groups) {
    long total = groups.stream().mapToLong(RowGroup::size).sum();
    List<Run> runs = new ArrayList<>();
    long before = 0;
    int rows = 0;
    for (int first = 0, end = 1; end <= groups.size(); end++) {
      rows += (int) groups.get(end - 1).size();
      long rest = total - before - rows;
      if (rows > 0 && (rest == 0 || Math.min(rows, rest) >= RUN_ROWS)) {
        Batch batch = Batch.byColumn(file.name(), rows, load.kept(), load.rules(), load.context());
        batch.startAfter(before);
        runs.add(new Run(batch, groups.subList(first, end), (double) rows / (double) total));
        before += rows;
        rows = 0;
        first = end;
      }
    }
    return runs;
  }

  private void fill(Run run, int field) throws IOException {
    ColumnBuilder column = run.batch.columns().get(field);
    CellWriter writer = load.writer(column, () -> column.size() + 1L);
    for (RowGroup group : run.groups) {
      PartFile.checkInterrupt();
      long end = column.size() + group.size();
      // The first group shows how many of the values are new, and so how much room they need.
      column.expect((int) Math.min(column.size() == 0 ? end : run.batch.size(), MOST_EXPECTED));
      if (indexes[field] == ABSENT) {
        while (column.size() < end) {
          column.add(0);
        }
      } else if (group.size() > 0) {
        group.read(indexes[field], writer);
      }
      if (column.size() != end) {
        throw new IOException(
            "%s has %d values for a group of %d rows, so the file is damaged. Get it again"
                .formatted(
                    column.field().name(), column.size() - end + group.size(), group.size()));
      }
    }
  }
}
