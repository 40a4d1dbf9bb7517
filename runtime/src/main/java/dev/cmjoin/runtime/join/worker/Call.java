package dev.cmjoin.runtime.join.worker;

import dev.cmjoin.runtime.QueryCancelledException;
import dev.cmjoin.runtime.QueryProfile;
import dev.cmjoin.runtime.function.EvaluationFailure;
import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.join.choice.PlanChoice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call of a query: its clock, how it ends, and what its workers share. */
public final class Call {
  private static final int FEWEST_ROWS_FOR_THREADS = 20_000;

  public final QueryInfo query;

  /** The most rows that the caller wants. */
  public final long limit;

  /** The call that this one is a part of, which keeps the clock and the profile. */
  private final @Nullable Call whole;

  private final List<Worker> workersOfParts = new ArrayList<>(0);
  private final boolean holdsAllRows;
  private final AtomicLong nested = new AtomicLong();
  private @Nullable Map<String, Object> named;
  private final long started = System.nanoTime();
  private final List<Object> shared = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> end = new AtomicReference<>();
  private volatile Thread caller = Thread.currentThread();
  private volatile long pausedNanos;
  private volatile long indexNanos;
  private volatile boolean parallel;
  private @Nullable PlanChoice choice;

  public Call(QueryInfo query, long limit) {
    this(query, limit, true);
  }

  /** {@code holdsAllRows} is false where the caller takes one row at a time. */
  public Call(QueryInfo query, long limit, boolean holdsAllRows) {
    this(query, limit, holdsAllRows, null);
  }

  private Call(QueryInfo query, long limit, boolean holdsAllRows, @Nullable Call whole) {
    this.holdsAllRows = holdsAllRows;
    this.query = query;
    this.limit = limit;
    this.whole = whole;
  }

  /** Notes, for the profile, why this plan runs. */
  public void follows(@Nullable PlanChoice taken) {
    choice = taken;
  }

  /** A call for one rule or list of the query. Its workers share their own sets and memos. */
  public Call part(long rows) {
    return new Call(query, rows, true, whole == null ? this : whole);
  }

  /** Counts the elements of a list that is held, and throws past the row limit. */
  public void holdNested(long elements) {
    if (elements > 0
        && (whole == null ? this : whole).nested.addAndGet(elements) > query.settings.rowLimit()) {
      throw query.overRowLimit();
    }
  }

  /**
   * Notes that a row has been handed over, whose lists no longer count if the caller takes one at a
   * time.
   */
  public void nextRow() {
    if (!holdsAllRows && nested.get() != 0) {
      nested.set(0);
    }
  }

  /** The object that all parts of the call share under a name. {@code maker} must be quick. */
  @SuppressWarnings("unchecked") // A name stands for one kind of object.
  public <T> T named(String name, Supplier<T> maker) {
    if (whole != null) {
      return whole.named(name, maker);
    }
    synchronized (this) {
      named = named == null ? new HashMap<>() : named;
      return (T) named.computeIfAbsent(name, unused -> maker.get());
    }
  }

  /**
   * Throws if the call has ended, was interrupted or is past its time limit. Otherwise returns its
   * running time in nanoseconds, without that of building indexes.
   */
  public long check() {
    if (end.get() != null) {
      throw Stop.INSTANCE;
    }
    if (whole != null) {
      return whole.check();
    }
    if (caller.isInterrupted()) {
      throw interrupted();
    }
    long elapsed = elapsedNanos();
    Duration timeLimit = query.settings.timeLimit();
    if (timeLimit != null && Duration.ofNanos(elapsed).compareTo(timeLimit) > 0) {
      throw new QueryCancelledException(
          query.name()
              + "() ran past the time limit of "
              + timeLimit.toMillis()
              + " ms. Narrow the query, or raise timeLimit on the builder.");
    }
    return elapsed - indexNanos;
  }

  public QueryCancelledException interrupted() {
    return new QueryCancelledException(query.name() + "() was interrupted.");
  }

  /** Ends the call for all workers. The first reason counts. */
  public void end(Throwable reason) {
    end.compareAndSet(
        null, reason instanceof EvaluationFailure failure ? query.failure(failure) : reason);
  }

  boolean hasEnded() {
    return end.get() != null;
  }

  /** Throws the reason for the call's end, unless that was a plain stop. */
  public void throwFailure() {
    Throwable reason = end.get();
    if (reason instanceof Error error) {
      throw error;
    }
    if (reason instanceof RuntimeException failure && !(failure instanceof Stop)) {
      throw failure;
    }
  }

  /** Lets a call that was stopped on purpose run again, on behalf of the current thread. */
  public void restart() {
    end.compareAndSet(Stop.INSTANCE, null);
    caller = Thread.currentThread();
  }

  /** Leaves time that was spent waiting for a stream's reader off the clock. */
  public synchronized void pause(long nanos) {
    pausedNanos = pausedNanos + nanos;
  }

  /** Builds the query's missing tries side by side, if they are large enough to repay a thread. */
  void buildTries() {
    if (whole != null) {
      return;
    }
    List<Index<Trie>> tries = query.unbuiltTries();
    if (tries.size() > 1 && query.largestInput() > FEWEST_ROWS_FOR_THREADS) {
      long before = System.nanoTime();
      query.indexes.build(tries, this::checkWhileBuilding);
      indexNanos = System.nanoTime() - before;
    }
  }

  /**
   * Also checks the building thread's own interrupt, since a caller that waits for the builders
   * passes its interrupt on to them.
   */
  private void checkWhileBuilding() {
    check();
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  /** An index, built now if need be. The profile counts that time apart. */
  public <T> T build(Index<T> index) {
    if (whole != null) {
      return whole.build(index);
    }
    long before = System.nanoTime();
    T built = index.get(this::checkWhileBuilding);
    synchronized (this) {
      indexNanos = indexNanos + System.nanoTime() - before;
    }
    return built;
  }

  /**
   * The call's shared object with this number, such as a set or a memo, made by the first worker
   * that asks. All workers ask in the same order, so their numbers agree.
   */
  synchronized <T> T shared(int number, Supplier<T> maker) {
    if (number == shared.size()) {
      shared.add(maker.get());
    }
    @SuppressWarnings("unchecked")
    T thing = (T) shared.get(number);
    return thing;
  }

  /** Called before a second thread starts. Shared structures take locks only from then on. */
  void goParallel() {
    parallel = true;
  }

  boolean isParallel() {
    return parallel;
  }

  public void report(List<? extends Worker> workers, long rows) {
    Consumer<QueryProfile> profiler = query.settings.profiler();
    if (profiler == null) {
      return;
    }
    if (whole != null) {
      synchronized (whole) {
        whole.workersOfParts.addAll(workers);
      }
      return;
    }
    List<Worker> all = new ArrayList<>(workers);
    synchronized (this) {
      all.addAll(workersOfParts);
    }
    List<QueryProfile.Loop> loops = new ArrayList<>();
    for (String variable : query.loopNames()) {
      int loop = loops.size();
      loops.add(
          new QueryProfile.Loop(
              variable, all.stream().mapToLong(worker -> worker.valuesBound(loop)).sum()));
    }
    profiler.accept(
        new QueryProfile(
            query.name(),
            List.copyOf(loops),
            Duration.ofNanos(indexNanos),
            Duration.ofNanos(elapsedNanos() - indexNanos),
            rows,
            query.largestInput(),
            query.exponent(),
            choice == null ? List.of() : choice.describe()));
  }

  private long elapsedNanos() {
    return System.nanoTime() - started - pausedNanos;
  }
}
