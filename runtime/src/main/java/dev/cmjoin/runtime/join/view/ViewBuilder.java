package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.join.table.ExtendedDictionary;
import dev.cmjoin.runtime.join.table.Tuples;
import dev.cmjoin.runtime.join.worker.Call;
import dev.cmjoin.runtime.load.Domain;
import dev.cmjoin.runtime.value.Dictionary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a view while its rules run. One thread changes it, between joins. */
public final class ViewBuilder {
  private static final int ROWS_PER_CHECK = 1 << 16;

  /**
   * A dense view is likely to reach many of its ids, and doubling its list would write it twice.
   */
  private static final int MOST_RESERVED = 1 << 19;

  final View view;

  final ViewKeys keys;
  final BestValues best;

  private final Call call;
  private final List<@Nullable ExtendedDictionary<?>> values = new ArrayList<>();

  /**
   * Whether the rows are only listed. If any come twice, {@link Repeats} drops those in the end.
   */
  private final boolean onlyLists;

  /** Either those of {@link #keys}, or that list. */
  private final Tuples rows;

  private final Tuples delta;
  private final Map<List<Integer>, GrowingTrie> tries = new LinkedHashMap<>();

  /** How many rows there were when the last round began. */
  private int earlier;

  /**
   * With {@code min} or {@code max}, the groups that wait for a round, and those of the current
   * one.
   */
  private final Agenda agenda;

  private final Tuples groups = new Tuples(1);

  /**
   * With one column of keys, the greatest id in it, and the ids of a round while they are sorted.
   */
  private int greatestId;

  private final IdSet marks = new IdSet();

  private boolean holdsIds;
  private long indexed;

  /** The views of a cycle share {@code dictionaries}, so that ids pass between them. */
  ViewBuilder(
      View view,
      boolean isRecursive,
      Call call,
      Map<Dictionary<?>, ExtendedDictionary<?>> dictionaries) {
    this.view = view;
    this.call = call;
    for (Domain<?> domain : view.columns) {
      values.add(
          domain == null
              ? null
              : dictionaries.computeIfAbsent(domain.dictionary(), unused -> extend(domain)));
    }
    int columns = values.size() - (view.bestColumn < 0 ? 0 : 1);
    ExtendedDictionary<?> first = columns == 0 ? null : values.get(view.bestColumn == 0 ? 1 : 0);
    keys = new ViewKeys(columns, first == null ? 0 : first.base().limit());
    // One column has a set of bits, and a round must know at once which rows are new.
    onlyLists = !view.hasRepeats || (!isRecursive && columns > 1 && view.bestColumn < 0);
    rows = onlyLists ? new Tuples(columns) : keys.rows;
    best = new BestValues(view.prefersGreater);
    delta = new Tuples(values.size());

    // Another view of the cycle would keep different rows if the order changed.
    agenda = new Agenda(best, /* bestFirst= */ view.cycle.size() == 1);
    if (view.bestColumn >= 0 && columns == 0) {
      // An aggregate without groups has a row even if nothing matches.
      best.open(keys.rows.number());
      agenda.add(0, best.key(0));
    }
  }

  /** The ids of a column's values. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Generated code knows the type.
  public <T> ExtendedDictionary<T> values(int column) {
    return (ExtendedDictionary<T>) Objects.requireNonNull(values.get(column));
  }

  /** The rows that the last round added or improved. The list is refilled for each round. */
  public Tuples delta() {
    return delta;
  }

  /** An index of the rows so far, with a level for each of these columns. */
  public synchronized GrowingTrie trie(int... columns) {
    return tries.computeIfAbsent(
        Arrays.stream(columns).boxed().toList(), unused -> new GrowingTrie(columns));
  }

  /** Adds a row to a view that is in no cycle. */
  void add(int[] row) {
    if (onlyLists) {
      rows.append(row);
    } else {
      Tuples one = new Tuples(row.length);
      one.append(row);
      makeRoom(one);
      keys.number(one, 0);
    }
    checkSize();
  }

  /** Takes over what a worker has collected. */
  void take(ViewWorker worker) {
    holdsIds |= worker.offersIds;
    if (worker.listed.size > 0) {
      takeListed(worker.listed, worker.listedKeys);
      worker.listed.clear();
      checkSize();
    }
    if (worker.fresh.size > 0) {
      takeFresh(worker.fresh, worker.freshValues);
      worker.fresh.clear();
      checkSize();
    }
  }

  private void takeListed(Tuples listed, long[] proposed) {
    if (onlyLists) {
      rows.appendAll(listed, 0);
      return;
    }
    makeRoom(listed);
    if (keys.isDense()) {
      keys.addAll(listed);
    }
    for (int at = 0; !keys.isDense() && at < listed.size; at++) {
      keys.number(listed, at);
      check(at);
    }
    for (int at = 0; view.bestColumn >= 0 && at < listed.size; at++) {
      if (best.confirm(listed.cells[at], proposed[at])) {
        agenda.add(listed.cells[at], proposed[at]);
      }
    }
  }

