package dev.cmjoin.benchmarks.data;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws from 0 to n - 1, the k-th most frequent with a weight of 1 / k^exponent. */
public final class Zipf {
  private final double[] cumulative;
  private final int[] valueOfRank;

  /** Ranks are shuffled, so that no engine finds the heavy values side by side. */
  public Zipf(int n, double exponent, SplittableRandom random) {
    cumulative = new double[n];
    valueOfRank = new int[n];
    double sum = 0;
    for (int rank = 0; rank < n; rank++) {
      sum += Math.pow(rank + 1, -exponent);
      cumulative[rank] = sum;
      int other = random.nextInt(rank + 1);
      valueOfRank[rank] = valueOfRank[other];
      valueOfRank[other] = rank;
    }
  }

  /** The next value. */
  public int next(SplittableRandom random) {
    int found =
        Arrays.binarySearch(cumulative, random.nextDouble(cumulative[cumulative.length - 1]));
    return valueOfRank[found < 0 ? -found - 1 : found];
  }
}
