package dev.cmjoin.runtime.join.choice;

/** While one is open, a query with several plans runs that of a number, or else its last. */
public final class ForcedPlan implements AutoCloseable {
  public ForcedPlan(int number) {
    PlanChoice.force(number);
  }

  @Override
  public void close() {
    PlanChoice.force(-1);
  }
}
