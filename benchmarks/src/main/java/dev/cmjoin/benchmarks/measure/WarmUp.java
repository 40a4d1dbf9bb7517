package dev.cmjoin.benchmarks.measure;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Callable;

/** Repeats a call until the JIT compiler has gone quiet, since it competes for the same cores. */
final class WarmUp {
  private static final double QUIET_SHARE = 0.04;
  private static final int MOST_ROUNDS = 4;

  private WarmUp() {}

  /** Gives the best time of the call, which tells its own in milliseconds. */
  static double run(Callable<Double> call, double roundMillis) throws Exception {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    double best = Double.MAX_VALUE;
    double spent = 0;
    boolean quiet = false;
    while (!quiet && spent < MOST_ROUNDS * roundMillis) {
      long compiling = compiler.getTotalCompilationTime();
      long start = System.nanoTime();
      double round = 0;
      while (round < roundMillis) {
        best = Math.min(best, call.call());
        round = (System.nanoTime() - start) / 1e6;
      }
      spent += round;
      quiet = compiler.getTotalCompilationTime() - compiling < QUIET_SHARE * round;
    }
    return best;
  }
}
