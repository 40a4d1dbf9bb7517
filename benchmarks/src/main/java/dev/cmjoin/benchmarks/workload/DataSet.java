package dev.cmjoin.benchmarks.workload;

import dev.cmjoin.benchmarks.data.Generation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** A workload put together from its parts. */
public record DataSet<R>(
    String name,
    Suite suite,
    Consumer<Generation> generator,
    BiFunction<Path, Tuning, R> loader,
    List<Sheet> sheets,
    List<Query<R>> queries)
    implements Workload<R> {

  @Override
  public void generate(Generation target) {
    generator.accept(target);
  }

  @Override
  public R load(Path folder, Tuning tuning) {
    return loader.apply(folder, tuning);
  }
}
