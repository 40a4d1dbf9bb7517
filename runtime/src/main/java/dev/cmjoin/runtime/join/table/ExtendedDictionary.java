package dev.cmjoin.runtime.join.table;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ids of a view's values: those of a loaded dictionary, and after them the values that rules
 * compute, in the order in which they turn up. Ids are thus equal where values are, but not in
 * their order. Threads may share it.
 *
 * @param <T> the class of the values
 */
public final class ExtendedDictionary<T> {
  private final Dictionary<T> base;
  private final ValueType<T> type;
  private final boolean whole;
  private final boolean onlyLists;
  private final int offset;
  private final Interner<T> objects = new Interner<>();

  // Whole numbers stay unboxed, as counts and distances are what most rules compute.
  private volatile LongIds numberIds = new LongIds(8);
  private volatile long[] numbers = new long[8];
  private int count;

  /**
   * Starts with no values of its own.
   *
   * @param comparesIds whether equal values must get one id. If not, computed decimals, which
   *     seldom repeat, are only listed
   */
  public ExtendedDictionary(Dictionary<T> base, ValueType<T> type, boolean comparesIds) {
    this.base = base;
    this.type = type;
    whole = type.kind() == ValueType.Kind.INT || type.kind() == ValueType.Kind.LONG;
    onlyLists = !comparesIds && type.kind() == ValueType.Kind.DECIMAL;
    offset = base.limit() - 1;
  }

  /** The loaded values, which keep their ids. */
  public Dictionary<T> base() {
    return base;
  }

  /** The id of a value, which is added if it is new; 0 for null. */
  public int add(@Nullable T value) {
    if (value == null) {
      return 0;
    } else if (whole) {
      return addLong(((Number) value).longValue());
    }
    int id = offset == 0 ? 0 : base.find(value);
    return id != 0 ? id : offset + (onlyLists ? objects.append(value) : objects.add(value));
  }

  /** As {@link #add}, for a type of whole numbers. */
  public int addLong(long value) {
    int id = findLong(value);
    return id != 0 ? id : addNumber(value);
  }

  /** The id of a value, or 0. Numbers of any type are found by value. */
  public int find(@Nullable Object value) {
    int id = base.find(value);
    if (id != 0 || value == null) {
      return id;
    }
    Object own = value instanceof Number number ? ownType(number) : value;
    if (own == null || ValueType.compare(own, value) != 0) {
      return 0;
    }
    @SuppressWarnings("unchecked") // Only numbers mix, and this one was converted.
    T typed = (T) own;
    return whole ? findLong(((Number) own).longValue()) : shifted(objects.find(typed));
  }

  /** As {@link #find}, for a type of numbers. */
  public int findLong(long value) {
    if (!whole) {
      return find(value);
    }
    int id = offset == 0 ? 0 : base.findLong(value);
    return id != 0 ? id : shifted(numberIds.get(value));
  }

  /** The value of an id above 0. */
  @SuppressWarnings("unchecked") // The box is that of the type.
  public T get(int id) {
    if (id <= offset) {
      return base.get(id);
    } else if (!whole) {
      return objects.get(id - offset);
    }
    return (T) (type.kind() == ValueType.Kind.INT ? (Object) intAt(id) : (Object) longAt(id));
  }

  /** The value of an id, or null for 0. */
  public @Nullable T getOrNull(int id) {
    return id == 0 ? null : get(id);
  }

  /** The value of an id, for the type {@code int}. */
  public int intAt(int id) {
    return (int) longAt(id);
  }

  /** The value of an id, for a type of whole numbers. */
  public long longAt(int id) {
    return id <= offset ? base.longAt(id) : numbers[id - offset];
  }

  /** The value of an id, for the type {@code double}. */
  public double doubleAt(int id) {
    return id <= offset ? base.doubleAt(id) : ((Number) get(id)).doubleValue();
  }

  /** The type of its values. */
  public ValueType<T> type() {
    return type;
  }

  /** Whether {@link #longAt} works. */
  public boolean isWhole() {
    return whole;
  }

  private @Nullable Object ownType(Number number) {
    if (whole) {
      return number.longValue();
    } else if (type.kind() == ValueType.Kind.DOUBLE) {
      return number.doubleValue();
    } else if (number instanceof Double real) {
      return Double.isFinite(real) ? BigDecimal.valueOf(real) : null;
    }
    return number instanceof BigDecimal ? number : BigDecimal.valueOf(number.longValue());
  }

  private int shifted(int own) {
    return own == 0 ? 0 : offset + own;
  }

  private synchronized int addNumber(long value) {
    int own = numberIds.get(value);
    if (own == 0) {
      own = ++count;
      if (own == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * own);
      }
      numbers[own] = value;
      LongIds grown = numberIds.with(value, own);
      if (grown != numberIds) {
        numberIds = grown;
      }
    }
    return offset + own;
  }
}
