package dev.cmjoin.runtime.value.encode;

import java.util.Arrays;

/**
 * Interns strings straight from a parser's buffer, without making an object for any. Once the table
 * outgrows the cache, strings wait and are looked up in groups, so that their misses overlap. From
 * then on each gets a local id of its own, which stands for its id in the pool.
 */
public final class StringInterner extends ValueBuilder {
  /** Local ids below this are the pool's. */
  private static final int DIRECT = 1 << 12;

  /** Bounds the room that a wrong guess wastes. */
  private static final int MOST_EXPECTED = 1 << 21;

  final StringPool pool = new StringPool();
  final StringTable table = new StringTable(pool);
  private final TextBuffer waiting = new TextBuffer();
  private final int[] ends = new int[StringTable.GROUP + 1];
  private int waitingCount;
  private char[] copy = new char[64];

  /** From {@link #DIRECT} on, by local id: the hash while the string waits, then the pool's id. */
  private int[] late = new int[0];

  private int lateCount;

  /** Adds a string. */
  public int add(char[] text, int offset, int length) {
    int from = waiting.size();
    waiting.append(text, offset, length);
    return addWaiting(from);
  }

  /** Adds a string whose bytes are all ASCII. */
  public int addAscii(byte[] text, int start, int end) {
    int from = waiting.size();
    waiting.append(text, start, end);
    return addWaiting(from);
  }

  /** Adds a stretch of ASCII strings, and puts their local ids at the start of an array. */
  public void addAllAscii(byte[] bytes, int[] starts, int[] stops, int from, int to, int[] ids) {
    flush();
    TextBuffer text = TextBuffer.over(bytes);
    for (int first = from; first < to; first += StringTable.GROUP) {
      int end = Math.min(to, first + StringTable.GROUP);
      hash(bytes, starts, stops, first, end, ids, first - from);
      table.prefetch(ids, first - from, end - from);
      intern(text, starts, stops, first, end, ids, first - from);
    }
  }

  private static void hash(
      byte[] bytes, int[] starts, int[] stops, int from, int to, int[] hashes, int at) {
    for (int i = from; i < to; i++) {
      hashes[at + i - from] = TextHash.of(bytes, starts[i], stops[i]);
    }
  }

  private void intern(
      TextBuffer text, int[] starts, int[] stops, int from, int to, int[] ids, int at) {
    for (int i = from; i < to; i++) {
      int id = table.intern(text, starts[i], stops[i], ids[at + i - from]);
      ids[at + i - from] = id < DIRECT ? id : addLate(id);
    }
  }

  private int addWaiting(int from) {
    int to = waiting.size();
    int hash = TextHash.of(waiting.bytes, from, to);
    if (pool.limit() < DIRECT) {
      int id = table.intern(waiting, from, to, hash);
      waiting.clear();
      return id;
    }
    return await(hash);
  }

  /** Adds a slice of shared text. A long string keeps the buffer instead of a copy. */
  public int add(TextBuffer shared, int from, int to) {
    boolean isShort = to - from <= TextHash.SHORT;
    if (!isShort) {
      shared.share();
    }
    int hash = isShort ? TextHash.of(shared.bytes, from, to) : shared.hash(from, to);
    if (pool.limit() < DIRECT) {
      return table.intern(shared, from, to, hash);
    } else if (isShort) {
      waiting.append(shared.bytes, from, to);
      return await(hash);
    }
    flush();
    return addLate(table.intern(shared, from, to, hash));
  }

  @Override
  public int addValue(Object value) {
    String text = (String) value;
    if (copy.length < text.length()) {
      copy = new char[text.length()];
    }
    text.getChars(0, text.length(), copy, 0);
    return add(copy, 0, text.length());
  }

  @Override
  public void expect(int rowsSoFar, int rows) {
    // Only strings that are nearly all new can be relied on to go on so.
    if (rowsSoFar > DIRECT && pool.limit() > rowsSoFar - rowsSoFar / 32) {
      table.reserve(Math.min(rows, MOST_EXPECTED));
    }
  }

  private int await(int hash) {
    int id = addLate(hash);
    ends[++waitingCount] = waiting.size();
    if (waitingCount == StringTable.GROUP || waiting.size() > StringTable.GROUP * TextHash.SHORT) {
      flush();
    }
    return id;
  }

  private int addLate(int entry) {
    if (lateCount == late.length) {
      late = Arrays.copyOf(late, Growth.after(lateCount));
    }
    late[lateCount] = entry;
    return DIRECT + lateCount++;
  }

  /** Interns the strings that wait. Domains that are merged at once may share a builder. */
  synchronized void flush() {
    int first = lateCount - waitingCount;
    table.prefetch(late, first, lateCount);
    for (int i = 0; i < waitingCount; i++) {
      late[first + i] = table.intern(waiting, ends[i], ends[i + 1], late[first + i]);
    }
    waitingCount = 0;
    waiting.clear();
  }

  /** Turns a table by the pool's ids into one by local ids. */
  int[] byLocalId(int[] byPoolId) {
    int[] ids = Arrays.copyOf(byPoolId, Math.min(DIRECT, byPoolId.length) + lateCount);
    for (int i = 0; i < lateCount; i++) {
      ids[DIRECT + i] = byPoolId[late[i]];
    }
    return ids;
  }
}
