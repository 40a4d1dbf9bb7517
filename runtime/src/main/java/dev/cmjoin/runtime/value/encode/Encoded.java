package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * The builders of one domain, merged. Ids depend only on the values and their order, never on
 * threads or on where chunks were cut.
 *
 * @param <T> the class of the values
 */
public final class Encoded<T> {
  private final Dictionary<T> dictionary;
  private final IdentityHashMap<ValueBuilder, int[]> finalIds = new IdentityHashMap<>();

  private Encoded(ValueType<T> type, boolean ordered, List<ValueBuilder> builders) {
    int[][] ids = new int[builders.size()][];
    dictionary =
        type.kind() == ValueType.Kind.STRING
            ? StringDictionary.merge(builders, ordered, ids)
            : KeyDictionary.merge(
                type, builders.stream().map(builder -> (KeyBuilder) builder).toList(), ids);
    for (int i = 0; i < ids.length; i++) {
      finalIds.put(builders.get(i), ids[i]);
    }
  }

  /**
   * Merges builders of one type, and leaves them unchanged.
   *
   * @param ordered whether ids of strings must follow their order; those of other types always do
   */
  public static <T> Encoded<T> merge(
      ValueType<T> type, boolean ordered, List<ValueBuilder> builders) {
    return new Encoded<>(type, ordered, builders.stream().distinct().toList());
  }

  /** The distinct values. */
  public Dictionary<T> dictionary() {
    return dictionary;
  }

  /** The final ids of a column, by row from 1. */
  public int[] ids(List<Chunk> chunks) {
    int[] ids = new int[1 + chunks.stream().mapToInt(Chunk::count).sum()];
    int row = 1;
    for (Chunk chunk : chunks) {
      translate(chunk, Objects.requireNonNull(finalIds.get(chunk.values())), ids, row);
      row += chunk.count();
    }
    return ids;
  }

  private static void translate(Chunk chunk, int[] byLocalId, int[] ids, int firstRow) {
    int[] localIds = chunk.localIds();
    for (int i = 0; i < chunk.count(); i++) {
      ids[firstRow + i] = byLocalId[localIds[i]];
    }
  }
}
