package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.IdArray;
import dev.cmjoin.runtime.value.encode.Chunk;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An id for each row: of a value, of the row itself, or of a node's place in its document. */
public final class IdColumn {
  private final Rows rows;
  private final @Nullable Domain<?> domain;
  private final boolean identity;
  private @Nullable List<Chunk> chunks;
  private @Nullable PackedIds ids;
  private WeakReference<IdArray> narrow = new WeakReference<>(null);
  private volatile @Nullable Histogram histogram;
  private int limit;
  private boolean complete;

  /** Set for a column that lasts too briefly to repay packing. */
  private @Nullable IdArray plain;

  private @Nullable Dictionary<?> dictionary;

  private IdColumn(Rows rows, @Nullable Domain<?> domain, boolean identity) {
    this.rows = rows;
    this.domain = domain;
    this.identity = identity;
  }

  static IdColumn ofValues(Rows rows, Domain<?> domain) {
    IdColumn column = new IdColumn(rows, domain, false);
    domain.add(column);
    return column;
  }

  /** The column of the rows' own numbers. */
  public static IdColumn positions(Rows rows) {
    return new IdColumn(rows, null, true);
  }

  static IdColumn ofInts(Rows rows) {
    return new IdColumn(rows, null, false);
  }

  /** A column of computed rows. It keeps the array, which is by row from 0. */
  public static IdColumn of(Rows rows, int[] ids, @Nullable Dictionary<?> values) {
    IdColumn column = new IdColumn(rows, null, false);
    column.plain = IdArray.of(ids);
    column.dictionary = values;
    column.limit = values == null ? Arrays.stream(ids).max().orElse(0) + 1 : values.limit();
    column.complete = isComplete(ids, 0);
    return column;
  }

  /** Whose column this is. */
  public Rows rows() {
    return rows;
  }

  /**
   * The ids by row from 1; 0 is no value. Each call may unpack the whole column, so keep the array,
   * and do not change it.
   */
  public int[] ids() {
    if (plain != null) {
      int[] fromOne = new int[plain.length() + 1];
      System.arraycopy(plain.toInts(), 0, fromOne, 1, plain.length());
      return fromOne;
    }
    return identity
        ? IntStream.rangeClosed(0, rows.size()).toArray()
        : Objects.requireNonNull(ids, "not loaded yet").unpack();
  }

  /**
   * The ids of a column of values by row from 0, in as few bytes as they need. Those who hold them
   * share one copy.
   */
  public synchronized IdArray narrow() {
    IdArray known = plain != null ? plain : narrow.get();
    if (known == null) {
      known = Objects.requireNonNull(ids, "not loaded yet").decodeNarrow(limit);
      narrow = new WeakReference<>(known);
    }
    return known;
  }

  /**
   * How the rows of a column of values spread over its ids. They are counted when this is first
   * asked.
   */
  public Histogram histogram() {
    Histogram known = histogram;
    if (known == null) {
      known = new Histogram(narrow(), limit);
      histogram = known;
    }
    return known;
  }

  /** How many different ids it has, and at least 1. */
  public int distinct() {
    return Math.max(1, identity ? rows.size() : histogram().distinct());
  }

  /** Whether each row has an id above 0. */
  public boolean isComplete() {
    return identity || complete;
  }

  /** Every id is below this. */
  public int limit() {
    return identity ? rows.size() + 1 : limit;
  }

  /** What the ids of a column of values stand for. */
  public Dictionary<?> dictionary() {
    return dictionary != null ? dictionary : domain().dictionary();
  }

  /** Notes that this column was declared again, so that both domains must have the same ids. */
  void share(Domain<?> other) {
    domain().unite(other);
  }

  /** Hands over what was read, in the order of the rows. */
  void supply(List<Chunk> read) {
    chunks = read;
  }

  List<Chunk> chunks() {
    return Objects.requireNonNull(chunks, "the store supplied no values");
  }

  void set(int[] ids, int limit) {
    this.chunks = null;
    this.limit = limit;
    this.ids = new PackedIds(ids);
    complete = isComplete(ids, 1);
  }

  private static boolean isComplete(int[] ids, int first) {
    int row = first;
    while (row < ids.length && ids[row] != 0) {
      row++;
    }
    return row == ids.length;
  }

  private Domain<?> domain() {
    return Objects.requireNonNull(domain, "not a column of values");
  }
}
