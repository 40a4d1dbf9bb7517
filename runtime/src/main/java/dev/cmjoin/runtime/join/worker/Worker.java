package dev.cmjoin.runtime.join.worker;

import dev.cmjoin.runtime.function.TextPattern;
import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.index.trie.Intersection;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.join.table.DenseMemo;
import dev.cmjoin.runtime.join.table.Interner;
import dev.cmjoin.runtime.join.table.Memo;
import dev.cmjoin.runtime.join.table.SharedSet;
import dev.cmjoin.runtime.join.table.TextMatches;
import dev.cmjoin.runtime.join.table.ValueMemo;
import dev.cmjoin.runtime.value.Dictionary;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The base of a query's generated loops. An instance serves one thread of one call, and holds that
 * thread's scratch space.
 */
public abstract class Worker {
  /** Hands the work that a busy worker splits off to idle threads. */
  interface Dispatcher {
    /** Whether a thread is idle, and the join has run long enough to repay waking it. */
    boolean wantsWork(long elapsedNanos);

    void offer(Task task);
  }

  /**
   * How many steps a call of the user's code counts as. It may be slow, so a few calls lead to a
   * check for cancellation and idle threads.
   */
  private static final int STEPS_PER_CALLBACK = 256;

  /** The outermost loop. */
  protected final LoopRange outer = new LoopRange();

  /** The loop inside it, where the values under one heavy outer value can be shared out too. */
  protected final LoopRange inner = new LoopRange();

  protected final Call call;
  private final int stepsPerPoll = Scheduling.stepsPerPoll();
  private final long @Nullable [] valuesBound;
  private @Nullable Dispatcher dispatcher;

  /**
   * Steps left until the next poll, the check for cancellation and idle threads. With a profiler it
   * stays at 0, so that every step takes the slow path, which alone does the counting.
   */
  private int fuel;

  /** About how many steps this worker has made. */
  private long work;

  private long polledAt;
  private int sharedThings;
  private boolean sharesInnerLoop;

  /** Makes a worker for this call. */
  protected Worker(Call call) {
    this.call = call;
    valuesBound =
        call.query.settings.profiler() == null ? null : new long[call.query.loopNames().size()];
    fuel = valuesBound == null ? stepsPerPoll : 0;
  }

  /**
   * Notes that a loop has bound a value. Now and then it checks for cancellation and idle threads.
   */
  protected final void noteIteration(int loop) {
    if (--fuel < 0) {
      refuel(loop, 1);
    }
  }

  /** Notes that a loop's values were counted in constant time, and returns their number. */
  protected final int noteSize(int loop, int values) {
    noteIteration(loop);
    return Math.max(values, 0);
  }

  /** Notes that all of a loop's values went to the aggregates at once. */
  protected final void noteIterations(int loop, int values) {
    advance(loop, values, values + 1);
  }

  /** Notes what an intersection has cost, and returns the number of its values. */
  protected final int noteCost(Intersection intersection, int values) {
    spend(intersection.takeWork());
    return values;
  }

  /** Notes that an intersection's values were counted, and returns their number. */
  protected final int noteSize(int loop, Intersection intersection, int values) {
    advance(loop, values, intersection.takeWork() + 1);
    return values;
  }

  /** Notes a call of the application's code. */
  protected final void noteCallback() {
    spend(STEPS_PER_CALLBACK);
  }

  /** Ends the whole call, as there is a match. */
  @SuppressWarnings("DoNotCallSuggester") // Throwing is how it leaves the loops.
  protected final void found() {
    throw Stop.INSTANCE;
  }

  /** An index, built now if no call has needed it before. */
  protected final <T> T use(Index<T> index) {
    T built = index.ifBuilt();
    return built != null ? built : call.build(index);
  }

  /** A one-level trie of the ids of a collection's elements, for {@code x in :collection}. */
  protected final Trie members(Dictionary<?> dictionary, Collection<?> elements) {
    return shared(() -> Trie.of(elements.stream().mapToInt(dictionary::find).toArray()));
  }

  /**
   * The first id whose value is above {@code least}, or equal to it if {@code included}. For null,
   * it is past all ids.
   */
  protected static int idsFrom(Dictionary<?> values, @Nullable Object least, boolean included) {
    if (least == null) {
      return values.limit();
    }
    return included ? values.firstAtLeast(least) : values.firstAbove(least);
  }

