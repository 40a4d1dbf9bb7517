package dev.cmjoin.spark.value;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Encoded values come back as they were, and compare and hash as the values do. */
class CodecTest {
  private final Random random = new Random(1);

  @Test
  void decimals() {
    check(
        ValueType.DECIMAL,
        () ->
            BigDecimal.valueOf(
                (random.nextInt(41) - 20) * (random.nextBoolean() ? 1L : 1010L),
                random.nextInt(9) - 4));
  }

  @Test
  void doubles() {
    List<Double> special =
        List.of(
            Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0.0, -Double.MIN_VALUE);
    check(
        ValueType.DOUBLE,
        () ->
            random.nextBoolean()
                ? random.nextGaussian()
                : special.get(random.nextInt(special.size())));
  }

  @Test
  void strings() {
    String letters = "\0a\u007F\u0080\u07FF\u0800\uD83D\uDE00\uFFFF";
    check(
        ValueType.STRING,
        () ->
            random
                .ints(random.nextInt(4), 0, letters.length())
                .mapToObj(i -> letters.substring(i, i + 1))
                .collect(Collectors.joining()));
  }

  @Test
  void timesAndIds() {
    Supplier<Instant> instants =
        () -> Instant.ofEpochSecond(random.nextInt(7) - 3, random.nextInt(3) * 499_999_999L);
    check(ValueType.INSTANT, instants);
    check(ValueType.DATE_TIME, () -> LocalDateTime.ofInstant(instants.get(), ZoneOffset.UTC));
    check(
        ValueType.OFFSET_DATE_TIME,
        () -> instants.get().atOffset(ZoneOffset.ofHours(random.nextInt(5) - 2)));
    check(ValueType.DATE, () -> LocalDate.ofEpochDay(random.nextInt(9) - 4));
    check(ValueType.UUID, () -> new UUID(random.nextInt(5) - 2, random.nextInt(5) - 2));
  }

  private static <T> void check(ValueType<T> type, Supplier<T> values) {
    Codec codec = Codec.of(type);
    for (int i = 0; i < 3000; i++) {
      T left = values.get();
      T right = values.get();
      assertThat(codec.decode(codec.encode(left))).isEqualTo(left);
      int order = Integer.signum(ValueType.compare(left, right));
      assertWithMessage("%s and %s", left, right)
          .that(Integer.signum(compare(codec, left, right)))
          .isEqualTo(order);
      assertWithMessage("%s and %s", left, right)
          .that(hash(codec, left) == hash(codec, right))
          .isEqualTo(order == 0);
    }
  }

  private static int compare(Codec codec, Object left, Object right) {
    if (codec.isWord()) {
      return Long.compare(codec.toWord(left), codec.toWord(right));
    }
    byte[] first = codec.toBytes(left);
    byte[] second = codec.toBytes(right);
    return Arrays.compareUnsigned(
        first, 0, first.length - codec.formLength(), second, 0, second.length - codec.formLength());
  }

  private static long hash(Codec codec, Object value) {
    BlockWriter writer = new BlockWriter(0, 1, 0);
    if (codec.isWord()) {
      writer.addWord(codec.toWord(value));
    } else {
      writer.addBytes(codec.toBytes(value));
    }
    writer.endRow();
    BlockReader reader = new BlockReader(writer.finish(0));
    assertThat(reader.next()).isTrue();
    return reader.hash(0, codec);
  }
}
