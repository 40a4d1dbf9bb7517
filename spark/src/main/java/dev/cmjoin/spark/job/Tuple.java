package dev.cmjoin.spark.job;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row that a cell's join gives. */
public final class Tuple {
  private final @Nullable Object[] values;

  public Tuple(@Nullable Object... values) {
    this.values = values;
  }

  /** One row of no columns if there is a match, and otherwise none. */
  public static Stream<Tuple> ifFound(boolean found) {
    return found ? Stream.of(new Tuple()) : Stream.empty();
  }

  public @Nullable Object[] values() {
    return values;
  }
}
