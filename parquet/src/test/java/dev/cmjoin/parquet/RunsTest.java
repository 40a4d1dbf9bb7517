package dev.cmjoin.parquet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RunsTest {
  static IntStream widths() {
    return IntStream.rangeClosed(1, 31);
  }

  @ParameterizedTest
  @MethodSource("widths")
  void theLibrarysRunsAreReadInPiecesOfAnySize(int width) throws IOException {
    Random random = new Random(width);
    int[] numbers = new int[3001];
    byte[] bytes;
    try (RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(width, 64, 1 << 20, new HeapByteBufferAllocator())) {
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = i / 100 % 3 == 1 ? numbers[i - 1] : random.nextInt() >>> -width;
        encoder.writeInt(numbers[i]);
      }
      bytes = encoder.toBytes().toInputStream().readAllBytes();
    }
    Runs runs =
        new Runs(
            ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length + Pages.PADDING), 0, bytes.length),
            width);
    for (int at = 0; at < numbers.length; ) {
      int[] piece = new int[Math.min(numbers.length - at, 1 + random.nextInt(40))];
      if (runs.skip(numbers[at], piece.length)) {
        Arrays.fill(piece, numbers[at]);
      } else {
        runs.read(piece, piece.length);
      }
      assertArrayEquals(Arrays.copyOfRange(numbers, at, at + piece.length), piece);
      at += piece.length;
    }
  }
}
