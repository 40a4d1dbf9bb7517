package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import java.util.IdentityHashMap;
import java.util.Iterator;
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
    reader(chunks).read(ids, 1, ids.length - 1);
    return ids;
  }

  /** Reads the same a part at a time. */
  public Reader reader(List<Chunk> chunks) {
    return new Reader(chunks.iterator(), finalIds);
  }

  /** The final ids of a column, from its first row on. */
  public static final class Reader {
    private final Iterator<Chunk> chunks;
    private final IdentityHashMap<ValueBuilder, int[]> finalIds;
    private int[] localIds = {};
    private int[] byLocalId = {};
    private int next;
    private int end;
    private boolean complete = true;

    private Reader(Iterator<Chunk> chunks, IdentityHashMap<ValueBuilder, int[]> finalIds) {
      this.chunks = chunks;
      this.finalIds = finalIds;
    }

    /** Copies those of the next rows, which must be there, to an index of an array. */
    public void read(int[] into, int index, int count) {
      for (int done = 0; done < count; ) {
        if (next == end) {
          Chunk chunk = chunks.next();
          localIds = chunk.localIds();
          byLocalId = Objects.requireNonNull(finalIds.get(chunk.values()));
          next = 0;
          end = chunk.count();
        }
        int some = Math.min(count - done, end - next);
        complete &= translate(localIds, next, byLocalId, into, index + done, some);
        next += some;
        done += some;
      }
    }

    /** Whether each row so far had a value. */
    public boolean isComplete() {
      return complete;
    }

    private static boolean translate(
        int[] localIds, int from, int[] byLocalId, int[] into, int index, int count) {
      int signs = 0;
      for (int i = 0; i < count; i++) {
        int id = byLocalId[localIds[from + i]];
        into[index + i] = id;
        signs |= id - 1;
      }
      return signs >= 0;
    }
  }
}
