package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.Dictionary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Strings kept as bytes. The table for {@link #find} is built when first needed. */
final class StringDictionary<T> extends Dictionary<T> {
  /** A few look-ups, as for a query's constants, cost less by scanning than the table would. */
  private static final int SCANS = 4;

  private final StringPool pool;
  private final boolean ordered;
  private volatile @Nullable StringTable table;
  private int scans;

  private StringDictionary(StringPool pool, boolean ordered) {
    super(pool.limit());
    this.pool = pool;
    this.ordered = ordered;
  }

  /** Merges builders, and leaves in {@code ids} the final ids by each one's local ids. */
  static <T> Dictionary<T> merge(List<ValueBuilder> builders, boolean ordered, int[][] ids) {
    StringInterner all = new StringInterner();
    for (int i = 0; i < ids.length; i++) {
      ids[i] = all.table.internAll(((StringInterner) builders.get(i)).table);
      ids[i][0] = 0;
    }
    all.pool.trim();
    if (ordered) {
      int[] renumbered = all.pool.sort();
      for (int[] local : ids) {
        Arrays.setAll(local, i -> renumbered[local[i]]);
      }
    }
    return new StringDictionary<>(all.pool, ordered);
  }

  @Override
  protected Object make(int id) {
    return pool.text(id);
  }

  @Override
  public int find(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return 0;
    }
    StringTable index = table;
    return index != null ? index.find(text) : findWithoutTable(text);
  }

  private synchronized int findWithoutTable(String value) {
    if (scans < SCANS) {
      scans++;
      TextBuffer text = TextBuffer.of(value);
      for (int id = 1; id < limit(); id++) {
        if (pool.length(id) == text.size() && pool.compare(id, text, 0, text.size()) == 0) {
          return id;
        }
      }
      return 0;
    }
    StringTable index = table;
    if (index == null) {
      index = StringTable.over(pool);
      table = index;
    }
    return index.find(value);
  }

  @Override
  protected int compareAt(int id, Object value) {
    if (!ordered) {
      throw new IllegalStateException("the domain was not declared as ordered");
    }
    return super.compareAt(id, value);
  }
}
