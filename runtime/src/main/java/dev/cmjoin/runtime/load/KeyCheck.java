package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Checks a table's {@code @Key}, in linear time and without hashing. */
final class KeyCheck {
  private final String source;
  private final Map<String, IdColumn> key;
  private final List<Batch> batches;

  KeyCheck(String source, Map<String, IdColumn> key, List<Batch> batches) {
    this.source = source;
    this.key = key;
    this.batches = batches;
  }

  void run() {
    key.forEach(this::requireValues);
    List<IdColumn> columns = List.copyOf(key.values());
    // In most exports, each row comes after the one before it.
    if (new SelectedRows(columns.get(0).rows().size(), null).ascend(columns, true, () -> {})) {
      return;
    }
    int[] groups = columns.get(0).ids();
    int limit = columns.get(0).limit();
    for (IdColumn column : columns.subList(1, columns.size())) {
      groups = refine(groups, limit, column);
      limit = groups.length;
    }
    int[] firstRows = new int[limit];
    for (int row = 1; row < groups.length; row++) {
      if (firstRows[groups[row]] != 0) {
        throw breach(
            "the key "
                + valueAt(row)
                + " is both at "
                + place(firstRows[groups[row]])
                + " and at "
                + place(row));
      }
      firstRows[groups[row]] = row;
    }
  }

  private void requireValues(String component, IdColumn column) {
    if (column.isComplete()) {
      return;
    }
    int[] ids = column.ids();
    for (int row = 1; row < ids.length; row++) {
      if (ids[row] == 0) {
        throw breach(component + " is empty or null at " + place(row));
      }
    }
  }

  /** Splits groups of rows by one more column. Each new group is numbered as one of its rows. */
  private static int[] refine(int[] groups, int limit, IdColumn column) {
    int[] heads = new int[limit];
    int[] next = new int[groups.length];
    for (int row = 1; row < groups.length; row++) {
      next[row] = heads[groups[row]];
      heads[groups[row]] = row;
    }
    int[] ids = column.ids();
    int[] lastLeaders = new int[column.limit()];
    int[] refined = new int[groups.length];
    for (int group = 1; group < limit; group++) {
      for (int row = heads[group]; row != 0; row = next[row]) {
        if (groups[lastLeaders[ids[row]]] != group) {
          lastLeaders[ids[row]] = row;
        }
        refined[row] = lastLeaders[ids[row]];
      }
    }
    return refined;
  }

  private String valueAt(int row) {
    StringJoiner values = new StringJoiner(", ");
    for (IdColumn column : key.values()) {
      values.add(Excerpts.quote(column.dictionary().get(column.ids()[row]).toString()));
    }
    return values.toString();
  }

  private String place(int row) {
    int batch = 0;
    int within = row - 1;
    while (within >= batches.get(batch).size()) {
      within -= batches.get(batch++).size();
    }
    return batches.get(batch).placeOfRow(within);
  }

  private CmjoinException breach(String what) {
    return new CmjoinException(
        source
            + ": @Key on "
            + String.join(", ", key.keySet())
            + " does not hold: "
            + what
            + ". Correct the data, or change the declaration.");
  }
}
