package dev.cmjoin.processor.oracle;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes a failing case small enough to read. */
public final class Shrinker {
  private Shrinker() {}

  /** Drops rows and subtrees for as long as the failure stays. */
  public static Database data(Database start, Predicate<Database> fails) {
    Database smallest = start;
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      List<Supplier<Database>> candidates = smallest.smaller().toList();
      int next = 0;
      while (next < candidates.size()) {
        Database candidate = candidates.get(next).get();
        if (fails.test(candidate)) {
          smallest = candidate;
          shrank = true;
          candidates = smallest.smaller().toList();
        } else {
          next++;
        }
      }
    }
    return smallest;
  }

  /** Halves a batch that fails as a whole, keeping the shorter queries where they fail too. */
  public static List<QueryCase> batch(List<QueryCase> start, Predicate<List<QueryCase>> fails) {
    if (start.size() == 1) {
      return start;
    }
    List<QueryCase> sorted = start.stream().sorted(QueryCase.SHORTEST_FIRST).toList();
    int middle = sorted.size() / 2;
    return Stream.of(sorted.subList(0, middle), sorted.subList(middle, sorted.size()))
        .filter(fails)
        .findFirst()
        .map(half -> batch(half, fails))
        .orElse(sorted);
  }
}
