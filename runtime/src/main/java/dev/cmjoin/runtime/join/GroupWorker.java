package dev.cmjoin.runtime.join;

import dev.cmjoin.runtime.join.aggregate.Accumulator;
import dev.cmjoin.runtime.join.aggregate.ExtremeObject;
import dev.cmjoin.runtime.join.table.TupleSet;
import dev.cmjoin.runtime.join.worker.Call;
import dev.cmjoin.runtime.join.worker.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A worker that feeds its matches to the accumulators of their groups. With no group columns there
 * is always one group, numbered 0.
 *
 * @param <R> the row
 */
public abstract class GroupWorker<R extends @Nullable Object> extends TableWorker<R> {
  /** A sort key, and its one value for each group. */
  private record ComputedKey(IntFunction<@Nullable Object> key, ExtremeObject<Object> values) {}

  private static final int FIRST_CAPACITY = 4;

  private final TupleSet groups;
  private final List<ComputedKey> computedKeys = new ArrayList<>();
  private final List<Accumulator> aggregates = new ArrayList<>();
  private int capacity = FIRST_CAPACITY;
  private int known;
  private boolean filters;

  /**
   * Whether the group that {@link #groupInTurn} gave last is still being fed. It lies just past the
   * table's end.
   */
  private boolean isOpen;

  /**
   * Makes a worker with one group column for each of {@code limits}, the exclusive upper limit of
   * that column's ids.
   */
  protected GroupWorker(Call call, int... limits) {
    super(call, new TupleSet(limits));
    groups = (TupleSet) table;
    if (limits.length == 0) {
      known = groups.number() + 1;
    }
  }

  /** The number of a group, which is made if it is new. */
  protected final int group(int id) {
    return admit(groups.number(id));
  }

  /** The number of a group, which is made if it is new. */
  protected final int group(int first, int second) {
    return admit(groups.number(first, second));
  }

  /** The number of a group, which is made if it is new. */
  protected final int group(int... ids) {
    return admit(groups.number(ids));
  }

  /**
   * As {@link #group}, where all matches of a group come in a row. One that fails {@link #keeps} is
   * forgotten when the next begins.
   */
  protected final int groupInTurn(int... ids) {
    boolean isSame = isOpen;
    for (int column = 0; isSame && column < ids.length; column++) {
      isSame = groups.get(groups.size, column) == ids[column];
    }
    if (!isSame) {
      close();
      int at = groups.reserve();
      for (int column = 0; column < ids.length; column++) {
        groups.cells[at + column] = ids[column];
      }
      isOpen = true;
    }
    return groups.size;
  }

  @Override
  protected final void finish(Task task) {
    close();
  }

  private void close() {
    if (!isOpen) {
      return;
    }
    isOpen = false;
    int open = groups.size;
    int group = sharesInnerLoop() || keeps(open) ? admit(groups.number(groups, open)) : -1;
    for (int i = 0; group != open && i < aggregates.size(); i++) {
      Accumulator aggregate = aggregates.get(i);
      if (group >= 0) {
        aggregate.merge(group, aggregate, open);
      }
      aggregate.reset(open);
    }
  }

  /**
   * Registers an accumulator, so that it grows with the groups and is merged with those of other
   * workers.
   */
  protected final <A extends Accumulator> A aggregate(A accumulator) {
    accumulator.reserve(capacity);
    aggregates.add(accumulator);
    return accumulator;
  }

  /** Adds an aggregate to the sort keys. */
  protected final void orderBy(Accumulator aggregate, boolean descending) {
    order.byAggregate(aggregate, descending);
  }

  /** Adds a sort key that is computed from a group's aggregates, once they are complete. */
  protected final void orderBy(IntFunction<@Nullable Object> key, boolean descending) {
    ExtremeObject<Object> values = ExtremeObject.min();
    computedKeys.add(new ComputedKey(key, values));
    order.byAggregate(values, descending);
  }

  /** Declares that {@link #keeps} is overridden. */
  protected final void having() {
    filters = true;
  }

  /** Whether a complete group is in the result. It is asked before the sort and the limit. */
  protected boolean keeps(int row) {
    return true;
  }

  @Override
  protected final void beginList() {
    groups.clear();
    known = 0;
    capacity = FIRST_CAPACITY;
    for (Accumulator aggregate : aggregates) {
      aggregate.reserve(0);
      aggregate.reserve(capacity);
    }
  }

  @Override
  final int[] sortedRows() {
    return !filters && computedKeys.isEmpty() ? super.sortedRows() : sort(finishedRows());
  }

  @Override
  final int[] finishedRows() {
    for (ComputedKey computed : computedKeys) {
      computed.values.reserve(0);
      computed.values.reserve(groups.size);
    }
    int[] kept = new int[groups.size];
    int count = 0;
    for (int row = 0; row < groups.size; row++) {
      if (!filters || keeps(row)) {
        kept[count++] = row;
        for (ComputedKey computed : computedKeys) {
          computed.values.addValue(row, computed.key.apply(row));
        }
      }
      noteCallback();
    }
    return Arrays.copyOf(kept, count);
  }

  @Override
  final void merge(TableWorker<R> other) {
    GroupWorker<R> that = (GroupWorker<R>) other;
    for (int theirs = 0; theirs < that.groups.size; theirs++) {
      int group = admit(groups.number(that.groups, theirs));
      for (int i = 0; i < aggregates.size(); i++) {
        aggregates.get(i).merge(group, that.aggregates.get(i), theirs);
      }
      spend(1);
    }
  }

  private int admit(int group) {
    if (group == known && ++known >= capacity) {
      checkRowLimit();
      capacity *= 2;
      aggregates.forEach(aggregate -> aggregate.reserve(capacity));
    }
    return group;
  }
}
