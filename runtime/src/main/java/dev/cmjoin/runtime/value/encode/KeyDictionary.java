package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.Units;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.ValueType.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values kept as sorted {@link Keys}, with decimals brought to one scale. */
final class KeyDictionary<T> extends Dictionary<T> {
  private final ValueType<T> type;

  /** Null if all values have one form. */
  private final short @Nullable [] forms;

  private final int onlyForm;
  private final int scale;
  private final boolean whole;

  /** Null where the keys count on from {@link #first}, as most whole numbers that name a row do. */
  private final long @Nullable [] keys;

  private final long first;
  private final @Nullable Units units;

  private KeyDictionary(
      ValueType<T> type, KeyRanks ranks, short @Nullable [] forms, int onlyForm, int scale) {
    super(ranks.limit());
    this.type = type;
    this.forms = forms;
    this.onlyForm = onlyForm;
    this.scale = scale;
    whole = type.kind() == Kind.INT || type.kind() == Kind.LONG;
    first = ranks.least();
    keys = ranks.distinct();
    units =
        !whole && type.kind() != Kind.DECIMAL
            ? null
            : keys == null ? Units.from(first) : Units.of(keys);
  }

  /** Merges builders, and leaves in {@code ids} the final ids by each one's local ids. */
  static <T> Dictionary<T> merge(ValueType<T> type, List<KeyBuilder> builders, int[][] ids) {
    int scale = 0;
    for (int part = 0; part < ids.length; part++) {
      KeyBuilder builder = builders.get(part);
      ids[part] = new int[builder.limit];
      int limit = builder.forms == null ? Math.min(2, builder.limit) : builder.limit;
      for (int id = 1; type.kind() == Kind.DECIMAL && id < limit; id++) {
        scale = Math.max(scale, builder.form(id));
      }
    }
    long[][] keys = new long[ids.length][];
    for (int part = 0; part < ids.length; part++) {
      long[] scaled = keysAtScale(builders.get(part), scale);
      if (scaled == null) {
        return ObjectDictionary.merge(builders, ids);
      }
      keys[part] = scaled;
    }
    List<KeyBuilder> used = builders.stream().filter(builder -> builder.limit > 1).toList();
    int form = used.isEmpty() ? 0 : used.get(0).usualForm;
    boolean hasOneForm =
        used.stream().allMatch(builder -> builder.forms == null && builder.usualForm == form);
    KeyRanks ranks =
        new KeyRanks(keys, ids, /* mayKeepGaps= */ type.kind() == Kind.DECIMAL && hasOneForm);
    return new KeyDictionary<>(
        type, ranks, hasOneForm ? null : firstForms(builders, ids, ranks.limit()), form, scale);
  }

  private static long @Nullable [] keysAtScale(KeyBuilder builder, int scale) {
    if (builder.objects != null) {
      return null;
    }
    if (scale == 0 || (builder.forms == null && builder.usualForm == scale)) {
      return builder.keys;
    }
    long[] scaled = new long[builder.limit];
    for (int id = 1; id < scaled.length; id++) {
      long factor = Keys.powerOfTen(scale - builder.form(id));
      scaled[id] = builder.keys[id] * factor;
      if (Math.multiplyHigh(builder.keys[id], factor) != scaled[id] >> 63) {
        return null;
      }
    }
    return scaled;
  }

  private static short[] firstForms(List<KeyBuilder> builders, int[][] ids, int limit) {
    short[] forms = new short[limit];
    // Backwards, so that the first spelling is written last.
    for (int part = ids.length - 1; part >= 0; part--) {
      KeyBuilder builder = builders.get(part);
      for (int id = builder.limit - 1; id > 0; id--) {
        forms[ids[part][id]] = (short) builder.form(id);
      }
    }
    return forms;
  }

  @Override
  protected Object make(int id) {
    int form = forms == null ? onlyForm : forms[id];
    return Keys.toValue(type, scale == 0 ? key(id) : key(id) / Keys.powerOfTen(scale - form), form);
  }

  @Override
  public long longAt(int id) {
    return whole ? key(id) : super.longAt(id);
  }

  private long key(int id) {
    return keys == null ? first + (id - 1) : keys[id];
  }

  @Override
  public double doubleAt(int id) {
    return type.kind() == Kind.DOUBLE ? Keys.toDouble(key(id)) : Keys.toDouble(key(id), scale);
  }

