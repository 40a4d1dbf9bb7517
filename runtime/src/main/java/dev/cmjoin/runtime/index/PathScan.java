package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.index.rows.RadixSort;
import dev.cmjoin.runtime.index.trie.Columns;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.SelectedRows;
import dev.cmjoin.runtime.load.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Computes the rows of a {@link Relation} by following its path from the top down. It keeps only
 * the wanted columns and the node that each row has reached.
 */
public final class PathScan {
  private static final int MOST_ROWS = Integer.MAX_VALUE - 8;

  private final Set<IdColumn> wanted = new LinkedHashSet<>();
  private final Map<IdColumn, int[]> taken = new LinkedHashMap<>();
  private final Runnable checkpoint;
  private int[] nodes = {};
  private int size;

  private PathScan(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** The rows of the relation in the given columns, with repeats. */
  public static Columns scan(Relation relation, List<IdColumn> columns, Runnable checkpoint) {
    PathScan scan = new PathScan(checkpoint);
    scan.wanted.addAll(columns);
    relation.equalities().forEach(pair -> scan.wanted.addAll(List.of(pair.left(), pair.right())));
    List<Relation.Part> parts = relation.parts();
    scan.start(parts.get(0).selection());
    parts.subList(1, parts.size()).forEach(scan::follow);
    relation.equalities().forEach(scan::keepEqual);
    return new Columns(columns.stream().map(scan::column).toArray(int[][]::new), scan.size);
  }

  private void start(Selection selection) {
    nodes = selection.list(checkpoint);
    size = nodes.length;
    take(selection.rows(), nodes);
  }

  private void follow(Relation.Part part) {
    Step step = (Step) part.selection().rows();
    boolean[] selected = part.selection().evaluate(checkpoint);
    if (part.side()) {
      takeOnlyChildren(step, selected);
      return;
    }
    int[] candidates = new int[selected.length];
    int[] from;
    int[] to;
    if (step.isDescendant()) {
      int[] before = listInOrder(selected, candidates);
      from = Columns.gather(before, Columns.gather(step.firstBelow(), nodes, size), size);
      to = Columns.gather(before, Columns.gather(step.endBelow(), nodes, size), size);
      skipRepeats(from, to);
    } else {
      int[] starts = listByParent(step, selected, candidates);
      from = Columns.gather(starts, nodes, size);
      to = new int[size];
      Arrays.setAll(to, row -> starts[nodes[row] + 1]);
    }
    expand(from, to, candidates);
    take(step, nodes);
  }

  private void takeOnlyChildren(Step step, boolean[] selected) {
    int[] parents = step.parents();
    int[] children = new int[Objects.requireNonNull(step.parent()).size() + 1];
    for (int node = 1; node < selected.length; node++) {
      if (selected[node]) {
        children[parents[node]] = node;
      }
    }
    int[] rows = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      count += children[nodes[row]] != 0 ? 1 : 0;
    }
    if (count < size) {
      keepRows(rows, count);
      nodes = Columns.gather(nodes, rows, count);
    }
    take(step, Columns.gather(children, nodes, size));
  }

  /**
   * Fills {@code list} with the selected nodes, and returns for each position how many of them come
   * before it.
   */
  private static int[] listInOrder(boolean[] selected, int[] list) {
    int[] before = new int[selected.length + 1];
    for (int node = 1; node < selected.length; node++) {
      list[before[node]] = node;
      before[node + 1] = before[node] + (selected[node] ? 1 : 0);
    }
    return before;
  }

  /**
   * Fills {@code list} with the selected nodes, grouped by parent, and returns where each parent's
   * group starts.
   */
  private static int[] listByParent(Step step, boolean[] selected, int[] list) {
    int[] parents = step.parents();
    int[] starts = new int[Objects.requireNonNull(step.parent()).size() + 3];
    for (int node = 1; node < selected.length; node++) {
      starts[parents[node] + 2] += selected[node] ? 1 : 0;
    }
    for (int parent = 1; parent < starts.length; parent++) {
      starts[parent] += starts[parent - 1];
    }
    for (int node = 1; node < selected.length; node++) {
      if (selected[node]) {
        list[starts[parents[node] + 1]++] = node;
      }
    }
    return starts;
  }

  /**
   * Trims the rows' ranges of descendants so that rows with equal columns do not overlap. Otherwise
   * nested nodes would each give the same rows again, and a deep chain would take quadratic time.
   */
  private void skipRepeats(int[] from, int[] to) {
    List<int[]> keys = new ArrayList<>(taken.values());
    keys.add(nodes);
    int previous = -1;
    int covered = 0;
    for (int row : RadixSort.order(keys, size, checkpoint)) {
      if (previous >= 0 && !agree(previous, row)) {
        covered = 0;
      }
      from[row] = Math.min(to[row], Math.max(from[row], covered));
      covered = Math.max(covered, to[row]);
      previous = row;
    }
  }

  private boolean agree(int left, int right) {
    for (int[] column : taken.values()) {
      if (column[left] != column[right]) {
        return false;
      }
    }
    return true;
  }

  /** Replaces each row by one for each node in its range of {@code candidates}. */
  private void expand(int[] from, int[] to, int[] candidates) {
    long total = 0;
    for (int row = 0; row < size; row++) {
      total += to[row] - from[row];
    }
    if (total > MOST_ROWS) {
      throw new CmjoinException(
          "A path has "
              + total
              + " matches, past the limit of "
              + MOST_ROWS
              + " rows in one table. Write @Cmcq(mode = Mode.NODES), which builds no path tables.");
    }
    int[] origins = new int[(int) total];
    int[] reached = new int[(int) total];
    int next = 0;
    for (int row = 0; row < size; row++) {
      for (int i = from[row]; i < to[row]; i++, next++) {
        origins[next] = row;
        reached[next] = candidates[i];
        Checkpoints.every(next, checkpoint);
      }
    }
    keepRows(origins, next);
    nodes = reached;
  }

  private void keepEqual(Relation.Equality equality) {
    int[] left = column(equality.left());
    int[] right = column(equality.right());
    int[] rows = IntStream.range(0, size).filter(row -> left[row] == right[row]).toArray();
    keepRows(rows, rows.length);
  }

  private void keepRows(int[] rows, int count) {
    size = count;
    taken.replaceAll(
        (column, ids) -> {
          checkpoint.run();
          return Columns.gather(ids, rows, count);
        });
  }

  private void take(Rows rows, int[] reached) {
    boolean isAll = isAll(rows, reached);
    for (IdColumn column : wanted) {
      if (column.rows().equals(rows) && !taken.containsKey(column)) {
        checkpoint.run();
        taken.put(
            column,
            column.equals(rows.positions())
                ? reached
                : isAll
                    ? new SelectedRows(size, null).ids(column, checkpoint)
                    : Columns.gather(column.ids(), reached, size));
      }
    }
  }

  /** Whether these are all the rows, in their own order. */
  private boolean isAll(Rows rows, int[] reached) {
    if (size != rows.size()) {
      return false;
    }
    int same = 0;
    while (same < size && reached[same] == same + 1) {
      same++;
    }
    return same == size;
  }

  private int[] column(IdColumn column) {
    return Objects.requireNonNull(taken.get(column));
  }
}
