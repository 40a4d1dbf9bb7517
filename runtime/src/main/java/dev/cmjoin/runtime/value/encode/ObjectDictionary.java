package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import java.util.Arrays;
import java.util.List;

/** Values kept as sorted objects, for a domain in which some value has no key. */
final class ObjectDictionary<T> extends Dictionary<T> {
  private final Object[] values;

  private ObjectDictionary(Object[] values) {
    super(values.length);
    this.values = values;
  }

  /** Merges builders, and fills {@code ids} with the final ids by each one's local ids. */
  static <T> Dictionary<T> merge(List<KeyBuilder> builders, int[][] ids) {
    Object[] all =
        new Object
            [Math.toIntExact(1 + builders.stream().mapToLong(builder -> builder.limit - 1).sum())];
    int at = 1;
    for (KeyBuilder builder : builders) {
      for (int id = 1; id < builder.limit; id++) {
        all[at++] = builder.value(id);
      }
    }
    int[] order = Sorting.ids(all.length, (a, b) -> ValueType.compare(all[a], all[b]));
    Object[] distinct = new Object[all.length];
    int[] ranks = new int[all.length];
    int last = 0;
    for (int i = 1; i < order.length; i++) {
      if (last == 0 || ValueType.compare(distinct[last], all[order[i]]) != 0) {
        distinct[++last] = all[order[i]];
      }
      ranks[order[i]] = last;
    }
    at = 1;
    for (int[] part : ids) {
      System.arraycopy(ranks, at, part, 1, part.length - 1);
      at += part.length - 1;
    }
    return new ObjectDictionary<>(Arrays.copyOf(distinct, last + 1));
  }

  @Override
  protected Object make(int id) {
    return values[id];
  }
}
