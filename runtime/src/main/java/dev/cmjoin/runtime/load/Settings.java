package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.QueryProfile;
import dev.cmjoin.runtime.SkippedValues;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of a builder at the time of {@code build()}; each is described there.
 *
 * @param parallelism the most threads
 * @param timeLimit for one call, or null
 * @param rowLimit for one call
 * @param roundLimit for one recursion that computes new values
 * @param profiler receives a profile of each call, or null
 * @param strict whether warnings are errors
 * @param lenient receives what was treated as missing, or null if such values are errors
 * @param limits how much a source may hold
 * @param progress hears how far loading is, or null
 * @param buildsIndexes whether all indexes are built with the snapshot
 */
public record Settings(
    int parallelism,
    @Nullable Duration timeLimit,
    long rowLimit,
    long roundLimit,
    @Nullable Consumer<QueryProfile> profiler,
    boolean strict,
    @Nullable Consumer<SkippedValues> lenient,
    Limits limits,
    @Nullable ProgressListener progress,
    boolean buildsIndexes) {
  private static final int BYTES_PER_HELD_ROW = 200;
  private static final int DEFAULT_ROUND_LIMIT = 100_000;

  /** The options of a builder on which none was set. */
  public static Settings defaults() {
    return new Settings(
        Runtime.getRuntime().availableProcessors(),
        null,
        Runtime.getRuntime().maxMemory() / BYTES_PER_HELD_ROW,
        DEFAULT_ROUND_LIMIT,
        null,
        false,
        null,
        Limits.defaults(),
        null,
        false);
  }
}
