package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.IdArray;
import dev.cmjoin.runtime.value.PackedIds;
import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Encoded;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An id for each row: of a value, of the row itself, or of a node's place in its document. */
public final class IdColumn {
  /** The rows that {@link #read} takes at a time. */
  public static final int BLOCK = 1 << 12;

  private final Rows rows;
  private final @Nullable Domain<?> domain;
  private final boolean identity;
  private @Nullable List<Chunk> chunks;
  private @Nullable PackedIds ids;
  private volatile WeakReference<IdArray> narrow = new WeakReference<>(null);
  private volatile @Nullable Histogram histogram;
  private int limit;
  private boolean complete;

  /** Set for a column that lasts too briefly, or is too narrow, to repay packing. */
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
    column.complete = isComplete(ids, 0, ids.length);
    return column;
  }

  /** Whose column this is. */
  public Rows rows() {
    return rows;
  }

  /**
   * The ids by row from 1; 0 is no value. Each call unpacks the whole column, so keep the array.
   */
  public int[] ids() {
    if (plain != null) {
      int[] fromOne = new int[plain.length() + 1];
      System.arraycopy(plain.toInts(), 0, fromOne, 1, plain.length());
      return fromOne;
    }
    return identity ? IntStream.rangeClosed(0, rows.size()).toArray() : packed().byRow();
  }

  /**
   * Copies the ids of rows from 0, beginning at a multiple of {@link #BLOCK}, to the start of an
   * array.
   */
  public void read(int first, int count, int[] into) {
    IdArray unpacked = plain != null ? plain : narrow.get();
    if (unpacked != null) {
      unpacked.read(first, count, into);
    } else if (!identity) {
      packed().read(first, count, into);
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = first + i + 1;
      }
    }
  }

  /**
   * The ids of a column of values by row from 0, in as few bytes as they need. Those who hold them
   * share one copy.
   */
  public synchronized IdArray narrow() {
    IdArray known = plain != null ? plain : narrow.get();
    if (known == null) {
      IdArray unpacked = new IdArray(rows.size(), limit);
      new SelectedRows(rows.size(), null)
          .read(this, () -> {}, (block, count, first) -> unpacked.set(first, block, count));
      known = unpacked;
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
      known = new Histogram(this);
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

  /** Takes ids by row from 1. */
  void set(int[] byRow, int limit) {
    this.limit = limit;
    ids = PackedIds.ofRows(byRow);
    complete = isComplete(byRow, 1, byRow.length);
  }

  /** Takes the final ids of what was supplied, a block at a time. */
  void encode(Encoded<?> encoded) {
    int size = chunks().stream().mapToInt(Chunk::count).sum();
    limit = encoded.dictionary().limit();
    // A table's columns are read for index after index, and its tries often hold them as they are.
    IdArray unpacked =
        rows instanceof TableStore<?> && IdArray.isNarrow(limit) ? new IdArray(size, limit) : null;
    PackedIds packed = unpacked == null ? new PackedIds(size, limit) : null;
    Encoded.Reader reader = encoded.reader(chunks());
    int[] block = new int[Math.min(BLOCK, size)];
    for (int first = 0; first < size; first += block.length) {
      int count = Math.min(block.length, size - first);
      reader.read(block, 0, count);
      if (unpacked != null) {
        unpacked.set(first, block, count);
      } else if (packed != null) {
        packed.set(first, block, count);
      }
    }
    complete = reader.isComplete();
    plain = unpacked;
    ids = packed;
    chunks = null;
  }

  private static boolean isComplete(int[] ids, int from, int to) {
    int signs = 0;
    for (int i = from; i < to; i++) {
      signs |= ids[i] - 1;
    }
    return signs >= 0;
  }

  private PackedIds packed() {
    return Objects.requireNonNull(ids, "not loaded yet");
  }

  private Domain<?> domain() {
    return Objects.requireNonNull(domain, "not a column of values");
  }
}
