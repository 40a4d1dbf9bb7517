package dev.cmjoin.runtime.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps one of each set of equal arrays. In regular data most members occur once in each parent, so
 * their steps all have the same parents.
 */
final class SharedArrays {
  private final List<int[]> kept = new ArrayList<>();

  int[] share(int[] array) {
    for (int[] other : kept) {
      if (Arrays.equals(other, array)) {
        return other;
      }
    }
    kept.add(array);
    return array;
  }
}
