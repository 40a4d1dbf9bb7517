package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.ValueType.Kind;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values kept as sorted {@link Keys}, with decimals brought to one scale. */
final class KeyDictionary<T> extends Dictionary<T> {
  private final ValueType<T> type;
  private final short @Nullable [] forms;
  private final int scale;
  private final boolean whole;

  /** Null for whole numbers without gaps, as most keys are. Those count on from {@link #first}. */
  private final long @Nullable [] keys;

  private final long first;
  private volatile long @Nullable [] units;

  private KeyDictionary(ValueType<T> type, long[] keys, short @Nullable [] forms, int scale) {
    super(keys.length);
    this.type = type;
    this.forms = forms;
    this.scale = scale;
    this.whole = type.kind() == Kind.INT || type.kind() == Kind.LONG;
    first = keys.length > 1 ? keys[1] : 0;
    this.keys = whole && keys[keys.length - 1] - first == keys.length - 2 ? null : keys;
  }

  /** Merges builders, and leaves in {@code ids} the final ids by each one's local ids. */
  static <T> Dictionary<T> merge(ValueType<T> type, List<KeyBuilder> builders, int[][] ids) {
    int scale = 0;
    for (int part = 0; part < ids.length; part++) {
      KeyBuilder builder = builders.get(part);
      ids[part] = new int[builder.limit];
      for (int id = 1; type.kind() == Kind.DECIMAL && id < builder.limit; id++) {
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
    long[] distinct = KeyRanks.rank(keys, ids);
    return new KeyDictionary<>(type, distinct, firstForms(builders, ids, distinct.length), scale);
  }

  private static long @Nullable [] keysAtScale(KeyBuilder builder, int scale) {
    if (builder.objects != null) {
      return null;
    }
    if (scale == 0) {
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

  private static short @Nullable [] firstForms(List<KeyBuilder> builders, int[][] ids, int limit) {
    if (builders.stream().allMatch(builder -> builder.forms == null)) {
      return null;
    }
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
    int form = forms == null ? 0 : forms[id];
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
    if (!whole || !(value instanceof Integer || value instanceof Long)) {
      return super.find(value);
    }
    long key = ((Number) value).longValue();
    if (keys == null) {
      return key >= first && key <= key(limit() - 1) ? (int) (key - first) + 1 : 0;
    }
    return Math.max(0, Arrays.binarySearch(keys, 1, keys.length, key));
  }

  @Override
  public long @Nullable [] units() {
    if (keys != null) {
      return whole || type.kind() == Kind.DECIMAL ? keys : null;
    }
    long[] known = units;
    if (known == null) {
      known = new long[limit()];
      Arrays.setAll(known, this::key);
      units = known;
    }
    return known;
  }

  @Override
  public int scale() {
    return scale;
  }
}
