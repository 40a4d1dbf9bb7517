package dev.cmjoin.runtime;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * What one call of a query did.
 *
 * @param query the method, such as {@code Shop.purchasesIn}
 * @param loops the generated loops, in the order of the source
 * @param indexTime spent on indexes that no earlier call had built
 * @param joinTime spent on the rest
 * @param rows the rows returned
 * @param n the most rows of a table, or nodes of a step, that the query reads
 * @param resultBound the exponent of the result's size bound
 */
public record QueryProfile(
    String query,
    List<Loop> loops,
    Duration indexTime,
    Duration joinTime,
    long rows,
    long n,
    double resultBound) {
  /**
   * One loop of the join. A variable that is looked up has none.
   *
   * @param variable the variable that it binds
   * @param values how many values it bound, summed over all its runs, before any later check
   */
  public record Loop(String variable, long values) {}

  /**
   * The size bound at this data's N.
   *
   * @return {@code n} to the power of {@code resultBound}
   */
  public double boundAtN() {
    return Math.pow((double) n, resultBound);
  }

  /**
   * The size of all intermediate results together.
   *
   * @return the values bound by all loops
   */
  public long intermediateTuples() {
    return loops.stream().mapToLong(Loop::values).sum();
  }

  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%s: %,d rows of at most %.3g at N = %,d; indexes %.3f ms, join %.3f ms",
                query,
                rows,
                boundAtN(),
                n,
                indexTime.toNanos() / 1e6,
                joinTime.toNanos() / 1e6));
    for (Loop loop : loops) {
      text.append(String.format(Locale.ROOT, "%n  %,15d  %s", loop.values(), loop.variable()));
    }
    return text.toString();
  }
}
