package dev.cmjoin.processor.diagnostics;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.diagnostics.Sources.Told;
import dev.cmjoin.processor.message.MessageKey;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A query and the one message that it must get, or none.
 *
 * @param marked the query, with «marks» around what the carets must underline
 * @param signature with {@code q} for the method's name
 * @param attributes what follows the query in its annotation
 */
record Case(
    MessageKey key, String marked, List<String> words, String signature, String attributes) {
  private static final Pattern MARKED = Pattern.compile("«([^»]*)»");

  static Case of(MessageKey key, String marked, String... words) {
    return new Case(key, marked, List.of(words), "List<String> q()", "");
  }

  static Case clean(String query) {
    return of(null, query);
  }

  Case on(String otherSignature) {
    return new Case(key, marked, words, otherSignature, attributes);
  }

  Case with(String attribute) {
    return new Case(key, marked, words, signature, ", " + attribute);
  }

  /** Compiles all cases as methods of one interface, each on a line of its own. */
  static Stream<DynamicTest> check(String members, List<Case> cases, String... options) {
    StringBuilder source = new StringBuilder("@CmcqRepository interface Repo {\n");
    for (int i = 0; i < cases.size(); i++) {
      source.append(cases.get(i).method("q" + i)).append('\n');
    }
    List<Told> told = Sources.told(source + members + "}", options);
    assertThat(told.stream().filter(t -> t.line() < 2 || t.line() > cases.size() + 1).toList())
        .isEmpty();
    return IntStream.range(0, cases.size())
        .mapToObj(i -> cases.get(i).test(told.stream().filter(t -> t.line() == i + 2).toList()));
  }

  private String method(String name) {
    return "@Cmcq(value = %s%s) %s;"
        .formatted(
            Sources.literal(unmarked(marked)),
            attributes,
            signature.replace(" q(", " " + name + "("));
  }

  private DynamicTest test(List<Told> told) {
    return DynamicTest.dynamicTest(
        key + ": " + marked,
        () -> {
          try {
            verify(told);
          } catch (AssertionError e) {
            throw new AssertionError(marked + "\n" + e.getMessage(), e);
          }
        });
  }

  private void verify(List<Told> told) {
    if (key == null) {
      assertThat(told).isEmpty();
      return;
    }
    String text = Sources.only(key, told);
    words.forEach(word -> assertThat(text).contains(word));
    for (Matcher mark = MARKED.matcher(marked); mark.find(); ) {
      String indent = " ".repeat(unmarked(marked.substring(0, mark.start())).length());
      String carets = "^".repeat(Math.max(1, mark.group(1).length()));
      assertThat(text + "\n").contains("\n  " + unmarked(marked) + "\n  " + indent + carets + "\n");
    }
  }

  private static String unmarked(String text) {
    return text.replaceAll("[«»]", "");
  }
}
