package dev.cmjoin.benchmarks.measure;

import dev.cmjoin.benchmarks.engine.Call;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/** Holds calls to a time limit. */
final class Watchdog implements AutoCloseable {
  private static final long GRACE_MILLIS = 2000;

  private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2);
  private final long limitMillis;

  Watchdog(double limitSeconds) {
    limitMillis = (long) (1000 * limitSeconds);
  }

  /**
   * Runs the call on this thread.
   *
   * @param ifStuck run on another thread if the call goes on after it was cancelled
   * @throws TimeoutException if it passed the limit
   */
  Timed run(Call call, Runnable ifStuck) throws Exception {
    AtomicBoolean late = new AtomicBoolean();
    Future<?> cancel =
        timer.schedule(
            () -> {
              late.set(true);
              call.cancel();
              return true;
            },
            limitMillis,
            TimeUnit.MILLISECONDS);
    Future<?> abandon = timer.schedule(ifStuck, limitMillis + GRACE_MILLIS, TimeUnit.MILLISECONDS);
    try {
      long start = System.nanoTime();
      Object result = call.run();
      double millis = (System.nanoTime() - start) / 1e6;
      if (!late.get()) {
        return new Timed(result, call.ownMillis().orElse(millis));
      }
    } catch (Exception e) {
      if (!late.get()) {
        throw e;
      }
    } finally {
      cancel.cancel(false);
      abandon.cancel(false);
    }
    throw new TimeoutException();
  }

  record Timed(Object result, double millis) {}

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
