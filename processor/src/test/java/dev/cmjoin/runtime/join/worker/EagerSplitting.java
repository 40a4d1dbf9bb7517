package dev.cmjoin.runtime.join.worker;

import dev.cmjoin.runtime.join.table.EagerReading;

/**
 * While one is open, workers hand over work at every step and read ahead, however small the query.
 */
public final class EagerSplitting implements AutoCloseable {
  public EagerSplitting() {
    Scheduling.splitEagerly(true);
    EagerReading.set(true);
  }

  @Override
  public void close() {
    Scheduling.splitEagerly(false);
    EagerReading.set(false);
  }
}
