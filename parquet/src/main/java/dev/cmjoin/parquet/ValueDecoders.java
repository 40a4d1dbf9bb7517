package dev.cmjoin.parquet;

import dev.cmjoin.runtime.format.DataFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;

/** Decodes the values of one column's pages, in each encoding but that by a dictionary. */
final class ValueDecoders {
  /** The values of one page. */
  interface Decoder {
    /** Puts the next values at the start. */
    void read(Values into, int count) throws IOException;

    /** The most values to read at once. */
    default int most() {
      return Integer.MAX_VALUE;
    }
  }

  private final DataFile file;
  private final SchemaNode leaf;
  private final Type type;

  /** The bytes of a value, where that is fixed. */
  private final int width;

  ValueDecoders(DataFile file, SchemaNode leaf) {
    this.file = file;
    this.leaf = leaf;
    type = leaf.element().getType();
    width =
        switch (type) {
          case BOOLEAN, BYTE_ARRAY -> 0;
          case INT32, FLOAT -> Integer.BYTES;
          case INT64, DOUBLE -> Long.BYTES;
          case INT96 -> Long.BYTES + Integer.BYTES;
          case FIXED_LEN_BYTE_ARRAY -> leaf.element().getType_length();
        };
  }

  Values newValues(int capacity) {
    return new Values(
        capacity,
        type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY || type == Type.INT96);
  }

  /** Decodes a dictionary, which keeps the page. */
  Values dictionary(ByteBuffer page, int size) throws IOException {
    Runs.require(
        page,
        type == Type.BOOLEAN
            ? size / Byte.SIZE
            : (long) size * (type == Type.BYTE_ARRAY ? Integer.BYTES : Math.max(width, 1)));
    Values entries = newValues(size);
    plain(page).read(entries, size);
    return entries;
  }

  /** Starts on the rest of a page, which has no more than so many values. */
  Decoder of(Encoding encoding, ByteBuffer page, int most) throws IOException {
    return switch (encoding) {
      case PLAIN -> plain(page);
      case RLE -> booleanRuns(new Runs(Runs.take(page, page.getInt()), 1));
      case BYTE_STREAM_SPLIT -> plain(joinStreams(page));
      case DELTA_BINARY_PACKED -> integers(deltas(page, most));
      case DELTA_LENGTH_BYTE_ARRAY -> slices(page, deltas(page, most));
      case DELTA_BYTE_ARRAY -> new Prefixed(deltas(page, most), slices(page, deltas(page, most)));
      default -> throw unsupported(encoding);
    };
  }

  IOException unsupported(Encoding encoding) {
    return new IOException(
        "the column "
            + leaf.path()
            + " has the encoding "
            + encoding
            + ", which is not supported. Write the file anew with a current tool's defaults");
  }

  private Decoder plain(ByteBuffer page) {
    return switch (type) {
      case BOOLEAN -> new Bits(page);
      case INT32, FLOAT -> new Ints(page);
      case INT64, DOUBLE ->
          (into, count) ->
              Runs.take(page, count * Long.BYTES).asLongBuffer().get(into.numbers, 0, count);
      case BYTE_ARRAY -> (into, count) -> slicesAfterLengths(page, into, count);
      case INT96, FIXED_LEN_BYTE_ARRAY ->
          (into, count) -> {
            for (int i = 0; i < count; i++) {
              slice(page, width, into, i);
            }
          };
    };
  }

  /** Reads the array itself: a call of the buffer for each value is slow until it is compiled. */
  @SuppressWarnings("ByteBufferBackingArray") // A page wraps its whole array, which is padded.
  private static void slicesAfterLengths(ByteBuffer page, Values into, int count)
      throws IOException {
    byte[] bytes = page.array();
    int limit = page.limit();
    int at = page.position();
    for (int i = 0; i < count; i++) {
      int length =
          (bytes[at] & 0xFF)
              | (bytes[at + 1] & 0xFF) << 8
              | (bytes[at + 2] & 0xFF) << 16
              | bytes[at + 3] << 24;
      at += Integer.BYTES;
      if (length < 0 || length > limit - at) {
        throw Runs.tooShort();
      }
      into.starts[i] = at;
      at += length;
      into.ends[i] = at;
    }
    into.bytes = bytes;
    page.position(at);
  }

  @SuppressWarnings("ByteBufferBackingArray") // A page wraps its whole array.
  private static void slice(ByteBuffer page, int length, Values into, int index)
      throws IOException {
    Runs.require(page, length);
    into.bytes = page.array();
    into.starts[index] = page.position();
    into.ends[index] = page.position(page.position() + length).position();
  }

