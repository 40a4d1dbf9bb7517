package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.QueryProfile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;

/** A repository, called as an application calls it. */
public final class CmjoinSession<R> implements Session {
  private final Workload<R> workload;
  private final R repository;
  private final List<QueryProfile> profiles = new ArrayList<>();

  private CmjoinSession(Engine variant, Workload<R> workload, Path folder, boolean profiled) {
    this.workload = workload;
    int threads = variant == Engine.SERIAL ? 1 : Runtime.getRuntime().availableProcessors();
    Tuning tuning =
        new Tuning(threads, new ProgressPrinter(System.err), profiled ? profiles::add : null);
    repository = workload.load(folder, tuning);
  }

  /** Builds the repository. A profiled one counts tuples, and so is never timed. */
  public static <R> CmjoinSession<R> open(
      Engine variant, Workload<R> workload, Path folder, boolean profiled) {
    return new CmjoinSession<>(variant, workload, folder, profiled);
  }

  /** What the last run did, one profile for each call of a query method. */
  public List<QueryProfile> profiles() {
    return List.copyOf(profiles);
  }

  @Override
  public Call prepare(String query) {
    Function<R, ?> call = workload.query(query).call();
    return new Call() {
      @Override
      public Object run() {
        profiles.clear();
        return call.apply(repository);
      }

      @Override
      public OptionalLong tuples() {
        return profiles.stream().mapToLong(QueryProfile::intermediateTuples).reduce(Long::sum);
      }
    };
  }
}
