package dev.cmjoin.runtime.read;

import dev.cmjoin.runtime.CmjoinException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one load, or of one call's indexes, on a bounded number of threads. The caller
 * always works too, and helpers are started only while fewer than the allowed number are busy, so
 * calls may nest and no thread outlives its call.
 */
public final class ParallelTasks {
  private final int parallelism;
  private final Semaphore idle;

  /** The runs with tasks that no thread has taken. */
  private final Queue<Run<?>> open = new ConcurrentLinkedQueue<>();

  public ParallelTasks(int parallelism) {
    this.parallelism = parallelism;
    this.idle = new Semaphore(parallelism - 1);
  }

  int parallelism() {
    return parallelism;
  }

  /**
   * Runs tasks 0 to {@code count - 1}, the first on the calling thread. If some fail, the failure
   * of the lowest is thrown, as it would be on one thread.
   */
  <T> List<T> map(int count, IntFunction<T> task) {
    Run<T> run = new Run<>(count, task);
    open.add(run);
    run.work(0);
    open.remove(run);
    run.awaitHelpers();
    if (run.failure instanceof Error error) {
      throw error;
    } else if (run.failure instanceof RuntimeException exception) {
      throw exception;
    } else if (run.failure != null) {
      throw new CmjoinException("Loading failed: " + run.failure, run.failure);
    }
    return run.results;
  }

  /** Runs an action on each item, in parallel. The failure of the earliest item is thrown. */
  public <T> void forEach(List<T> items, Consumer<T> action) {
    map(
        items.size(),
        i -> {
          action.accept(items.get(i));
          return i;
        });
  }

  /** Gives up a thread's place. A run whose threads are all deep in long tasks gets it at once. */
  private void release() {
    idle.release();
    for (Run<?> run : open) {
      try {
        run.recruit();
      } catch (OutOfMemoryError e) {
        // The system has no thread to spare, and the run's own will do its tasks.
        idle.release();
      }
    }
  }

  private final class Run<T> {
    private final IntFunction<T> task;
    private final List<T> results;
    private final ConcurrentLinkedQueue<Thread> helpers = new ConcurrentLinkedQueue<>();

    /** The first task is the caller's, even if a helper comes sooner. */
    private final AtomicInteger next = new AtomicInteger(1);

    private volatile int end;
    private @Nullable Throwable failure;

    Run(int count, IntFunction<T> task) {
      this.task = task;
      this.results = new ArrayList<>(Collections.nCopies(count, null));
      this.end = count;
    }

    void work(int first) {
      for (int i = first; i < end; i = next.getAndIncrement()) {
        try {
          recruit();
          results.set(i, task.apply(i));
        } catch (Throwable thrown) {
          fail(i, thrown);
        }
      }
    }

    /** Starts a helper, if there is a task for one and a place. */
    synchronized void recruit() {
      if (next.get() < end && idle.tryAcquire()) {
        Thread helper = new Thread(this::help, "cmjoin-load");
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
    }

    private void help() {
      work(next.getAndIncrement());
      release();
    }

    /** The lock makes sure that a helper whom another thread has just started is counted. */
    private synchronized boolean hasHelpers() {
      return !helpers.isEmpty();
    }

    private synchronized void fail(int index, Throwable thrown) {
      if (index < end) {
        end = index;
        failure = thrown;
      }
    }

    void awaitHelpers() {
      if (!hasHelpers()) {
        return;
      }
      // A waiting thread is not busy: its place goes to whoever still has work.
      release();
      boolean interrupted = false;
      for (Thread helper = helpers.peek(); helper != null; helper = helpers.peek()) {
        try {
          helper.join();
          helpers.remove();
        } catch (InterruptedException e) {
          interrupted = true;
          helpers.forEach(Thread::interrupt);
        }
      }
      idle.acquireUninterruptibly();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
