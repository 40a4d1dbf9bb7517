package dev.cmjoin.benchmarks.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses among the ways to ask a peer one question. */
final class Forms {
  private static final int TRIALS = 3;
  private static final Duration COLD_START = Duration.ofMillis(500);

  private Forms() {}

  /**
   * The forms take turns, so that a busy moment of the machine decides against none. One that is
   * far behind gets no further turn.
   */
  static Call fastest(List<Call> forms) throws Exception {
    Map<Call, Long> best = new HashMap<>();
    List<Call> left = new ArrayList<>(forms);
    for (int trial = 0; trial < TRIALS && left.size() > 1; trial++) {
      for (Call form : left) {
        long start = System.nanoTime();
        form.run();
        best.merge(form, System.nanoTime() - start, Math::min);
      }
      left.sort(Comparator.comparing(form -> best.getOrDefault(form, Long.MAX_VALUE)));
      long hopeless = 2 * Collections.min(best.values()) + COLD_START.toNanos();
      left.removeIf(form -> best.getOrDefault(form, Long.MAX_VALUE) > hopeless);
    }
    return left.get(0);
  }
}
