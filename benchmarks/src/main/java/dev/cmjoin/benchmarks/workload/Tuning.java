package dev.cmjoin.benchmarks.workload;

import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.QueryProfile;
import dev.cmjoin.runtime.RepositoryBuilder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The builder options of one measurement. */
public record Tuning(
    int threads, ProgressListener progress, @Nullable Consumer<QueryProfile> profiler) {
  /** Sets them. Strict, because a step that matches nothing would make a query trivially fast. */
  public <B extends RepositoryBuilder<B>> B on(B builder) {
    builder.parallelism(threads).progress(progress).strict();
    return profiler == null ? builder : builder.profiler(profiler);
  }
}
