package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.BytePattern;
import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.StringTest;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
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
    List<StringInterner> parts =
        builders.stream().map(builder -> (StringInterner) builder).toList();
    parts.forEach(StringInterner::flush);
    // The first builder's strings keep their ids, and need no look-up.
    StringPool pool = parts.isEmpty() ? new StringPool() : parts.get(0).pool.copy();
    if (!parts.isEmpty()) {
      ids[0] = IntStream.range(0, pool.limit()).toArray();
    }
    if (parts.size() > 1) {
      StringTable table = parts.get(0).table.copyOver(pool);
      for (int i = 1; i < ids.length; i++) {
        ids[i] = table.internAll(parts.get(i).table);
      }
    }
    pool.trim();
    int[] renumbered = ordered ? pool.sort() : null;
    for (int i = 0; i < ids.length; i++) {
      int[] byPoolId = ids[i];
      if (renumbered != null) {
        Arrays.setAll(byPoolId, id -> renumbered[byPoolId[id]]);
      }
      ids[i] = parts.get(i).byLocalId(byPoolId);
    }
    return new StringDictionary<>(pool, ordered);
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

  @Override
  public StringTest fitting(List<String> pieces) {
    BytePattern pattern =
        new BytePattern(
            pieces.stream()
                .map(TextBuffer::of)
                .map(text -> Arrays.copyOf(text.bytes, text.size()))
                .toList());
    // A piece at an end is found quicker in its place, and sorted ids jump about in the pages.
    boolean searches =
        !ordered
            && pieces.size() > 2
            && pieces.get(0).isEmpty()
            && pieces.get(pieces.size() - 1).isEmpty();
    return new StringTest() {
      @Override
      public boolean passes(int id) {
        int from = pool.from(id);
        return pattern.matches(pool.page(id).bytes, from, from + pool.length(id));
      }

      @Override
      public void forEachPassing(int from, int to, IntConsumer passing) {
        for (int id = from; id < to; id++) {
          id = searches ? pool.firstCandidate(pattern, id, to) : id;
          if (passes(id)) {
            passing.accept(id);
          }
        }
      }
    };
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
