package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.Table;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Tests of stored text, which run on its bytes and in blocks, agree with those of Java's strings.
 */
class TextPatternsTest {
  private static final Compiled NOTES =
      Compiled.of(
          "test.Notes",
          """
      package test;

      import dev.cmjoin.annotations.*;
      import dev.cmjoin.runtime.*;
      import java.util.List;

      @CmcqRepository
      public interface Notes {
        record Note(@Key int id, String text, String sorted) {}

        Table<Note> notes();

        @Cmcq("Q(id) :- notes[id, text], contains(text, :part) order by id")
        List<Integer> containing(String part);

        @Cmcq("Q(id) :- notes[id, text], startsWith(text, :part) order by id")
        List<Integer> starting(String part);

        @Cmcq("Q(id) :- notes[id, text], not endsWith(text, :part) order by id")
        List<Integer> notEnding(String part);

        @Cmcq("Q(id) :- notes[id, text], like(text, :pattern) order by id")
        List<Integer> fitting(String pattern);

        @Cmcq("Q(id) :- notes[id, sorted], sorted >= '', contains(sorted, :part) order by id")
        List<Integer> sortedContaining(String part);
      }
      """);

  private static final List<String> LETTERS =
      List.of("a", "a", "b", "b", "c", "é", "€", "😀", "\u0001");

  private final Random random = new Random(1);

  private String text(int letters) {
    return Stream.generate(() -> LETTERS.get(random.nextInt(LETTERS.size())))
        .limit(letters)
        .collect(Collectors.joining());
  }

  @Test
  void onManyPagesOfShortAndLongTexts() {
    List<String> texts =
        IntStream.range(0, 20_000)
            .mapToObj(id -> text(1 + random.nextInt(id % 50 == 0 ? 400 : 30)))
            .toList();
    Class<?> note = NOTES.load("test.Notes$Note");
    Instance notes =
        NOTES
            .builder("test.Notes")
            .with(
                "notes",
                Table.of(
                    IntStream.range(0, texts.size())
                        .mapToObj(
                            id -> Instance.record(note, List.of(id, texts.get(id), texts.get(id))))
                        .toList()))
            .build();

    for (int round = 0; round < 40; round++) {
      String part = text(round % 10);
      String other = text(2);
      assertThat(notes.call("containing", part)).isEqualTo(ids(texts, text -> text.contains(part)));
      assertThat(notes.call("sortedContaining", part))
          .isEqualTo(ids(texts, text -> text.contains(part)));
      assertThat(notes.call("starting", part)).isEqualTo(ids(texts, text -> text.startsWith(part)));
      assertThat(notes.call("notEnding", part)).isEqualTo(ids(texts, text -> !text.endsWith(part)));
      for (String pattern :
          List.of(
              part,
              "%" + part + "%" + other + "%",
              other + "%" + part,
              "%" + part + "_" + other + "%")) {
        Pattern regex = Pattern.compile(pattern.replace("%", ".*").replace('_', '.'));
        assertWithMessage(pattern)
            .that(notes.call("fitting", pattern))
            .isEqualTo(ids(texts, regex.asMatchPredicate()));
      }
    }
    assertThat(notes.call("containing", (Object) null)).isEqualTo(List.of());
  }

  private static List<Integer> ids(List<String> texts, Predicate<String> test) {
    return IntStream.range(0, texts.size()).filter(id -> test.test(texts.get(id))).boxed().toList();
  }
}
