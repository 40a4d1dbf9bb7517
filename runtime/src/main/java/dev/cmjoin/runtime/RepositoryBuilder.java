package dev.cmjoin.runtime;

import dev.cmjoin.runtime.load.Settings;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options that every generated builder has. A builder may be kept: each {@code build()} reads
 * the sources again and gives a new snapshot, leaving earlier ones as they are.
 *
 * @param <B> the generated builder
 */
public abstract class RepositoryBuilder<B extends RepositoryBuilder<B>> {
  private int parallelism = Runtime.getRuntime().availableProcessors();
  private @Nullable Duration timeLimit;
  private long rowLimit = Settings.defaults().rowLimit();
  private long roundLimit = Settings.defaults().roundLimit();
  private @Nullable Consumer<QueryProfile> profiler;
  private boolean strict;
  private boolean buildsIndexes;
  private @Nullable Consumer<SkippedValues> lenient;
  private Limits limits = Limits.defaults();
  private @Nullable ProgressListener progress;

  /** For generated builders. */
  protected RepositoryBuilder() {}

  /** This builder, as its own type. */
  protected abstract B self();

  /** An immutable copy of the options. */
  protected final Settings settings() {
    return new Settings(
        parallelism,
        timeLimit,
        rowLimit,
        roundLimit,
        profiler,
        strict,
        lenient,
        limits,
        progress,
        buildsIndexes);
  }

  /** The most threads that loading, or one call of a query, may use. The default is all cores. */
  public final B parallelism(int threads) {
    requirePositive("parallelism", threads > 0, threads);
    parallelism = threads;
    return self();
  }

  /** How long one call of a query may take before it throws. By default there is no limit. */
  public final B timeLimit(Duration limit) {
    requirePositive("timeLimit", limit.compareTo(Duration.ZERO) > 0, limit);
    timeLimit = limit;
    return self();
  }

  /**
   * How many rows one call of a query may hold before it throws. The default is one row for each
   * 200 bytes of the maximum heap, so that a runaway result is refused before memory runs out.
   */
  public final B rowLimit(long rows) {
    requirePositive("rowLimit", rows > 0, rows);
    rowLimit = rows;
    return self();
  }

  /**
   * How many rounds a recursion that computes new values may take before it throws. The default is
   * 100,000. A recursion that only passes values on always ends, and has no such limit.
   */
  public final B roundLimit(long rounds) {
    requirePositive("roundLimit", rounds > 0, rounds);
    roundLimit = rounds;
    return self();
  }

  /** Receives what each call of a query did. */
  public final B profiler(Consumer<QueryProfile> profiler) {
    this.profiler = Objects.requireNonNull(profiler);
    return self();
  }

  /**
   * Makes {@code build()} also build the indexes of all queries, side by side, so that no first
   * call waits for one. By default an index is built when a call first needs it, and otherwise
   * never.
   */
  public final B buildIndexes() {
    buildsIndexes = true;
    return self();
  }

  /** Makes {@code build()} fail where it would warn, as of a step that matches nothing. */
  public final B strict() {
    strict = true;
    return self();
  }

  /** Treats values that cannot be converted as missing, and logs how many and where. */
  public final B lenient() {
    return lenient(
        skipped ->
            System.getLogger("dev.cmjoin").log(System.Logger.Level.WARNING, skipped.toString()));
  }

  /**
   * Treats values that cannot be converted as missing.
   *
   * @param report called before {@code build()} returns, once for each file and field that had any
   */
  public final B lenient(Consumer<SkippedValues> report) {
    lenient = Objects.requireNonNull(report);
    return self();
  }

  /** How much a source may hold. */
  public final B limits(Limits limits) {
    this.limits = Objects.requireNonNull(limits);
    return self();
  }

  /** Hears how far {@code build()} has read. */
  public final B progress(ProgressListener listener) {
    progress = Objects.requireNonNull(listener);
    return self();
  }

  private static void requirePositive(String option, boolean positive, Object value) {
    if (!positive) {
      throw new IllegalArgumentException(option + " must be positive, not " + value);
    }
  }
}
