package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.baseline.BinaryJoins;
import dev.cmjoin.benchmarks.baseline.Store;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;

/** SJ or VJ. */
final class BaselineSession implements Session {
  private final Workload<?> workload;
  private final Store store;
  private final Function<BinaryJoins, List<Object[]>> strategy;

  BaselineSession(
      Workload<?> workload, Path folder, Function<BinaryJoins, List<Object[]>> strategy) {
    this.workload = workload;
    this.store = new Store(folder);
    this.strategy = strategy;
  }

  @Override
  public Call prepare(String query) {
    BinaryJoins joins = store.prepare(Objects.requireNonNull(workload.query(query).conjunction()));
    return new Call() {
      @Override
      public Object run() {
        return strategy.apply(joins);
      }

      @Override
      public void cancel() {
        joins.cancel();
      }

      @Override
      public OptionalLong tuples() {
        return OptionalLong.of(joins.tuples());
      }
    };
  }
}
