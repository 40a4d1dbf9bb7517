package dev.cmjoin.runtime.join.table;

import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives ids to the results of the user's functions, as they turn up. Unlike a dictionary's ids,
 * they do not follow the order of the values.
 *
 * @param <T> the results
 */
public final class Interner<T> {
  private static final long NO_KEY = Long.MIN_VALUE;
  private static final int MOST_DIGITS = 17;
  private static final int SCALE_BITS = 5;

  private final Map<Object, Integer> ids = new ConcurrentHashMap<>();
  private volatile @Nullable Object[] values = new Object[8];

  /**
   * A second way to the ids of the numbers that were added unboxed, and the only one to those of
   * short decimals.
   */
  private volatile LongIds numbers = new LongIds(8);

  private int count;

  /** Starts with no values. */
  public Interner() {}

  /** The id of a value, which is added if it is new; 0 for null. */
  public int add(@Nullable T value) {
    if (value == null) {
      return 0;
    }
    long packed = value instanceof BigDecimal decimal ? pack(decimal) : NO_KEY;
    if (packed != NO_KEY) {
      int id = numbers.get(packed);
      return id != 0 ? id : addDecimal(packed, value);
    }
    Object key = ValueType.canonical(value);
    Integer id = ids.get(key);
    return id != null ? id : addNew(key, value);
  }

  /** As {@link #add}, for an interner of {@code Integer}. A known value is not boxed. */
  public int addInt(int value) {
    int id = numbers.get(value);
    return id != 0 ? id : addNumber(value);
  }

  /** As {@link #add}, for an interner of {@code Long}. A known value is not boxed. */
  public int addLong(long value) {
    int id = numbers.get(value);
    return id != 0 ? id : addNumber(value);
  }

  /** The id of a value, or 0. */
  public int find(@Nullable T value) {
    long packed = value instanceof BigDecimal decimal ? pack(decimal) : NO_KEY;
    return packed != NO_KEY
        ? numbers.get(packed)
        : value == null ? 0 : ids.getOrDefault(ValueType.canonical(value), 0);
  }

  /** The value of an id above 0. */
  public T get(int id) {
    return Objects.requireNonNull(getOrNull(id));
  }

  /** The value of an id, or null for 0. */
  @SuppressWarnings("unchecked")
  public @Nullable T getOrNull(int id) {
    return (T) values[id];
  }

  public int compare(int left, int right) {
    return left == right ? 0 : ValueType.compare(get(left), get(right));
  }

  /** The digits and the scale of a short decimal in one long, the same for all its spellings. */
  private static long pack(BigDecimal value) {
    BigDecimal shortest =
        value.precision() > MOST_DIGITS || value.scale() > MOST_DIGITS
            ? value.stripTrailingZeros()
            : value;
    int scale = Math.max(0, shortest.scale());
    if (shortest.signum() == 0) {
      return 0;
    } else if (scale > MOST_DIGITS
        || (long) shortest.precision() - shortest.scale() + scale > MOST_DIGITS) {
      return NO_KEY;
    }
    long digits = shortest.scaleByPowerOfTen(scale).longValue();
    for (; scale > 0 && digits % 10 == 0; scale--) {
      digits /= 10;
    }
    return (digits << SCALE_BITS) | scale;
  }

  private synchronized int addDecimal(long packed, Object value) {
    int id = numbers.get(packed);
    if (id == 0) {
      id = append(value);
      numbers = numbers.with(packed, id);
    }
    return id;
  }

  private synchronized int addNumber(Number value) {
    int id = numbers.get(value.longValue());
    if (id == 0) {
      id = addNew(value, value);
      numbers = numbers.with(value.longValue(), id);
    }
    return id;
  }

  private synchronized int addNew(Object key, Object value) {
    Integer known = ids.get(key);
    if (known != null) {
      return known;
    }
    int id = append(value);
    ids.put(key, id);
    return id;
  }

  /** Gives a value a new id, without asking whether it has one. It cannot be found afterwards. */
  synchronized int append(Object value) {
    int id = ++count;
    if (id == values.length) {
      values = Arrays.copyOf(values, 2 * id);
    }
    // Whatever hands the id to another thread also makes this visible to it.
    values[id] = value;
    return id;
  }
}
