package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.query.Query;
import java.util.List;

/** Bounds a query's result under declarations that it does not have. */
public final class WhatIf {
  private static final int EFFORT_PER_TRIAL = 1_000;
  private static final int EFFORT = 8_000;

  private final Query query;
  private final Budget budget = new Budget(EFFORT);

  public WhatIf(Query query) {
    this.query = query;
  }

  public Exponent resultWith(List<Declaration> assumed) {
    return new ChoiceSearch(query, assumed)
        .largest(Counted.RESULT, budget.share(EFFORT_PER_TRIAL))
        .bound();
  }

  /** Whether a fair share of the build's time has gone. Later answers are sound but coarse. */
  public boolean isSpent() {
    return budget.isSpent();
  }
}
