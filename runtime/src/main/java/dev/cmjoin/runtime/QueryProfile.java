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
 * @param plans where the query has several plans, those that were weighed for this call; otherwise
 *     empty
 */
public record QueryProfile(
    String query,
    List<Loop> loops,
    Duration indexTime,
    Duration joinTime,
    long rows,
    long n,
    double resultBound,
    List<PlanEstimate> plans) {
  /**
   * The profile of a query that has one plan.
   *
   * @param query the method
   * @param loops the generated loops
   * @param indexTime spent on indexes
   * @param joinTime spent on the rest
   * @param rows the rows returned
   * @param n the most rows of a table, or nodes of a step
   * @param resultBound the exponent of the result's size bound
   */
  public QueryProfile(
      String query,
      List<Loop> loops,
      Duration indexTime,
      Duration joinTime,
      long rows,
      long n,
      double resultBound) {
    this(query, loops, indexTime, joinTime, rows, n, resultBound, List.of());
  }

  /**
   * One of the plans that a call chose from.
   *
   * @param start the variable of its first loop, and its mode if that is not the first plan's
   * @param steps what it was expected to cost, given the snapshot's counts and the call's arguments
   * @param ran whether it was chosen
   */
  public record PlanEstimate(String start, double steps, boolean ran) {}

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
    for (PlanEstimate plan : plans) {
      text.append(
          String.format(
              Locale.ROOT,
              "%n  %s the plan from %s, expected to take %,.0f steps",
              plan.ran() ? "ran" : "passed over",
              plan.start(),
              plan.steps()));
    }
    for (Loop loop : loops) {
      text.append(String.format(Locale.ROOT, "%n  %,15d  %s", loop.values(), loop.variable()));
    }
    return text.toString();
  }
}