  private static Decoder slices(ByteBuffer page, ValuesReader lengths) {
    return (into, count) -> {
      for (int i = 0; i < count; i++) {
        slice(page, lengths.readInteger(), into, i);
      }
    };
  }

  private static Decoder booleanRuns(Runs runs) {
    return (into, count) -> {
      int[] bits = new int[count];
      runs.read(bits, count);
      for (int i = 0; i < count; i++) {
        into.numbers[i] = bits[i];
      }
    };
  }

  private Decoder integers(ValuesReader deltas) {
    return (into, count) -> {
      for (int i = 0; i < count; i++) {
        into.numbers[i] = type == Type.INT32 ? deltas.readInteger() : deltas.readLong();
      }
    };
  }

  /** The first bytes of all values come first, then the second, and so on. */
  private ByteBuffer joinStreams(ByteBuffer page) {
    byte[] joined = new byte[page.remaining() + Pages.PADDING];
    int count = page.remaining() / width;
    for (int stream = 0; stream < width; stream++) {
      for (int i = 0; i < count; i++) {
        joined[i * width + stream] = page.get();
      }
    }
    return ByteBuffer.wrap(joined, 0, count * width).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The library makes an array of the sizes that the header gives, so they are checked first. */
  private ValuesReader deltas(ByteBuffer page, int most) throws IOException {
    ByteBuffer header = page.duplicate();
    long block = Runs.varint(header);
    long miniblocks = Runs.varint(header);
    long count = Runs.varint(header);
    if (count > most || miniblocks > block) {
      throw ParquetFile.damaged("a page of " + leaf.path() + " has more values than it should");
    }
    file.checkExpansion(page.remaining(), Long.BYTES * (count + 2 * block));
    ByteBufferInputStream in = ByteBufferInputStream.wrap(page.slice());
    ValuesReader reader = new DeltaBinaryPackingValuesReader();
    try {
      reader.initFromPage((int) count, in);
    } catch (IOException e) {
      throw ParquetFile.unreadable("a page of " + leaf.path(), e);
    }
    page.position(page.position() + (int) in.position());
    return reader;
  }

  /** Plain numbers of four bytes. */
  private static final class Ints implements Decoder {
    private final ByteBuffer page;
    private int[] ints = {};

    Ints(ByteBuffer page) {
      this.page = page;
    }

    @Override
    public void read(Values into, int count) throws IOException {
      ints = ints.length < count ? new int[count] : ints;
      Runs.take(page, count * Integer.BYTES).asIntBuffer().get(ints, 0, count);
      widen(ints, into.numbers, count);
    }

    private static void widen(int[] ints, long[] into, int count) {
      for (int i = 0; i < count; i++) {
        into[i] = ints[i];
      }
    }
  }

  /** Plain booleans. */
  private static final class Bits implements Decoder {
    private final ByteBuffer page;
    private long next;

    Bits(ByteBuffer page) {
      this.page = page;
    }

    @Override
    public void read(Values into, int count) throws IOException {
      Runs.require(page, (next + count + 7) / Byte.SIZE);
      for (int i = 0; i < count; i++, next++) {
        into.numbers[i] = page.get(page.position() + (int) (next >>> 3)) >> (next & 7) & 1;
      }
    }
  }

  /** Each value starts with some bytes of the one before. */
  private final class Prefixed implements Decoder {
    private final ValuesReader prefixes;
    private final Decoder suffixes;
    private byte[] joined = new byte[1 << 10];
    private int lastStart;
    private int lastLength;

    Prefixed(ValuesReader prefixes, Decoder suffixes) {
      this.prefixes = prefixes;
      this.suffixes = suffixes;
    }

    /** The values are spelt out, and may be far longer than the page. */
    @Override
    public int most() {
      return 1 << 8;
    }

    @Override
    public void read(Values into, int count) throws IOException {
      suffixes.read(into, count);
      int end = 0;
      for (int i = 0; i < count; i++) {
        int prefix = prefixes.readInteger();
        int suffix = into.ends[i] - into.starts[i];
        if (prefix < 0 || prefix > lastLength) {
          throw Runs.tooShort();
        }
        long needed = (long) end + prefix + suffix + Pages.PADDING;
        if (needed > joined.length) {
          file.checkExpansion(into.bytes.length, needed);
          joined = Arrays.copyOf(joined, Math.toIntExact(needed + needed / 2));
        }
        System.arraycopy(joined, lastStart, joined, end, prefix);
        System.arraycopy(into.bytes, into.starts[i], joined, end + prefix, suffix);
        lastStart = end;
        lastLength = prefix + suffix;
        end += lastLength;
        into.starts[i] = lastStart;
        into.ends[i] = end;
      }
      into.bytes = joined;
    }
  }
}
