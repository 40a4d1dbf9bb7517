package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.join.table.TupleSet;
import dev.cmjoin.runtime.join.table.Tuples;
import dev.cmjoin.runtime.join.worker.Call;
import dev.cmjoin.runtime.join.worker.Task;
import dev.cmjoin.runtime.join.worker.Worker;
import dev.cmjoin.runtime.value.IdArray;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A worker whose loops add rows to a view. It only reads what the view holds, and collects the rows
 * that are new or better until the join has ended.
 */
public abstract class ViewWorker extends Worker {
  /**
   * So many offers are listed as they come. Any more are combined, as they could be as many as the
   * join's matches.
   */
  private static final int MOST_LISTED = 1 << 22;

  /**
   * Rows of one column wait until there are this many, so that the cache misses of their look-ups
   * overlap.
   */
  private static final int BATCH = 256;

  /**
   * Rows that are distinct, or that a dense view lacked, and the keys that were proposed for them.
   */
  final Tuples listed;

  long[] listedKeys = {};

  /** New rows, or in a view with {@code min} or {@code max} the groups with better values. */
  final TupleSet fresh;

  final BestValues freshValues;
  boolean offersIds;

  private final int[] waitingIds = new int[2 * BATCH + IdArray.SLACK];
  private final long[] waitingKeys;
  private int waiting;

  /**
   * The ids that this worker has listed. Each has its own, as threads that write one set slow each
   * other.
   */
  private final IdSet found = new IdSet();

  private final ViewKeys known;
  private final BestValues knownValues;
  private final long rowLimit;

  /** Makes a worker for one rule of a view. */
  protected ViewWorker(Call call, ViewBuilder target) {
    super(call);
    waitingKeys = new long[target.view.bestColumn < 0 ? 0 : waitingIds.length];
    known = target.keys;
    knownValues = target.best;
    listed = new Tuples(known.rows.columns);
    fresh = ViewKeys.newSet(listed.columns);
    freshValues = new BestValues(target.view.prefersGreater);
    rowLimit = call.query.settings().rowLimit();
  }

  /** Adds a row that no other match of this rule gives. */
  protected final void append(int... ids) {
    listed.append(ids);
    checkSize(listed);
  }

  /** Adds a row, unless the view has it. */
  protected final void insert(int id) {
    if (id < known.limit()) {
      waitingIds[waiting] = id;
      if (++waiting >= BATCH) {
        insertWaiting();
      }
    } else if (known.find(id) < 0) {
      fresh.allow(id);
      fresh.number(id);
      checkSize(fresh);
    }
  }

  /** Adds a row for each id of a stretch of a level, unless the view has it. */
  protected final void insertAll(IdArray ids, int from, int to) {
    if (!known.coversLoadedIds()) {
      for (int at = from; at < to; at++) {
        insert(ids.at(at));
      }
      return;
    }
    for (int at = from; at < to; at += BATCH) {
      int count = Math.min(BATCH, to - at);
      ids.copy(at, at + count, waitingIds, waiting);
      waiting += count;
      if (waiting >= BATCH) {
        insertWaiting();
      }
    }
  }

  private void insertWaiting() {
    int[] ids = waitingIds;
    IdSet held = known.held;
    found.allow(known.limit());
    int kept = 0;
    for (int at = 0; at < waiting; at++) {
      int id = ids[at];
      ids[kept] = id;
      kept += 1 - held.count(id);
    }
    waiting = 0;
    listed.reserve(kept);
    int[] cells = listed.cells;
    int size = listed.size;
    for (int at = 0; at < kept; at++) {
      cells[size] = ids[at];
      size += found.add(ids[at]);
    }
    listed.size = size;
  }

  /** Adds a row, unless the view has it. */
  protected final void insert(int first, int second) {
    if (known.rows.find(first, second) < 0) {
      fresh.number(first, second);
      checkSize(fresh);
    }
  }

  /** Adds a row, unless the view has it. */
  protected final void insert(int... ids) {
    if (known.find(ids) < 0) {
      fresh.number(ids);
      checkSize(fresh);
    }
  }

  /** Offers a whole number as the value of a group. */
  protected final void offer(long value, int group) {
    long key = knownValues.flip(value);
    if (group < known.limit() && key != Long.MAX_VALUE) {
      waitingIds[waiting] = group;
      waitingKeys[waiting] = key;
      if (++waiting >= BATCH) {
        offerWaiting();
      }
    } else {
      combine(key, group);
    }
  }

