package dev.cmjoin.benchmarks.engine;

import java.io.IOException;
import java.sql.SQLException;

/** An engine with a data set loaded. */
@FunctionalInterface
public interface Session extends AutoCloseable {
  /** Does all for the query of that name that is not to be timed. */
  Call prepare(String query) throws Exception;

  @Override
  default void close() throws IOException, SQLException {}
}
