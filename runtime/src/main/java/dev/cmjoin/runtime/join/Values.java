package dev.cmjoin.runtime.join;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.index.Operator;
import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What generated code does with decoded values: compares, converts and reports them. */
public final class Values {
  private Values() {}

  /** Whether a comparison holds. None does for a null. */
  public static boolean test(@Nullable Object left, Operator operator, @Nullable Object right) {
    return left != null && right != null && operator.accepts(ValueType.compare(left, right));
  }

  /** The elements that are not null, in a set that finds them by value. */
  public static Set<Object> setOf(Collection<?> elements) {
    // Strings are equal only if they are the same, and hashing finds them sooner.
    Set<Object> set =
        elements.stream().allMatch(String.class::isInstance)
            ? new HashSet<>()
            : new TreeSet<>(ValueType::compare);
    elements.stream().filter(Objects::nonNull).forEach(set::add);
    return set;
  }

  /** Whether a set from {@link #setOf} holds a value. */
  public static boolean isIn(@Nullable Object value, Set<Object> set) {
    return value != null && set.contains(value);
  }

  /** A copy of a collection argument, so that a lazy query does not see later changes. */
  public static List<@Nullable Object> copy(
      @Nullable Collection<?> elements, String query, String parameter) {
    if (elements == null) {
      throw new CmjoinException(
          query + "() was given null for " + parameter + ". Pass an empty collection.");
    }
    return new ArrayList<>(elements);
  }

  /**
   * A double as the decimal that it prints as, so that 19.99 finds 19.99. Others stay as they are.
   */
  private static @Nullable Number exact(@Nullable Number number) {
    return number instanceof Double value && Double.isFinite(value)
        ? BigDecimal.valueOf(value)
        : number;
  }

  /** The nearest double. */
  public static @Nullable Double toDouble(@Nullable Number number) {
    return number == null ? null : number.doubleValue();
  }

  /**
   * Converts to a decimal. Throws for NaN or an infinity, and calls the number {@code what} in the
   * message.
   */
  public static @Nullable BigDecimal toDecimal(@Nullable Number number, String what) {
    Number value = exact(number);
    if (value instanceof Double) {
      throw doesNotFit(value, what, "BigDecimal", "double");
    }
    return value == null || value instanceof BigDecimal
        ? (BigDecimal) value
        : BigDecimal.valueOf(value.longValue());
  }

  /**
   * Converts to a long. Throws if that is not exact, and calls the number {@code what} in the
   * message.
   */
  public static @Nullable Long toLong(@Nullable Number number, String what) {
    if (number == null || number instanceof Long || number instanceof Integer) {
      return number == null ? null : number.longValue();
    }
    try {
      return Objects.requireNonNull(toDecimal(number, what)).longValueExact();
    } catch (ArithmeticException e) {
      throw doesNotFit(number, what, "long", "BigDecimal");
    }
  }

  /**
   * Converts to an int. Throws if that is not exact, and calls the number {@code what} in the
   * message.
   */
  public static @Nullable Integer toInt(@Nullable Number number, String what) {
    if (number != null && ValueType.compare(number, number.intValue()) != 0) {
      throw doesNotFit(
          number,
          what,
          "int",
          ValueType.compare(number, number.longValue()) == 0 ? "long" : "BigDecimal");
    }
    return number == null ? null : number.intValue();
  }

  /** Converts to an int. Throws if it does not fit, and calls the number {@code what} then. */
  public static int toInt(long number, String what) {
    if (number != (int) number) {
      throw doesNotFit(number, what, "int", "long");
    }
    return (int) number;
  }

  /** A value for a primitive. Throws if it is null, and suggests the class {@code box} then. */
  public static <T> T required(@Nullable T value, String what, String box) {
    if (value == null) {
      throw new CmjoinException(
          what + " is null, which does not fit a primitive. Declare it as " + box + ".");
    }
    return value;
  }

  /** The argument of a query's {@code limit}, which must not be null or negative. */
  public static long limit(@Nullable Number rows, String query) {
    if (rows == null || rows.longValue() < 0) {
      throw new CmjoinException(query + "() was given the limit " + rows + ". Pass 0 or more.");
    }
    return rows.longValue();
  }

  /** The exception for a static method that threw when a query called it. */
  public static CmjoinException callFailed(
      String query, String method, Exception cause, @Nullable Object... arguments) {
    String shown =
        Arrays.stream(arguments)
            .map(
                argument ->
                    argument instanceof String ? "\"" + argument + "\"" : String.valueOf(argument))
            .collect(Collectors.joining(", "));
    return new CmjoinException(
        query + "() called " + method + "(" + shown + "), which threw " + cause, cause);
  }

  private static CmjoinException doesNotFit(Number number, String what, String type, String wider) {
    return new CmjoinException(
        what + " is " + number + ", which does not fit " + type + ". Declare it as " + wider + ".");
  }
}
