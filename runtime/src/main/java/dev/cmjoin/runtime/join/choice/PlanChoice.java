package dev.cmjoin.runtime.join.choice;

import dev.cmjoin.runtime.QueryProfile;
import dev.cmjoin.runtime.function.EvaluationFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Which of a query's plans one call runs. They all have the same bound, so a bad estimate costs
 * time and never that bound.
 */
public final class PlanChoice {
  /** Estimating another plan would take about as long as these steps. */
  private static final double CHEAP = 1000;

  /** Estimates are rough, so another plan must seem clearly cheaper than the first. */
  private static final double CLEARLY_LESS = 0.6;

  private static volatile int forced = -1;

  private final List<Estimate> estimates = new ArrayList<>();
  private int taken;

  /** Estimates the plans, as far as that is worthwhile. The first is the one to prefer. */
  @SafeVarargs
  public PlanChoice(Supplier<Estimate>... plans) {
    double toBeat = Double.POSITIVE_INFINITY;
    try {
      for (int plan = 0; plan < plans.length && (toBeat > CHEAP || forced >= 0); plan++) {
        Estimate estimate = plans[plan].get();
        estimates.add(estimate);
        if (estimate.cost() < toBeat) {
          taken = plan;
          toBeat = estimate.cost() * (plan == 0 ? CLEARLY_LESS : 1);
        }
      }
    } catch (EvaluationFailure e) {
      // The plan that runs meets the same argument, and says what is wrong with it.
      taken = 0;
    }
    taken = forced < 0 ? taken : Math.min(forced, plans.length - 1);
  }

  /** For tests: the plan to take whatever the estimates say, or -1. */
  static void force(int plan) {
    forced = plan;
  }

  /** The number of the plan to run. */
  public int taken() {
    return taken;
  }

  /** For a profile. */
  public List<QueryProfile.PlanEstimate> describe() {
    return IntStream.range(0, estimates.size())
        .mapToObj(
            plan ->
                new QueryProfile.PlanEstimate(
                    estimates.get(plan).start(), estimates.get(plan).cost(), plan == taken))
        .toList();
  }
}