  /**
   * The id after the last whose value is below {@code most}, or equal to it if {@code included}.
   * For null, it is 0.
   */
  protected static int idsTo(Dictionary<?> values, @Nullable Object most, boolean included) {
    return most == null ? 0 : idsFrom(values, most, !included);
  }

  /** An interner for the results of functions, which all the call's workers share. */
  protected final <T> Interner<T> interner() {
    return shared(Interner::new);
  }

  /**
   * An interner that the workers of a row and of its lists share, so that both know a parent by one
   * id.
   */
  protected final <T> Interner<T> interner(String variable) {
    return call.named("ids of " + variable, Interner::new);
  }

  /**
   * A set of tuples for all the call's workers. {@code limits} has the exclusive upper limit of
   * each column's ids.
   */
  protected final SharedSet sharedSet(int... limits) {
    return shared(() -> new SharedSet(call::isParallel, limits));
  }

  /**
   * Remembers, for this worker, a count or a yes or no for each tuple of ids below these limits.
   */
  protected final Memo memo(int... limits) {
    return new Memo(() -> work + (valuesBound == null ? stepsPerPoll : 0) - fuel, limits);
  }

  /** Remembers, for all the call's workers, a count for each id below {@code limit}. */
  protected final DenseMemo countsById(int limit) {
    return new DenseMemo(() -> work, shared(() -> new DenseMemo.Store(limit, true)));
  }

  /** Remembers, for all the call's workers, a yes or no for each id below {@code limit}. */
  protected final DenseMemo answersById(int limit) {
    return new DenseMemo(() -> work, shared(() -> new DenseMemo.Store(limit, false)));
  }

  /** Remembers, for all the call's workers, a function's result for each id below {@code limit}. */
  protected final <T> ValueMemo<T> valuesById(int limit) {
    return new ValueMemo<>(shared(() -> new ValueMemo.Store(limit)));
  }

  /** Tells, for all the call's workers, which strings fit a pattern. None fits null. */
  protected final TextMatches matching(Dictionary<String> values, @Nullable TextPattern pattern) {
    return new TextMatches(
        pattern == null ? id -> false : pattern.on(values),
        values.limit(),
        shared(TextMatches.Blocks::new));
  }

  /**
   * Whether other threads may have a part of the second loop under the current value of the first.
   */
  protected final boolean sharesInnerLoop() {
    return sharesInnerLoop;
  }

  protected final void spend(int steps) {
    advance(-1, 0, steps);
  }

  final long valuesBound(int loop) {
    return Objects.requireNonNull(valuesBound)[loop];
  }

  final void begin(Task task, Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
    sharesInnerLoop = task.innerFrom() != Task.WHOLE;
    outer.assign(task.outerFrom(), task.outerTo());
    inner.assign(task.innerFrom(), task.innerTo());
  }

  /** Leaves the pool, so that later polls only check for cancellation. */
  public final void detach() {
    dispatcher = null;
  }

  /** Runs after each task that was not stopped. */
  protected void finish(Task task) {}

  /** Called at each periodic check for cancellation. */
  protected void polled() {}

  private <T> T shared(Supplier<T> maker) {
    return call.shared(sharedThings++, maker);
  }

  private void advance(int loop, int values, int steps) {
    fuel -= steps;
    if (fuel < 0) {
      refuel(loop, values);
    }
  }

  private void refuel(int loop, int values) {
    int refill = valuesBound == null ? stepsPerPoll : 0;
    work += (long) refill - fuel;
    fuel = refill;
    if (valuesBound != null && loop >= 0) {
      valuesBound[loop] += values;
    }
    if (work - polledAt > stepsPerPoll) {
      polledAt = work;
      poll();
    }
  }

  private void poll() {
    long elapsed = call.check();
    polled();
    if (dispatcher == null || !dispatcher.wantsWork(elapsed)) {
      return;
    }
    if (outer.canSplit()) {
      int end = outer.end;
      dispatcher.offer(new Task(outer.split(), end, Task.WHOLE, Task.WHOLE));
    } else if (inner.canSplit()) {
      int end = inner.end;
      sharesInnerLoop = true;
      dispatcher.offer(new Task(outer.at, outer.at + 1, inner.split(), end));
    }
  }
}
