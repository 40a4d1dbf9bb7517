package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Collects values of one type on one thread. Every {@code add} returns a local id above 0, 0 for no
 * value, or {@link #BAD}. Equal values may get different local ids.
 */
public abstract sealed class ValueBuilder permits StringInterner, KeyBuilder {
  /** The value cannot be converted; {@link #problem} says why. */
  public static final int BAD = -1;

  /** The longest text that is read as anything but a string, as parsing digits is quadratic. */
  public static final int LONGEST_LITERAL = 10_000;

  private char[] scratch = new char[0];
  private String problem = "";

  /** Makes an empty builder. */
  public static ValueBuilder of(ValueType<?> type) {
    return type.kind() == ValueType.Kind.STRING ? new StringInterner() : new KeyBuilder(type);
  }

  /** Converts text. A string is taken as it is; for other types blank text is no value. */
  public abstract int add(char[] text, int offset, int length);

  /** Converts a slice of shared text. A long string keeps the buffer instead of a copy. */
  public abstract int add(TextBuffer shared, int from, int to);

  /** Converts text. */
  public final int add(String text) {
    char[] copy = scratch(text.length());
    text.getChars(0, text.length(), copy, 0);
    return add(copy, 0, text.length());
  }

  final char[] scratch(int length) {
    if (scratch.length < length) {
      scratch = new char[Math.max(length, 64)];
    }
    return scratch;
  }

  /** Takes an object of the builder's type as it is, and any other by its text. */
  public abstract int addValue(@Nullable Object value);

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
