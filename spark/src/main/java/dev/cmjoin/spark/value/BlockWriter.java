package dev.cmjoin.spark.value;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Packs rows of one table into one array, which Spark stores and shuffles without looking inside.
 * After a header come the cells of each row: a tag, and then nothing, a word, or counted bytes.
 */
public final class BlockWriter {
  /** Past this a block should be finished, as a collector handles larger arrays badly. */
  private static final int FULL = 1 << 20;

  static final int HEADER = 3 * Integer.BYTES + Long.BYTES;
  static final byte NULL = 0;
  static final byte WORD = 1;
  static final byte BYTES = 2;

  private final int table;
  private final int columns;
  private final long origin;
  private ByteBuffer out = ByteBuffer.allocate(256).position(HEADER);
  private int rows;

  /** Starts a block; {@code origin} tells the place of its rows in their source. */
  public BlockWriter(int table, int columns, long origin) {
    this.table = table;
    this.columns = columns;
    this.origin = origin;
  }

  public void addNull() {
    room(1).put(NULL);
  }

  public void addWord(long word) {
    room(1 + Long.BYTES).put(WORD).putLong(word);
  }

  public void addBytes(byte[] value) {
    room(1 + Integer.BYTES + value.length).put(BYTES).putInt(value.length).put(value);
  }

  public void endRow() {
    rows++;
  }

  /** Adds the row at which a reader stands. */
  public void copyRow(BlockReader reader) {
    room(reader.rowEnd - reader.rowStart)
        .put(reader.bytes(), reader.rowStart, reader.rowEnd - reader.rowStart);
    rows++;
  }

  public boolean isEmpty() {
    return rows == 0;
  }

  public boolean isFull() {
    return out.position() >= FULL;
  }

  /** The rows since the last call. */
  public byte[] finish() {
    byte[] block = Arrays.copyOf(out.array(), out.position());
    ByteBuffer.wrap(block).putInt(table).putInt(columns).putInt(rows).putLong(origin);
    out.position(HEADER);
    rows = 0;
    return block;
  }

  private ByteBuffer room(int more) {
    if (out.remaining() < more) {
      out =
          ByteBuffer.allocate(Math.max(2 * out.capacity(), out.position() + more)).put(out.flip());
    }
    return out;
  }
}
