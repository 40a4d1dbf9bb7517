package dev.cmjoin.runtime.value;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The distinct values of a domain, numbered from 1; id 0 is null. Immutable and thread-safe.
 *
 * @param <T> the class of the values
 */
public abstract class Dictionary<T> {
  /** In {@link #unitsOrWide}, a value that does not fit. */
  public static final long WIDE = Long.MIN_VALUE;

  /** Up to this many objects are kept for good. */
  private static final int MOST_KEPT = 1 << 16;

  private static final int IDS_PER_MISS = 64;

  private final int limit;

  // Filled without locks: values are immutable, so a race costs no more than an equal copy.
  private @Nullable Object @Nullable [] kept;

  /** The objects of a larger dictionary outweigh it, so the collector may take them back. */
  private WeakReference<@Nullable Object[]> lent = new WeakReference<>(null);

  private int misses;

  /** For the runtime's own dictionaries. */
  protected Dictionary(int limit) {
    this.limit = limit;
  }

  /** Makes the object for an id from its compact form. */
  protected abstract Object make(int id);

  /** One more than the largest id. */
  public final int limit() {
    return limit;
  }

  /** The value of an id above 0. */
  @SuppressWarnings("unchecked") // make() gives values of the domain's type.
  public final T get(int id) {
    @Nullable Object[] cache = limit <= MOST_KEPT ? kept : lent.get();
    Object value = cache == null ? null : cache[id];
    return (T) (value != null ? value : remember(id, cache));
  }

  /**
   * As {@link #get}, for a caller that asks for each id once. In a large dictionary, making the
   * object is quicker than finding it.
   */
  @SuppressWarnings("unchecked") // make() gives values of the domain's type.
  public final T getOnce(int id) {
    return limit <= MOST_KEPT ? get(id) : (T) make(id);
  }

  private Object remember(int id, @Nullable Object @Nullable [] known) {
    Object value = make(id);
    // A look-up must not pay for memory in step with the data.
    if (known == null && ++misses > limit / IDS_PER_MISS) {
      misses = 0;
      @Nullable Object[] cache = new Object[limit];
      kept = limit <= MOST_KEPT ? cache : null;
      lent = new WeakReference<>(cache);
    } else if (known != null) {
      known[id] = value;
    }
    return value;
  }

  /** The value of an id, or null for 0. */
  public final @Nullable T getOrNull(int id) {
    return id == 0 ? null : get(id);
  }

  /** The value of an id in a dictionary of {@code int}. */
  public final int intAt(int id) {
    return (int) longAt(id);
  }

  /** The value of an id in a dictionary of {@code int} or {@code long}. */
  public long longAt(int id) {
    return ((Number) get(id)).longValue();
  }

  /** The value of an id in a dictionary of numbers, as the nearest {@code double}. */
  public double doubleAt(int id) {
    return ((Number) get(id)).doubleValue();
  }

  /** The id of a value, or 0 if it is null or absent. Numbers of any type are found by value. */
  public int find(@Nullable Object value) {
    if (value == null) {
      return 0;
    }
    int id = firstAtLeast(value);
    return id < limit && compareAt(id, value) == 0 ? id : 0;
  }

  /** As {@link #find}, in a dictionary of numbers. */
  public int findLong(long value) {
    return find(value);
  }

  /** In an ordered dictionary, the first id whose value is not below this one, or the limit. */
  public int firstAtLeast(Object value) {
    return search(value, 0);
  }

  /** In an ordered dictionary, the first id whose value is above this one, or the limit. */
  public int firstAbove(Object value) {
    return search(value, 1);
  }

  /**
   * For exact sums: by id, each value times 10 to the power of {@link #scale}. Null unless all
   * values are integers or decimals that fit.
   */
  public @Nullable Units units() {
    return null;
  }

  /**
   * In a dictionary of integers or decimals: by id, each value times 10 to the power of {@link
   * #scale}, or {@link #WIDE} where that is no long.
   */
  public Units unitsOrWide() {
    return Objects.requireNonNull(units(), "not a dictionary of integers or decimals");
  }

  /** The number of decimal places in {@link #units} and {@link #unitsOrWide}. */
  public int scale() {
    return 0;
  }

  /**
   * In a dictionary of strings, tells by id whether one fits the pieces of a {@link BytePattern}.
   * It makes no objects.
   */
  public StringTest fitting(List<String> pieces) {
    throw new UnsupportedOperationException("not a dictionary of strings");
  }

  /** Compares the value of an id with another, without keeping an object for it. */
  protected int compareAt(int id, Object value) {
    return ValueType.compare(make(id), value);
  }

  private int search(Object value, int leastOrder) {
    int low = 1;
    int high = limit;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compareAt(middle, value) < leastOrder) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
