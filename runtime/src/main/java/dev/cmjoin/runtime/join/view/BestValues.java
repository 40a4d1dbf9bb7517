package dev.cmjoin.runtime.join.view;

import dev.cmjoin.runtime.join.table.ExtendedDictionary;
import dev.cmjoin.runtime.value.ValueType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * For each group of a view with {@code min} or {@code max}, its best value so far. A value is a
 * long that is less the better it is, or for types that have none, an object.
 */
final class BestValues {
  private static final VarHandle KEY = MethodHandles.arrayElementVarHandle(long[].class);

  private final boolean prefersGreater;
  private long[] keys = {};
  private boolean[] present = {};
  private @Nullable Object[] objects = {};
  private long lastKey;
  private int lastId;

  BestValues(boolean prefersGreater) {
    this.prefersGreater = prefersGreater;
  }

  /** Starts a group, with null as its value. */
  void open(int group) {
    if (group == keys.length) {
      keys = Arrays.copyOf(keys, 2 * group + 4);
      present = Arrays.copyOf(present, keys.length);
    }
    keys[group] = Long.MAX_VALUE;
    present[group] = false;
  }

  /** Makes room for all groups below a limit, with null as the value of the new ones. */
  void openAll(int limit) {
    int known = keys.length;
    keys = Arrays.copyOf(keys, limit);
    present = Arrays.copyOf(present, limit);
    objects = objects.length == 0 ? objects : Arrays.copyOf(objects, limit);
    Arrays.fill(keys, known, limit, Long.MAX_VALUE);
  }

  /** Gives its first {@code count} groups new numbers, which are below a limit. */
  void renumber(int[] numbers, int count, int limit) {
    long[] oldKeys = keys;
    boolean[] wasPresent = present;
    @Nullable Object[] oldObjects = objects;
    keys = new long[0];
    present = new boolean[0];
    objects = new Object[oldObjects.length == 0 ? 0 : limit];
    openAll(limit);
    for (int group = 0; group < count; group++) {
      keys[numbers[group]] = oldKeys[group];
      present[numbers[group]] = wasPresent[group];
      if (group < oldObjects.length) {
        objects[numbers[group]] = oldObjects[group];
      }
    }
  }

  /**
   * Moves to the front those of some offers whose keys beat their groups', and tells how many they
   * are.
   */
  int keepBetter(int[] groups, long[] offers, int count) {
    long[] best = keys;
    int kept = 0;
    for (int at = 0; at < count; at++) {
      int group = groups[at];
      long key = offers[at];
      long known = (long) KEY.getOpaque(best, group);
      long difference = key - known;
      groups[kept] = group;
      offers[kept] = key;
      // Whether key < known. A branch on that would keep the cache misses from overlapping.
      kept += (int) ((difference ^ ((key ^ known) & (difference ^ key))) >>> 63);
    }
    return kept;
  }

  /**
   * As {@link #keepBetter}, and writes those keys, so that worse ones are dropped at once. Another
   * worker may overwrite one, so it counts only after {@link #confirm}.
   */
  int propose(int[] groups, long[] offers, int count) {
    long[] best = keys;
    int kept = 0;
    for (int at = 0; at < count; at++) {
      if (offers[at] < (long) KEY.getOpaque(best, groups[at])) {
        KEY.setOpaque(best, groups[at], offers[at]);
        groups[kept] = groups[at];
        offers[kept++] = offers[at];
      }
    }
    return kept;
  }

  /** Takes a proposed key unless a better one has come since, and tells whether it did. */
  boolean confirm(int group, long key) {
    boolean stands = key <= keys[group];
    if (stands) {
      keys[group] = key;
      present[group] = true;
    }
    return stands;
  }

  /** Less is better. For an object it is only an estimate. */
  long key(int group) {
    return keys[group];
  }

  /** Turns a number into its key, and back. */
  long flip(long value) {
    return prefersGreater ? ~value : value;
  }

  boolean isBeatenBy(int group, long key) {
    return key < keys[group] || (key == Long.MAX_VALUE && !present[group]);
  }

  boolean isBeatenBy(int group, Object value) {
    if (!present[group]) {
      return true;
    }
    int order = ValueType.compare(value, Objects.requireNonNull(objects[group]));
    return prefersGreater ? order > 0 : order < 0;
  }

  /** Takes a value if it is better, and tells whether it was. */
  boolean offer(int group, long key) {
    boolean better = isBeatenBy(group, key);
    if (better) {
      keys[group] = key;
      present[group] = true;
    }
    return better;
  }

  boolean offer(int group, Object value) {
    boolean better = isBeatenBy(group, value);
    if (better) {
      objects = objects.length > group ? objects : Arrays.copyOf(objects, keys.length);
      objects[group] = value;
      present[group] = true;
      // Any change of a key will do where no order can be told, as it marks the earlier value as
      // old.
      keys[group] =
          value instanceof Number number ? flip(sortable(number.doubleValue())) : keys[group] - 1;
    }
    return better;
  }

  /** Offers the value of a group that is held elsewhere. */
  boolean offer(int group, BestValues other, int theirs) {
    if (!other.present[theirs]) {
      return false;
    }
    Object value = other.object(theirs);
    return value == null ? offer(group, other.keys[theirs]) : offer(group, value);
  }

  /** The id of a group's value. {@code holdsIds} says that the longs are ids already. */
  int id(int group, ExtendedDictionary<Object> values, boolean holdsIds) {
    if (!present[group]) {
      return 0;
    }
    Object value = object(group);
    if (value != null) {
      return values.add(value);
    }
    if (holdsIds) {
      return (int) flip(keys[group]);
    }
    // The groups of a round mostly have one value.
    if (lastId == 0 || keys[group] != lastKey) {
      lastKey = keys[group];
      lastId = values.addLong(flip(lastKey));
    }
    return lastId;
  }

  private static long sortable(double number) {
    long bits = Double.doubleToLongBits(number);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }

  private @Nullable Object object(int group) {
    return group < objects.length ? objects[group] : null;
  }
}
