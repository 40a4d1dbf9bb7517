package dev.cmjoin.runtime.value.text;

import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.encode.StringInterner;
import dev.cmjoin.runtime.value.text.notation.Notation;
import dev.cmjoin.runtime.value.text.notation.NumberNotation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Converts a column of a {@link CellBlock} for as long as its cells are plain: they can neither
 * fail nor say anything of their column's spelling. It reads short ones a word at a time.
 */
final class PlainCells {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = ONES << 7;
  private static final int NOT_PLAIN = -1;
  private static final int RECENT_BITS = 9;

  /** By the length of a string and then by word, the bytes that are part of it. */
  private static final long[] MASKS = new long[3 * (CellBlock.PADDING + 1)];

  static {
    Arrays.setAll(
        MASKS,
        at -> {
          int bytes = at / 3 - Long.BYTES * (at % 3);
          return bytes <= 0 ? 0 : -1L >>> (Byte.SIZE * Math.max(0, Long.BYTES - bytes));
        });
  }

  private final ValueReader reader;
  private final @Nullable ConventionTracker conventions;
  private final int longestMarker;

  /** Short strings that were met lately: three words and an id each. */
  private long[] recent = {};

  PlainCells(ValueReader reader, @Nullable ConventionTracker conventions, int longestMarker) {
    this.reader = reader;
    this.conventions = conventions;
    this.longestMarker = Math.max(0, longestMarker);
  }

  /** Writes the ids of the first rows to an array, and tells how many rows those are. */
  int add(CellBlock block, int cell, boolean mayBeNull, int[] ids, int first) {
    if (reader.values() instanceof StringInterner strings) {
      return addStrings(strings, block, cell, ids, first);
    } else if (conventions == null) {
      return 0;
    }
    KeyBuilder keys = (KeyBuilder) reader.values();
    int shortest = longestMarker + 1;
    int longest = keys.type().isNumber() ? Long.BYTES : 0;
    long mark =
        conventions.convention() == Notation.NEUTRAL
            ? -1
            : NumberNotation.decimalMark(conventions.convention()) ^ '0';
    int[] bounds = block.bounds;
    byte[] bytes = block.bytes;
    int rows = block.rows;
    for (int row = 0, at = 2 * cell, stride = 2 * block.width; row < rows; row++, at += stride) {
      int from = bounds[at];
      int length = bounds[at + 1] - from;
      int id =
          length >= shortest && length <= longest
              ? addShortNumber(keys, (long) WORDS.get(bytes, from), length, mark)
              : 0;
      id = id > 0 ? id : addOther(conventions, block.text, from, from + length);
      if (id == NOT_PLAIN || (id == 0 && !mayBeNull)) {
        return row;
      }
      ids[first + row] = id;
    }
    return rows;
  }

  /** Adds up to eight digits, of which one may be the decimal mark, or gives 0. */
  private static int addShortNumber(KeyBuilder keys, long word, int length, long mark) {
    long digits = (word ^ ('0' * ONES)) << (Long.SIZE - Byte.SIZE * length);
    long others = ((digits + 0x76 * ONES) | digits) & HIGH_BITS;
    if (others == 0) {
      return keys.addLong(valueOf(digits));
    }
    int shift = Long.numberOfTrailingZeros(others) - 7;
    if ((others & (others - 1)) != 0 || (digits >>> shift & 0xFF) != mark || length == 1) {
      return 0;
    }
    long before = digits & ((1L << shift) - 1);
    long after = digits & (-1L << Byte.SIZE << shift);
    return keys.addDecimal(valueOf((before << Byte.SIZE) | after), 7 - shift / Byte.SIZE);
  }

  /** Joins eight digits in pairs, then fours, then all. The first is the lowest byte. */
  private static long valueOf(long digits) {
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }

  private int addOther(ConventionTracker tracker, char[] text, int from, int to) {
    if (to - from <= longestMarker && (from == to || reader.isNullMarker(text, from, to))) {
      return 0;
    }
    int id = tracker.addPlain(text, from, to);
    return id > 0 ? id : NOT_PLAIN;
  }

  private int addStrings(StringInterner strings, CellBlock block, int cell, int[] ids, int first) {
    recent = recent.length > 0 ? recent : new long[4 << RECENT_BITS];
    int[] bounds = block.bounds;
    byte[] bytes = block.bytes;
    int rows = block.rows;
    for (int row = 0, at = 2 * cell, stride = 2 * block.width; row < rows; row++, at += stride) {
      int from = bounds[at];
      int to = bounds[at + 1];
      if (to - from <= longestMarker && (from == to || reader.isNullMarker(block.text, from, to))) {
        ids[first + row] = 0;
      } else if (bytes[from] == '=') {
        // It may be a spreadsheet's formula.
        return row;
      } else {
        ids[first + row] =
            to - from <= CellBlock.PADDING
                ? addShortString(strings, block, from, to - from)
                : strings.add(block.text, from, to - from);
      }
    }
    return rows;
  }

  private int addShortString(StringInterner strings, CellBlock block, int from, int length) {
    long head = (long) WORDS.get(block.bytes, from) & MASKS[3 * length];
    long middle = (long) WORDS.get(block.bytes, from + Long.BYTES) & MASKS[3 * length + 1];
    long tail = (long) WORDS.get(block.bytes, from + 2 * Long.BYTES) & MASKS[3 * length + 2];
    int slot =
        4 * (int) (((head + 31 * middle + 1023 * tail) * 0x9E3779B97F4A7C15L) >>> -RECENT_BITS);
    long[] known = recent;
    if (((known[slot] ^ head) | (known[slot + 1] ^ middle) | (known[slot + 2] ^ tail)) == 0) {
      return (int) known[slot + 3];
    }
    int id = strings.add(block.text, from, length);
    if (((head | middle | tail) & HIGH_BITS) == 0) {
      known[slot] = head;
      known[slot + 1] = middle;
      known[slot + 2] = tail;
      known[slot + 3] = id;
    }
    return id;
  }
}
