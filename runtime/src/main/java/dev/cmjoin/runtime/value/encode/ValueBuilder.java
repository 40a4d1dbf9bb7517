package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.ValueType;

/**
 * Collects values of one type on one thread. Every {@code add} returns a local id above 0, 0 for no
 * value, or {@link #BAD}. Equal values may get different local ids.
 */
public abstract sealed class ValueBuilder permits StringInterner, KeyBuilder {
  /** The value cannot be converted; {@link #problem} says why. */
  public static final int BAD = -1;

  private String problem = "";

  /** Makes an empty builder. */
  public static ValueBuilder of(ValueType<?> type) {
    return type.kind() == ValueType.Kind.STRING ? new StringInterner() : new KeyBuilder(type);
  }

  /** Takes an object of the builder's type. */
  public abstract int addValue(Object value);

  /** Makes room for more rows, on the guess that they are like those so far. */
  public abstract void expect(int rowsSoFar, int rows);

  /** Why the last value was {@link #BAD}, as the end of a sentence that starts with the value. */
  public final String problem() {
    return problem;
  }

  /** Returns {@link #BAD}, with this as the {@link #problem}. */
  public final int refuse(String why) {
    problem = why;
    return BAD;
  }
}
