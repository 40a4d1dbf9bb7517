package dev.cmjoin.runtime.value;

import java.util.function.IntConsumer;

/** A test of the strings of a dictionary, by their ids. */
public interface StringTest {
  /** Whether the string of an id above 0 passes. */
  boolean passes(int id);

  /**
   * Reports those that pass among the ids from {@code from} up to but not including {@code to},
   * ascending.
   */
  default void forEachPassing(int from, int to, IntConsumer passing) {
    for (int id = from; id < to; id++) {
      if (passes(id)) {
        passing.accept(id);
      }
    }
  }
}
