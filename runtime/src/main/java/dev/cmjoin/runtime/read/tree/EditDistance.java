package dev.cmjoin.runtime.read.tree;

import java.util.Arrays;

/** How far apart two names are, to suggest the one that was meant. */
final class EditDistance {
  /** Names in the data can be of any length, and the distance takes quadratic time. */
  private static final int LONGEST = 100;

  private EditDistance() {}

  /** The edits that turn one into the other, where a change of case costs less than any other. */
  static int between(String written, String real) {
    int[] costs = new int[Math.min(real.length(), LONGEST) + 1];
    Arrays.setAll(costs, j -> j * LONGEST);
    for (int i = 0; i < Math.min(written.length(), LONGEST); i++) {
      int diagonal = costs[0];
      costs[0] += LONGEST;
      for (int j = 1; j < costs.length; j++) {
        int replace = diagonal + cost(written.charAt(i), real.charAt(j - 1));
        diagonal = costs[j];
        costs[j] = Math.min(replace, Math.min(costs[j], costs[j - 1]) + LONGEST);
      }
    }
    return costs[costs.length - 1];
  }

  private static int cost(char a, char b) {
    if (a == b) {
      return 0;
    }
    return Character.toLowerCase(a) == Character.toLowerCase(b) ? 1 : LONGEST;
  }
}
