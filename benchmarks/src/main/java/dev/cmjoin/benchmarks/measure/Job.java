package dev.cmjoin.benchmarks.measure;

import dev.cmjoin.benchmarks.engine.Engine;
import java.nio.file.Path;
import java.util.List;

/**
 * Some queries of a data set for one engine.
 *
 * @param data the folder of public files
 * @param cache the folder of what is kept between runs
 * @param folder where the data set has been written
 * @param seconds to spend on the warm calls of a query
 * @param limit the seconds after which a call is given up
 */
public record Job(
    String workload,
    Path data,
    Path cache,
    Path folder,
    Engine engine,
    List<String> queries,
    Style style,
    double seconds,
    double limit) {
  /** How much is measured. */
  public enum Style {
    /** Only the answers. */
    CHECK,
    /**
     * Every figure; CMJoin loads anew for each query, so that none profits from another's indexes.
     */
    FULL,
    /** One load for all queries, so that the heap grows to what all their indexes take. */
    SHARED,
    /**
     * As an application runs: one load, a first call of each query, and only then the warm calls.
     * The heap is that at the end.
     */
    TOGETHER
  }

  Job withQueries(List<String> remaining) {
    return new Job(workload, data, cache, folder, engine, remaining, style, seconds, limit);
  }
}
