package dev.cmjoin.runtime.load;

import static com.google.common.truth.Truth.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedIdsTest {
  private static void check(int... ids) {
    PackedIds packed = new PackedIds(ids);
    assertThat(packed.length()).isEqualTo(ids.length);
    assertThat(packed.decode()).isEqualTo(ids);
    assertThat(packed.unpack()).isEqualTo(ids);
  }

  @Test
  void everyWidthComesBackAtEveryEdgeOfABlock() {
    Random random = new Random(1);
    for (int width = 0; width < Integer.SIZE; width++) {
      for (int length : new int[] {0, 1, 63, 64, 127, 128, 129, 256, 1000}) {
        int spread = (int) ((1L << width) - 1);
        int base = (int) random.nextLong(1L + Integer.MAX_VALUE - spread);
        check(random.ints(length).map(bits -> base + (bits & spread)).toArray());
      }
    }
  }

  @Test
  void neighbouringBlocksMayDifferInWidth() {
    Random random = new Random(2);
    check(
        IntStream.range(0, 20_000)
            .map(i -> i / 128 % 3 == 1 ? 7 : random.nextInt(1 << (i / 128 % 31)))
            .toArray());
    check(0, Integer.MAX_VALUE, 0);
  }
}
