package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.ValueType.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Collects values of any type but strings as {@link Keys}. Values are appended, small ones only
 * once, and equal ones meet when the domain is sorted. The rare value that has no key, such as a
 * decimal of 30 digits, is kept as an object.
 */
public final class KeyBuilder extends ValueBuilder {
  private static final long MOST_SECONDS = Long.MAX_VALUE / Keys.MICROS - 1;

  private static final int LARGEST_EXPONENT = 10_000;
  private static final int SMALL = 1 << 15;
  private static final int[] NO_IDS = {};

  /** So many values repay the table of small ones. */
  private static final int MANY = 1 << 10;

  final ValueType<?> type;
  long[] keys = new long[8];

  /** Null while all values have the {@link #usualForm}, which is that of the first. */
  short @Nullable [] forms;

  int usualForm;
  @Nullable Object @Nullable [] objects;
  int limit = 1;
  private final Kind kind;

  /** The ids of the small keys of the usual form, such as amounts, days and constants. */
  private int[] smallIds = NO_IDS;

  /** Whether each value must get an id of its own. */
  private boolean appends;

  public KeyBuilder(ValueType<?> type) {
    this.type = type;
    this.kind = type.kind();
  }

  /**
   * Adds an object of the builder's type, or any integer or decimal as a number. Gives 0 for
   * others.
   */
  @Override
  public int addValue(Object value) {
    if (type.isNumber() && (value instanceof Integer || value instanceof Long)) {
      return addLong(((Number) value).longValue());
    } else if (type.isNumber() && value instanceof BigDecimal number) {
      return addDecimal(number);
    } else if (kind == Kind.DOUBLE && value instanceof Double number) {
      return addDouble(number);
    } else if (kind == Kind.BOOLEAN && value instanceof Boolean truth) {
      return addConstant(truth ? 1 : 0);
    } else if (kind == Kind.ENUM && value instanceof Enum<?> constant) {
      @SuppressWarnings("EnumOrdinal") // Enums are ordered as they are declared.
      int ordinal = constant.ordinal();
      return addConstant(ordinal);
    } else if (kind == Kind.DATE && value instanceof LocalDate date) {
      return addDay(date.toEpochDay());
    } else if (kind == Kind.DATE_TIME && value instanceof LocalDateTime time) {
      return addTime(time.toInstant(ZoneOffset.UTC), 0, value);
    } else if (kind == Kind.INSTANT && value instanceof Instant time) {
      return addTime(time, 0, value);
    } else if (kind == Kind.INSTANT && value instanceof OffsetDateTime time) {
      return addValue(time.toInstant());
    } else if (kind == Kind.OFFSET_DATE_TIME && value instanceof OffsetDateTime time) {
      return addTime(time.toInstant(), time.getOffset().getTotalSeconds(), value);
    }
    return kind == Kind.UUID && value instanceof UUID ? addObject(value) : 0;
  }

  public ValueType<?> type() {
    return type;
  }

  /** Adds a number to a builder of doubles. */
  public int addDouble(double value) {
    return addKey(Keys.ofDouble(value), 0);
  }

  /** Adds a day since 1970 to a builder of dates. */
  public int addDay(long epochDay) {
    return addKey(epochDay, 0);
  }

  /** Adds one of the type's {@link ValueType#constants}. */
  public int addConstant(int index) {
    return addKey(index, 0);
  }

  /** The value of a local id in a builder of numbers, as the nearest {@code double}. */
  public double doubleAt(int id) {
    if (objects != null && objects[id] instanceof Number number) {
      return number.doubleValue();
    }
    return kind == Kind.DOUBLE ? Keys.toDouble(keys[id]) : Keys.toDouble(keys[id], form(id));
  }

  /** Adds a whole number to a builder of numbers. */
  public int addLong(long value) {
    if (kind == Kind.INT && value != (int) value) {
      return refuse("is too large for an int; declare it as long");
    }
    return addKey(kind == Kind.DOUBLE ? Keys.ofDouble((double) value) : value, 0);
  }

  /**
   * Takes a local id for a value that is not known yet, so that it keeps its place in the order.
   */
  public int reserve() {
    alwaysAppend();
    return addKey(0, 0);
  }

  /** Moves the value that was added last to a reserved id. */
  public void moveLastTo(int reserved) {
    limit--;
    keys[reserved] = keys[limit];
    if (forms != null) {
      forms[reserved] = forms[limit];
    }
    if (objects != null) {
      objects[reserved] = objects[limit];
      objects[limit] = null;
    }
  }

  /** The same values under the same local ids, as numbers of a wider type. */
  public KeyBuilder widen(ValueType<?> wider) {
    KeyBuilder widened = new KeyBuilder(wider);
    widened.alwaysAppend();
    for (int id = 1; id < limit; id++) {
      if (objects != null && objects[id] instanceof Number number) {
        widened.addValue(number);
      } else {
        widened.addDecimal(keys[id], form(id));
      }
    }
    return widened;
  }

  /** The most digits for which {@link #addDecimal(long, int)} is the quickest way. */
  public int mostPlainDigits() {
    return kind == Kind.DOUBLE ? 15 : Keys.MOST_DIGITS;
  }

  /** Adds a number with up to 18 decimal places to a builder of numbers. */
  public int addDecimal(long unscaled, int scale) {
    if (scale == 0) {
      return addLong(unscaled);
    } else if (kind == Kind.DECIMAL) {
      return addKey(unscaled, scale);
    } else if (kind == Kind.DOUBLE) {
      return addKey(Keys.ofDouble(Keys.toDouble(unscaled, scale)), 0);
    }
    long unit = Keys.powerOfTen(scale);
    return unscaled % unit == 0 ? addLong(unscaled / unit) : refuseFraction();
  }