  @Override
  public int find(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Long) {
      return findLong(((Number) value).longValue());
    }
    return value instanceof LocalDate date ? findKey(date.toEpochDay()) : super.find(value);
  }

  @Override
  public int findLong(long value) {
    if (whole) {
      return findKey(value);
    }
    int id = searchLong(value, false);
    return id < searchLong(value, true) ? id : 0;
  }

  private int findKey(long key) {
    if (keys == null) {
      return key >= first && key <= key(limit() - 1) ? (int) (key - first) + 1 : 0;
    }
    return Math.max(0, Arrays.binarySearch(keys, 1, keys.length, key));
  }

  @Override
  public int firstAtLeast(Object value) {
    return search(value, false);
  }

  @Override
  public int firstAbove(Object value) {
    return search(value, true);
  }

  /** Turns the value into a key once, rather than each key on the way into a value. */
  private int search(Object value, boolean above) {
    if (value instanceof Integer || value instanceof Long) {
      return searchLong(((Number) value).longValue(), above);
    } else if (type.kind() == Kind.DOUBLE && value instanceof Number number) {
      return searchKey(Keys.ofDouble(number.doubleValue()), above);
    } else if (value instanceof BigDecimal decimal) {
      return searchDecimal(decimal, above);
    } else if (value instanceof LocalDate date) {
      return searchKey(date.toEpochDay(), above);
    } else if (value instanceof LocalDateTime time) {
      return searchTime(time.toInstant(ZoneOffset.UTC), above);
    } else if (value instanceof OffsetDateTime time) {
      return searchTime(time.toInstant(), above);
    } else if (value instanceof Instant time) {
      return searchTime(time, above);
    }
    return above ? super.firstAbove(value) : super.firstAtLeast(value);
  }

  private int searchLong(long value, boolean above) {
    if (type.kind() == Kind.DOUBLE) {
      double nearest = (double) value;
      return searchNear(Keys.ofDouble(nearest), ValueType.compareExactly(value, nearest), above);
    }
    long factor = Keys.powerOfTen(scale);
    long key = value * factor;
    return Math.multiplyHigh(value, factor) == key >> 63 ? searchKey(key, above) : beyond(value);
  }

  private int searchDecimal(BigDecimal value, boolean above) {
    // Told by size alone where possible, as an exponent may stand for a billion digits.
    long digits = (long) value.precision() - value.scale() + scale;
    if (digits <= 0 || value.signum() == 0) {
      return searchNear(0, value.signum(), above);
    } else if (digits > Keys.MOST_DIGITS + 1) {
      return beyond(value.signum());
    }
    BigDecimal units = value.scaleByPowerOfTen(scale);
    BigDecimal key = units.setScale(0, RoundingMode.DOWN);
    return digits <= Keys.MOST_DIGITS || key.toBigInteger().bitLength() < Long.SIZE
        ? searchNear(key.longValue(), units.compareTo(key), above)
        : beyond(value.signum());
  }

  private int searchTime(Instant time, boolean above) {
    long seconds = time.getEpochSecond();
    int nanos = time.getNano();
    return Math.abs(seconds) < Long.MAX_VALUE / Keys.MICROS
        ? searchNear(seconds * Keys.MICROS + nanos / 1000, nanos % 1000, above)
        : beyond(seconds);
  }

  /** For a value that is out of the range of keys, on the side of this sign. */
  private int beyond(long sign) {
    return sign < 0 ? 1 : limit();
  }

  /** For a value that is just below a key, at it or just above it, as the sign of side says. */
  private int searchNear(long key, int side, boolean above) {
    return searchKey(key, side == 0 ? above : side > 0);
  }

  private int searchKey(long key, boolean above) {
    int found;
    if (keys != null) {
      found = Arrays.binarySearch(keys, 1, keys.length, key);
    } else {
      found = key < first ? ~1 : key > key(limit() - 1) ? ~limit() : (int) (key - first) + 1;
    }
    return found < 0 ? ~found : found + (above ? 1 : 0);
  }

  /** Several decimals may equal one double, which therefore has no key among them. */
  @Override
  protected int compareAt(int id, Object value) {
    if (!(value instanceof Double real)) {
      return super.compareAt(id, value);
    }
    return whole
        ? ValueType.compareExactly(key(id), real)
        : Double.compare(doubleAt(id), real + 0.0);
  }

  @Override
  public @Nullable Units units() {
    return units;
  }

  @Override
  public int scale() {
    return scale;
  }
}
