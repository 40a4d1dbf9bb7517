package dev.cmjoin.benchmarks.engine;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/** A query that is ready to be timed. */
@FunctionalInterface
public interface Call {
  /** Answers it in full: a list of records, arrays or tab-separated lines, or one number. */
  Object run() throws Exception;

  /** Asks a running call to end. One that cannot is ended with its process. */
  default void cancel() throws Exception {}

  /** The time of the last run, if the engine is in another process and took it there. */
  default OptionalDouble ownMillis() {
    return OptionalDouble.empty();
  }

  /** The intermediate tuples of the last run, if the engine counts them. */
  default OptionalLong tuples() {
    return OptionalLong.empty();
  }
}
