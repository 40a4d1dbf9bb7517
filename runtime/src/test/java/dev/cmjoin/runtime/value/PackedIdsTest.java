package dev.cmjoin.runtime.value;

import static com.google.common.truth.Truth.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedIdsTest {
  private static void check(int... ids) {
    int[] byRow = IntStream.concat(IntStream.of(0), IntStream.of(ids)).toArray();
    assertThat(PackedIds.ofRows(byRow).byRow()).isEqualTo(byRow);
    PackedIds packed =
        new PackedIds(
            ids.length,
            Math.max(
                IntStream.of(byRow).max().orElseThrow(),
                IntStream.of(byRow).max().orElseThrow() + 1));
    for (int from = 0; from < ids.length; from += 256) {
      packed.set(from, Arrays.copyOfRange(ids, from, from + 256), Math.min(256, ids.length - from));
    }
    assertThat(packed.length()).isEqualTo(ids.length);
    for (int from = 0; from < ids.length; from += 128) {
      int[] block = new int[Math.min(128, ids.length - from)];
      packed.read(from, block.length, block);
      assertThat(block).isEqualTo(Arrays.copyOfRange(ids, from, from + block.length));
    }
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