  private void offerWaiting() {
    int[] groups = waitingIds;
    long[] keys = waitingKeys;
    int kept = knownValues.keepBetter(groups, keys, waiting);
    waiting = 0;
    if (listed.size >= MOST_LISTED) {
      for (int at = 0; at < kept; at++) {
        freshValues.offer(open(groups[at]), keys[at]);
      }
      return;
    }
    kept = knownValues.propose(groups, keys, kept);
    listed.reserve(kept);
    listedKeys =
        listedKeys.length < listed.cells.length
            ? Arrays.copyOf(listedKeys, listed.cells.length)
            : listedKeys;
    System.arraycopy(groups, 0, listed.cells, listed.size, kept);
    System.arraycopy(keys, 0, listedKeys, listed.size, kept);
    listed.size += kept;
  }

  private void combine(long key, int group) {
    int row = known.find(group);
    if (row < 0 || knownValues.isBeatenBy(row, key)) {
      freshValues.offer(open(group), key);
    }
  }

  @Override
  protected final void finish(Task task) {
    if (waiting > 0 && waitingKeys.length == 0) {
      insertWaiting();
    } else if (waiting > 0) {
      offerWaiting();
    }
  }

  /** Offers a whole number as the value of a group. */
  protected final void offer(long value, int... group) {
    long key = knownValues.flip(value);
    int row = known.find(group);
    if (row < 0 || knownValues.isBeatenBy(row, key)) {
      freshValues.offer(open(group), key);
    }
  }

  /** Offers a value by its id in a sorted dictionary. */
  protected final void offerId(int id, int group) {
    offersIds = true;
    if (id == 0) {
      offerValue(null, group);
    } else {
      offer(id, group);
    }
  }

  /** Offers a value by its id in a sorted dictionary. */
  protected final void offerId(int id, int... group) {
    offersIds = true;
    if (id == 0) {
      offerValue(null, group);
    } else {
      offer(id, group);
    }
  }

  /** Offers a value, by its id in a sorted dictionary, to each group of a stretch of a level. */
  protected final void offerIdToAll(int id, IdArray groups, int from, int to) {
    if (id == 0 || !known.coversLoadedIds()) {
      for (int at = from; at < to; at++) {
        offerId(id, groups.at(at));
      }
      return;
    }
    offersIds = true;
    long key = knownValues.flip(id);
    for (int at = from; at < to; at += BATCH) {
      int count = Math.min(BATCH, to - at);
      groups.copy(at, at + count, waitingIds, waiting);
      for (int i = 0; i < IdArray.SLACK; i++) {
        waitingKeys[waiting + i] = key;
      }
      if (count > IdArray.SLACK) {
        Arrays.fill(waitingKeys, waiting, waiting + count, key);
      }
      waiting += count;
      if (waiting >= BATCH) {
        offerWaiting();
      }
    }
  }

  /** Offers any value. A null only makes sure that the group exists. */
  protected final void offerValue(@Nullable Object value, int... group) {
    int row = known.find(group);
    if (value instanceof Integer || value instanceof Long) {
      offer(((Number) value).longValue(), group);
    } else if (value != null && (row < 0 || knownValues.isBeatenBy(row, value))) {
      freshValues.offer(open(group), value);
    } else if (row < 0) {
      open(group);
    }
  }

  /** Notes what an intersection has cost, and returns the number of its values. */
  protected final int noteCost(GrowingIntersection intersection, int values) {
    spend(intersection.work());
    return values;
  }

  /** Notes that an intersection's values were counted, and returns their number. */
  protected final int noteSize(int loop, GrowingIntersection intersection, int values) {
    return noteSize(loop, noteCost(intersection, values));
  }

  private int open(int group) {
    fresh.allow(group);
    int before = fresh.size;
    return opened(fresh.number(group), before);
  }

  private int open(int[] group) {
    int before = fresh.size;
    return group.length == 1 ? open(group[0]) : opened(fresh.number(group), before);
  }

  private int opened(int row, int before) {
    if (row == before) {
      freshValues.open(row);
      checkSize(fresh);
    }
    return row;
  }

  private void checkSize(Tuples rows) {
    if (rows.size > rowLimit) {
      throw call.query.overRowLimit();
    }
  }
}
