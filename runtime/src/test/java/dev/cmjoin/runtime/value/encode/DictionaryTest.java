package dev.cmjoin.runtime.value.encode;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DictionaryTest {
  private final Random random = new Random(1);
  private int size = 300;

  /** Compares a dictionary, merged from three builders, with a sorted set of the same values. */
  private <T> void check(ValueType<T> type, Supplier<T> next) {
    List<T> values = Stream.generate(next).limit(3L * size).toList();
    List<Chunk> chunks = new ArrayList<>();
    for (int from = 0; from < values.size(); from += size) {
      ValueBuilder builder = ValueBuilder.of(type);
      chunks.add(
          new Chunk(
              builder,
              values.subList(from, from + size).stream().mapToInt(builder::addValue).toArray(),
              size));
    }
    Encoded<T> encoded = Encoded.merge(type, true, chunks.stream().map(Chunk::values).toList());
    Dictionary<T> dictionary = encoded.dictionary();
    TreeSet<T> sorted = new TreeSet<>(ValueType::compare);
    values.forEach(sorted::add);
    assertThat(IntStream.range(1, dictionary.limit()).mapToObj(dictionary::get).toList())
        .isEqualTo(List.copyOf(sorted));
    int[] ids = encoded.ids(chunks);
    for (int row = 1; row <= values.size(); row++) {
      assertThat(ValueType.compare(dictionary.get(ids[row]), values.get(row - 1))).isEqualTo(0);
      assertThat(dictionary.find(values.get(row - 1))).isEqualTo(ids[row]);
    }
    for (T probe : Stream.generate(next).limit(100).toList()) {
      assertThat(dictionary.find(probe) != 0).isEqualTo(sorted.contains(probe));
      assertThat(dictionary.firstAtLeast(probe)).isEqualTo(1 + sorted.headSet(probe, false).size());
      assertThat(dictionary.firstAbove(probe)).isEqualTo(1 + sorted.headSet(probe, true).size());
    }
  }

  private long anySize() {
    return random.nextLong() >> random.nextInt(64);
  }

  @Test
  void numbersAreOrderedAndKeepTheirFirstSpelling() {
    check(ValueType.INT, () -> random.nextInt(-900, 900));
    check(ValueType.LONG, this::anySize);
    check(ValueType.DOUBLE, () -> Double.longBitsToDouble(anySize()));
    check(
        ValueType.DECIMAL,
        () -> BigDecimal.valueOf(10L * random.nextInt(-50, 50), random.nextInt(4)));
    check(ValueType.DECIMAL, () -> BigDecimal.valueOf(anySize() >> 5, random.nextInt(18)));
    check(ValueType.DECIMAL, () -> BigDecimal.valueOf(anySize(), random.nextInt(-5, 30)));
  }

  @Test
  void timesAreOrderedOnTheTimeLine() {
    check(ValueType.DATE, () -> LocalDate.ofEpochDay(anySize() >> 32));
    check(ValueType.INSTANT, () -> Instant.ofEpochMilli(anySize()));
    check(
        ValueType.DATE_TIME,
        () -> LocalDateTime.ofEpochSecond(anySize() >> 32, random.nextInt(1000), ZoneOffset.UTC));
    check(
        ValueType.OFFSET_DATE_TIME,
        () ->
            Instant.ofEpochSecond(random.nextInt(-200, 200))
                .atOffset(ZoneOffset.ofHours(random.nextInt(-12, 12))));
  }

  @Test
  void otherTypesAreOrderedAsJavaOrdersThem() {
    String chars = "\0aé\u0800\uD83D\uDE00\uFFFF";
    Supplier<String> text =
        () ->
            random
                .ints(random.nextInt(6), 0, chars.length())
                .mapToObj(i -> "" + chars.charAt(i))
                .collect(Collectors.joining());
    check(ValueType.STRING, text);
    check(ValueType.STRING, () -> "x".repeat(random.nextInt(508, 516)) + text.get());
    check(ValueType.BOOLEAN, random::nextBoolean);
    check(ValueType.UUID, () -> new UUID(anySize(), anySize()));
    check(
        ValueType.ofEnum(DayOfWeek.values(), "DayOfWeek"),
        () -> DayOfWeek.of(random.nextInt(1, 8)));
  }

  @Test
  void stringsOfAnyLengthKeepTheirText() {
    check(ValueType.STRING, () -> "x".repeat(random.nextInt(250, 258)) + random.nextInt(30));
    size = 12;
    check(ValueType.STRING, () -> "é".repeat(random.nextInt(3) * 100_000) + random.nextInt(30));
  }

  @Test
  void smallNumbersRepeatAmongLargeOnes() {
    size = 5000;
    check(ValueType.INT, () -> random.nextInt(-50, 50) + random.nextInt(2) * 32_768);
    check(ValueType.DECIMAL, () -> BigDecimal.valueOf(random.nextInt(200), random.nextInt(3)));
  }

  @Test
  void numbersWithoutGapsAreFoundUpToBothEnds() {
    for (long first : new long[] {Long.MIN_VALUE, -3, 1, Long.MAX_VALUE - 9}) {
      ValueBuilder builder = ValueBuilder.of(ValueType.LONG);
      LongStream.range(0, 10).forEach(i -> builder.addValue(first + i));
      Dictionary<Long> numbers = Encoded.merge(ValueType.LONG, true, List.of(builder)).dictionary();
      assertThat(LongStream.range(-1, 11).mapToInt(i -> numbers.find(first + i)).toArray())
          .isEqualTo(new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0});
      assertThat(numbers.longAt(10)).isEqualTo(first + 9);
      assertThat(numbers.units().at(1)).isEqualTo(first);
    }
  }

  @Test
  void wideningKeepsTheIdsOfRepeatedNumbers() {
    KeyBuilder ints = new KeyBuilder(ValueType.INT);
    int[] ids = IntStream.range(0, 5000).map(i -> ints.addLong(i % 7)).toArray();
    KeyBuilder longs = ints.widen(ValueType.LONG);
    for (int i = 0; i < ids.length; i++) {
      assertThat(longs.value(ids[i])).isEqualTo((long) (i % 7));
    }
  }

  @Test
  void aReservedIdTakesNoOtherValuesPlace() {
    KeyBuilder builder = new KeyBuilder(ValueType.INT);
    IntStream.range(0, 5000).forEach(i -> builder.addLong(i % 7));
    int five = builder.addLong(5);
    int reserved = builder.reserve();
    builder.addLong(3);
    builder.moveLastTo(reserved);
    assertThat(builder.value(reserved)).isEqualTo(3);
    assertThat(builder.value(five)).isEqualTo(5);
    assertThat(builder.value(builder.addLong(0))).isEqualTo(0);
  }

  @Test
  void aDictionaryTooLargeToKeepItsObjectsGivesTheSameValues() {
    size = 30_000;
    check(ValueType.DATE, () -> LocalDate.ofEpochDay(random.nextInt(10_000_000)));
  }

  @Test
  void manyStringsAreInternedInGroups() {
    size = 9001;
    check(ValueType.STRING, () -> "customer-" + random.nextInt(12_000));
  }

  @Test
  void slicesAndCopiesKeepTheOrderOfFirstAppearance() {
    StringInterner builder = new StringInterner();
    TextBuffer shared = new TextBuffer();
    List<String> texts =
        Stream.generate(() -> "x".repeat(random.nextInt(50) == 0 ? 600 : 0) + random.nextInt(8000))
            .limit(12_000)
            .toList();
    int[] localIds =
        texts.stream()
            .mapToInt(
                text -> {
                  int from = shared.size();
                  shared.append(text.toCharArray(), 0, text.length());
                  return random.nextBoolean()
                      ? builder.addValue(text)
                      : builder.add(shared, from, shared.size());
                })
            .toArray();
    Encoded<String> encoded = Encoded.merge(ValueType.STRING, false, List.of(builder));
    Dictionary<String> dictionary = encoded.dictionary();
    int[] ids = encoded.ids(List.of(new Chunk(builder, localIds, localIds.length)));
    assertThat(Arrays.stream(ids).skip(1).mapToObj(dictionary::get).toList()).isEqualTo(texts);
    assertThat(IntStream.range(1, dictionary.limit()).mapToObj(dictionary::get).toList())
        .isEqualTo(texts.stream().distinct().toList());
  }

  @Test
  void textsMadeToCollideDoNot() {
    // "Aa" and "BB" collide in String.hashCode; Thue-Morse words in any polynomial modulo 2^64.
    String word =
        IntStream.range(0, 1024)
            .mapToObj(i -> Integer.bitCount(i) % 2 == 0 ? "a" : "b")
            .collect(Collectors.joining());
    String inverse = word.replace('a', 'c').replace('b', 'a').replace('c', 'b');
    for (List<String> pair :
        List.of(List.of("Aa", "BB"), List.of(word, inverse), List.of("aaaaaaaa", "aaaaaaab"))) {
      int[] perSlot = new int[1 << 12];
      for (int choice = 0; choice < perSlot.length; choice++) {
        StringBuilder text = new StringBuilder();
        for (int bit = 0; bit < 12; bit++) {
          text.append(pair.get((choice >> bit) & 1));
        }
        TextBuffer bytes = TextBuffer.of(text.toString());
        perSlot[TextHash.of(bytes.bytes, 0, bytes.size()) & (perSlot.length - 1)]++;
      }
      assertThat(Arrays.stream(perSlot).max().orElseThrow()).isLessThan(32);
    }
  }
}
