package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.join.table.Tuples;

/**
 * The groups of a {@code min} or {@code max} whose values no round has followed yet. As in
 * Dijkstra's algorithm the best go first, so that few are followed and then beaten. That can cost
 * exponential time where a value leads to a better one, so from the first such on, each round takes
 * all groups.
 */
final class Agenda {
  /** So few groups are not worth a round each. */
  private static final int FEW = 64;

  private final BestValues values;
  private final RadixHeap heap = new RadixHeap();
  private boolean bestFirst;

  /** The best key of the last round. */
  private long floor = Long.MIN_VALUE;

  /** How many groups a round takes at least. It grows for as long as no round undercuts itself. */
  private int batch = 1;

  /** How many groups have to be taken before as much is done as a round of all would have done. */
  private long untilWholeRound;

  private boolean startsWholeRound;

  Agenda(BestValues values, boolean bestFirst) {
    this.values = values;
    this.bestFirst = bestFirst;
  }

  /** Notes that a group is new, or has a better value. */
  void add(int group, long key) {
    bestFirst &= key >= floor;
    heap.add(group, key);
  }

  /** Gives each group a new number. */
  void renumber(int[] numbers) {
    heap.renumber(numbers);
  }

  /** Fills a list with the groups of the next round. */
  void next(Tuples groups) {
    groups.clear();
    startsWholeRound = untilWholeRound <= 0;
    untilWholeRound = startsWholeRound ? heap.size() : untilWholeRound;
    if (!bestFirst || heap.size() <= FEW) {
      heap.takeAll(groups);
    } else {
      batch = heap.hasDue() ? Math.max(1, batch / 2) : Math.min(FEW, 2 * batch);
      int wanted = heap.hasDue() ? 1 : batch;
      while (groups.size < wanted && heap.size() > 0) {
        heap.takeLeast(groups);
      }
    }
    untilWholeRound = heap.size() == 0 ? 0 : untilWholeRound - groups.size;
  }

  /** Notes the best value among the groups of the round that {@link #next} gave. */
  void noteFloor(Tuples groups) {
    floor = Long.MAX_VALUE;
    for (int at = 0; bestFirst && at < groups.size; at++) {
      floor = Math.min(floor, values.key(groups.cells[at]));
    }
  }

  /** Whether the last round counts against the round limit. */
  boolean startsWholeRound() {
    return startsWholeRound;
  }
}