  private void takeFresh(Tuples found, BestValues offered) {
    if (onlyLists) {
      rows.appendAll(found, 0);
      return;
    }
    makeRoom(found);
    for (int theirs = 0; theirs < found.size; theirs++) {
      int before = rows.size;
      int number = keys.number(found, theirs);
      if (view.bestColumn >= 0) {
        boolean isNew = rows.size > before;
        if (isNew && !keys.isDense()) {
          best.open(number);
        }
        if (best.offer(number, offered, theirs) || isNew) {
          agenda.add(number, best.key(number));
        }
      }
      check(theirs);
    }
  }

  /**
   * Lets the keys turn dense if these rows make that worthwhile, and cover their ids if they are.
   */
  private void makeRoom(Tuples found) {
    if (found.columns == 1) {
      int greatest = greatestId;
      for (int at = 0; at < found.size; at++) {
        greatest = Math.max(greatest, found.cells[at]);
      }
      greatestId = greatest;
    }
    boolean turnsDense = keys.outgrowsTable(found.size, greatestId);
    if (turnsDense || (keys.isDense() && greatestId >= keys.limit())) {
      keys.cover(greatestId);
      if (turnsDense) {
        rows.reserve(Math.min(keys.limit(), MOST_RESERVED));
      }
      if (view.bestColumn >= 0 && turnsDense) {
        best.renumber(rows.cells, rows.size, keys.limit());
        agenda.renumber(rows.cells);
      } else if (view.bestColumn >= 0) {
        best.openAll(keys.limit());
      }
    }
  }

  private void check(int row) {
    if ((row + 1) % ROWS_PER_CHECK == 0) {
      call.check();
    }
  }

  /**
   * Makes what was found since the last call the {@link #delta}, and tells whether there is any.
   */
  boolean nextRound() {
    delta.clear();
    if (view.bestColumn < 0) {
      delta.appendAll(rows, earlier);
      earlier = rows.size;
      if (isWorthSorting(delta)) {
        sortIds(delta);
      }
    } else {
      agenda.next(groups);
      if (isWorthSorting(groups)) {
        sortIds(groups);
      }
      agenda.noteFloor(groups);
      copy(groups.cells, groups.size, delta);
    }

    if (!tries.isEmpty()) {
      index();
    }
    return delta.size > 0;
  }

  /** Whether the last round counts against the round limit. */
  boolean startsWholeRound() {
    return view.bestColumn < 0 || agenda.startsWholeRound();
  }

  /** In the order of their ids, a round reads the indexes that it joins with from front to back. */
  private boolean isWorthSorting(Tuples round) {
    return keys.isDense() && round.size > Math.max(Long.SIZE, greatestId / Long.SIZE);
  }

  private void sortIds(Tuples ids) {
    marks.allow(greatestId);
    for (int at = 0; at < ids.size; at++) {
      marks.add(ids.cells[at]);
    }
    marks.list(ids.cells);
    marks.clear();
  }

  /** A trie keeps the values that were beaten since, until they are half of it. */
  private void index() {
    indexed += delta.size;
    Tuples added = delta;
    if (indexed > 2L * rows.size) {
      added = all();
      indexed = rows.size;
      tries.values().forEach(GrowingTrie::clear);
    }
    for (GrowingTrie trie : tries.values()) {
      trie.addAll(added);
    }
  }

  ViewRows finish() {
    dropRepeats();
    keys.sort();
    return new ViewRows(all(), values, call.query.settings());
  }

  private Tuples all() {
    if (view.bestColumn < 0) {
      return rows;
    }
    Tuples all = new Tuples(values.size());
    copy(keys.isDense() ? rows.cells : IntStream.range(0, rows.size).toArray(), rows.size, all);
    return all;
  }

  /** Appends some groups with their best values. */
  private void copy(int[] numbers, int count, Tuples into) {
    into.reserve(count);
    int[] cells = into.cells;
    int width = into.columns;
    for (int column = 0, key = 0; column < width; column++) {
      int first = into.size * width + column;
      if (column == view.bestColumn) {
        ExtendedDictionary<Object> ids = values(column);
        for (int at = 0; at < count; at++) {
          cells[first + at * width] = best.id(numbers[at], ids, holdsIds);
        }
      } else {
        for (int at = 0; at < count; at++) {
          cells[first + at * width] = keys.get(numbers[at], key);
        }
        key++;
      }
    }
    into.size += count;
  }

  private void checkSize() {
    // Half as many again, so that a view near the limit is not sorted for each row.
    long limit = call.query.settings().rowLimit();
    if (rows.size > limit && (!onlyLists || !view.hasRepeats || rows.size - limit > limit / 2)) {
      dropRepeats();
    }
  }

  /** Also checks the limit, which is on distinct rows. */
  private void dropRepeats() {
    if (onlyLists && view.hasRepeats) {
      Repeats.drop(rows, call::check);
    }
    if (rows.size > call.query.settings().rowLimit()) {
      throw call.query.overRowLimit();
    }
  }

  private <T> ExtendedDictionary<T> extend(Domain<T> domain) {
    // Other views get a sorted dictionary when they are finished.
    return new ExtendedDictionary<>(
        domain.dictionary(), domain.type(), view.hasRepeats || view.cycle.size() > 1);
  }
}
