package dev.cmjoin.runtime.join.aggregate;

import dev.cmjoin.runtime.value.ValueType;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The least or the greatest of computed objects, for each group.
 *
 * @param <T> the class of the values
 */
public final class ExtremeObject<T> extends Accumulator {
  private final int sign;
  private @Nullable Object[] best = {};

  private ExtremeObject(int sign) {
    this.sign = sign;
  }

  /** The least. */
  public static <T> ExtremeObject<T> min() {
    return new ExtremeObject<>(-1);
  }

  /** The greatest. */
  public static <T> ExtremeObject<T> max() {
    return new ExtremeObject<>(1);
  }

  /** Takes in a value, unless it is null. */
  public void addValue(int group, @Nullable T value) {
    offer(group, value);
  }

  /** The value, or null if there was none. */
  @SuppressWarnings("unchecked") // Only values of this class are added.
  public @Nullable T get(int group) {
    return (T) best[group];
  }

  @Override
  public void reserve(int groups) {
    best = Arrays.copyOf(best, groups);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    offer(group, ((ExtremeObject<?>) other).best[otherGroup]);
  }

  @Override
  public int compare(int left, int right) {
    return ValueType.compare(
        Objects.requireNonNull(best[left]), Objects.requireNonNull(best[right]));
  }

  @Override
  public boolean isNull(int group) {
    return best[group] == null;
  }

  @Override
  public void reset(int group) {
    best[group] = null;
  }

  private void offer(int group, @Nullable Object value) {
    Object known = best[group];
    if (value != null
        && (known == null || Integer.signum(ValueType.compare(value, known)) == sign)) {
      best[group] = value;
    }
  }
}