  /** Adds any decimal to a builder of numbers. */
  public int addDecimal(BigDecimal value) {
    if (kind == Kind.DOUBLE) {
      return addKey(Keys.ofDouble(value.doubleValue()), 0);
    }
    int scale = value.scale();
    if (scale >= 0 && scale <= Keys.MOST_DIGITS && value.precision() <= Keys.MOST_DIGITS) {
      return addDecimal(value.unscaledValue().longValue(), scale);
    }
    // Adding 1e999999999 to anything would take all memory.
    if (scale > LARGEST_EXPONENT || scale < -LARGEST_EXPONENT) {
      return refuse("has an exponent past the fixed limit of 10,000");
    }
    if (kind == Kind.DECIMAL) {
      return addObject(value);
    }
    BigInteger whole = value.toBigInteger();
    if (new BigDecimal(whole).compareTo(value) != 0) {
      return refuseFraction();
    }
    return whole.bitLength() < Long.SIZE
        ? addLong(whole.longValue())
        : refuse("is too large for a long; declare it as BigDecimal");
  }

  /**
   * Gives each of a stretch of numbers the next id, and returns the first. It adds none and returns
   * 0 if they need a conversion, or if many are small and so likely to repeat.
   */
  public int appendAll(long[] unscaled, int scale, int from, int to) {
    boolean fit =
        kind == Kind.DECIMAL
            || (scale == 0
                && (kind == Kind.LONG || (kind == Kind.INT && areInts(unscaled, from, to))));
    int count = to - from;
    if (!fit
        || forms != null
        || (limit > 1 && scale != usualForm)
        || (!appends && countSmall(unscaled, from, to) > count / 4)) {
      return 0;
    }
    while (keys.length - limit < count) {
      resize(Growth.after(keys.length));
    }
    if (limit <= MANY && limit + count > MANY && !appends) {
      smallIds = new int[SMALL];
    }
    usualForm = scale;
    System.arraycopy(unscaled, from, keys, limit, count);
    limit += count;
    return limit - count;
  }

  private static boolean areInts(long[] numbers, int from, int to) {
    long excess = 0;
    for (int i = from; i < to; i++) {
      excess |= numbers[i] - Integer.MIN_VALUE;
    }
    return excess >>> Integer.SIZE == 0;
  }

  private static int countSmall(long[] numbers, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += (int) ((~numbers[i] & (numbers[i] - SMALL)) >>> 63);
    }
    return count;
  }

  int addKey(long key, int form) {
    int[] ids = smallIds;
    if (key >= ids.length || key < 0 || form != usualForm) {
      return append(key, form);
    }
    if (ids[(int) key] == 0) {
      ids[(int) key] = append(key, form);
    }
    return ids[(int) key];
  }

  private void alwaysAppend() {
    appends = true;
    smallIds = NO_IDS;
  }

  private int append(long key, int form) {
    if (limit == keys.length || form != usualForm || forms != null || limit == MANY) {
      prepare(form);
    }
    keys[limit] = key;
    return limit++;
  }

  /** All that is rare about a new value. */
  private void prepare(int form) {
    if (limit == MANY && !appends) {
      smallIds = new int[SMALL];
    }
    if (limit == keys.length) {
      resize(Growth.after(limit));
    }
    usualForm = limit == 1 && forms == null ? form : usualForm;
    if (form != usualForm && forms == null) {
      forms = new short[keys.length];
      Arrays.fill(forms, (short) usualForm);
    }
    if (forms != null) {
      forms[limit] = (short) form;
    }
  }

  @Override
  public void expect(int rowsSoFar, int rows) {
    boolean mostlyNew = rowsSoFar > SMALL && limit > rowsSoFar - rowsSoFar / 4;
    if (mostlyNew) {
      // Few values repeat a small one, and asking which do is a branch that cannot be predicted.
      alwaysAppend();
    }
    int expected =
        mostlyNew
            ? limit + rows - rowsSoFar
            : (int) Math.ceil((double) rows / rowsSoFar * (limit - 1)) + 1;
    resize(Math.max(keys.length, expected));
  }

  private void resize(int length) {
    keys = Arrays.copyOf(keys, length);
    forms = forms == null ? null : Arrays.copyOf(forms, length);
    objects = objects == null ? null : Arrays.copyOf(objects, length);
  }

  int form(int id) {
    return forms == null ? usualForm : forms[id];
  }

  /** The value of a local id. */
  public Object value(int id) {
    Object object = objects == null ? null : objects[id];
    return object != null ? object : Keys.toValue(type, keys[id], form(id));
  }

  private int addObject(Object value) {
    int id = reserve();
    objects = objects == null ? new Object[keys.length] : objects;
    objects[id] = value;
    return id;
  }

  private int addTime(Instant time, int offsetSeconds, Object value) {
    long seconds = time.getEpochSecond();
    int nanos = time.getNano();
    return nanos % 1000 == 0 && offsetSeconds % 60 == 0 && Math.abs(seconds) < MOST_SECONDS
        ? addKey(seconds * Keys.MICROS + nanos / 1000, offsetSeconds / 60)
        : addObject(value);
  }

  private int refuseFraction() {
    return refuse("is not a whole number; declare it as BigDecimal or double, not " + type);
  }
}
