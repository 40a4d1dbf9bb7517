package dev.cmjoin.parquet;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.airlift.compress.MalformedInputException;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The decoder is held against Aircompressor, and against blocks that no compressor writes. */
class SnappyTest {
  private static final int AROUND = 100;

  private final Random random = new Random(1);

  /** Unpacks in the middle of larger arrays, whose other bytes must stay as they are. */
  private static byte[] unpack(byte[] block, int room) throws IOException {
    byte[] packed = new byte[block.length + 2 * AROUND];
    System.arraycopy(block, 0, packed, AROUND, block.length);
    byte[] plain = new byte[room + 2 * AROUND];
    int size = Snappy.unpack(packed, AROUND, block.length, plain, AROUND, room);
    assertArrayEquals(new byte[AROUND], Arrays.copyOf(plain, AROUND));
    assertArrayEquals(new byte[AROUND], Arrays.copyOfRange(plain, AROUND + room, plain.length));
    return Arrays.copyOfRange(plain, AROUND, AROUND + size);
  }

  private static byte[] pack(byte[] plain) {
    SnappyCompressor compressor = new SnappyCompressor();
    byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
    return Arrays.copyOf(
        packed, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
  }

  /** Noise, and repeats of what came before it at any distance. */
  private byte[] sample(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    for (int at = 1; at < size; at += upTo(8)) {
      int offset = Math.min(at, upTo(17));
      for (int end = Math.min(size, at + upTo(8)); at < end; at++) {
        bytes[at] = bytes[at - offset];
      }
    }
    return bytes;
  }

  /** A number from 1 of up to so many bits, and as often small as large. */
  private int upTo(int bits) {
    return 1 + random.nextInt(1 << random.nextInt(bits + 1));
  }

  @Test
  void whatWasPackedComesBack() throws IOException {
    for (int round = 0; round < 500; round++) {
      byte[] plain = sample(upTo(18) - 1);
      assertArrayEquals(plain, unpack(pack(plain), plain.length));
    }
  }

  @Test
  void everyKindOfElementIsReadAtEveryLengthAndOffset() throws IOException {
    ByteArrayOutputStream elements = new ByteArrayOutputStream();
    byte[] plain = new byte[1 << 21];
    int size = 0;
    while (size < plain.length - 300) {
      int kind = size == 0 ? 0 : random.nextInt(4);
      int length = kind == 0 ? upTo(8) : kind == 1 ? 4 + random.nextInt(8) : upTo(6);
      if (kind == 0) {
        int extra = length > 60 || random.nextInt(9) == 0 ? 1 + random.nextInt(4) : 0;
        elements.write((extra == 0 ? length - 1 : 59 + extra) << 2);
        write(elements, length - 1, extra);
        for (int end = size + length; size < end; size++) {
          plain[size] = (byte) random.nextInt();
          elements.write(plain[size]);
        }
        continue;
      }
      int offset = Math.min(size, upTo(kind == 1 ? 10 : kind == 2 ? 15 : 20));
      elements.write(kind | (kind == 1 ? (length - 4) << 2 | offset >> 8 << 5 : (length - 1) << 2));
      write(elements, offset, kind == 3 ? 4 : kind);
      for (int end = size + length; size < end; size++) {
        plain[size] = plain[size - offset];
      }
    }
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    write(block, (size & 0x7F) | (size >> 7 & 0x7F) << 8 | size >> 14 << 16 | 0x8080, 3);
    elements.writeTo(block);
    assertArrayEquals(Arrays.copyOf(plain, size), unpack(block.toByteArray(), size));
  }

  private static void write(ByteArrayOutputStream out, int number, int bytes) {
    for (int i = 0; i < bytes; i++) {
      out.write(number >> (8 * i));
    }
  }

  @Test
  void aDamagedBlockIsRefusedOrReadAsTheLibraryReadsIt() {
    int refused = 0;
    for (int round = 0; round < 5000; round++) {
      int size = upTo(11);
      byte[] block = pack(sample(size));
      block[random.nextInt(block.length)] = (byte) random.nextInt();
      try {
        byte[] ours = unpack(block, size);
        byte[] theirs = new byte[size];
        int length = new SnappyDecompressor().decompress(block, 0, block.length, theirs, 0, size);
        assertArrayEquals(Arrays.copyOf(theirs, length), ours);
      } catch (IOException e) {
        refused++;
      } catch (MalformedInputException e) {
        throw new AssertionError("accepted " + HexFormat.of().formatHex(block), e);
      }
    }
    assertThat(refused).isGreaterThan(500);
  }

  @Test
  void aCopyMayRepeatItself() throws IOException {
    assertThat(new String(unpack(HexFormat.of().parseHex("090461620d02"), 9), US_ASCII))
        .isEqualTo("ababababa");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", // no size
        "ffffffffff01", // a size of over five bytes
        "0200", // a literal that is cut short
        "020061", // less than was declared
        "01046162", // more
        "0500610100", // the offset 0
        "0500610102", // an offset before the start
        "0500610fffffffff", // one that is negative as an int
        "05fcffffffff", // so is this length
        "410061fe0100" // a copy past the room
      })
  void aMalformedBlockIsRefused(String hex) {
    assertThrows(IOException.class, () -> unpack(HexFormat.of().parseHex(hex), 16));
  }
}
