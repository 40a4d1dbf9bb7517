package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.cmjoin.processor.builds.Build.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes every name from a generated file, and gives it to something of the application's. */
class NameClashTest {
  /** Its sources spell other types in full, so that only generated code can be misled. */
  private static final String REPOSITORY =
      """
      @dev.cmjoin.annotations.CmcqRepository
      interface Repo {
        record Sale(int id, java.lang.String word, java.util.UUID tag) {}
        record Sums(java.lang.String word, java.math.BigDecimal total) {}
        dev.cmjoin.runtime.Table<Sale> sales();
        dev.cmjoin.runtime.Tree notes();
        static boolean brief(java.lang.String word) { return word.length() < 5; }
        %s
      }
      """;

  private static final String QUERY =
      """
      @dev.cmjoin.annotations.Cmcq("Q(`%3$s`, sum(`%4$s`)) :- sales(`%2$s`, `%3$s`, '00000000-0000-0000-0000-000000000001'),"
          + " brief(`%3$s`), //a[@id = `%2$s`]//b[. = `%4$s`], `%2$s` in :%5$s,"
          + " `%4$s` < :%6$s order by `%3$s` limit :%7$s")
      java.util.List<Sums> query%1$s(java.util.Set<java.lang.Integer> %5$s, int %6$s, int %7$s);
      """;

  private static final String PLAIN_QUERY =
      query(0, List.of("v1", "v2", "v3"), List.of("p1", "p2", "p3"));
  private static final String ANSWER = "[Sums[word=w, total=5]]";
  private static final List<String> OWN =
      List.of("Repo", "RepoImpl", "Sale", "Sums", "word", "total");

  @TempDir static Path temp;
  private static List<String> names;

  @BeforeAll
  static void collectNames() throws IOException {
    Build build =
        new Build(Tool.JAVAC, temp).source("test.Repo", REPOSITORY.formatted(PLAIN_QUERY));
    assertThat(build.compile()).isEmpty();
    String code =
        build
            .output("generated/test/RepoImpl.java")
            .replaceAll("(?s:/\\*.*?\\*/)|\".*?\"|//.*", "");
    names =
        Pattern.compile("\\b[A-Za-z]\\w*")
            .matcher(code)
            .results()
            .map(MatchResult::group)
            .distinct()
            .filter(name -> !OWN.contains(name))
            .toList();
    assertThat(names)
        .containsAtLeast("String", "Override", "Builder", "Query0Loops", "loader", "int");
  }

  @Test
  void classesOfThePackage() throws Exception {
    assertAnswers(1, REPOSITORY.formatted(PLAIN_QUERY) + forEachType("class %s {}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"class %s {}", "int %s = 0;"})
  void membersOfTheInterface(String member) throws Exception {
    assertAnswers(1, REPOSITORY.formatted(PLAIN_QUERY + forEachType(member)));
  }

  @Test
  void variablesAndParameters() throws Exception {
    List<String> legal = names.stream().filter(SourceVersion::isName).toList();
    int count = (names.size() + 2) / 3;
    String queries =
        IntStream.range(0, count).mapToObj(i -> query(i, names, legal)).collect(joining());
    assertAnswers(count, REPOSITORY.formatted(queries));
  }

  /** Each number takes the next three variables and the next three parameters. */
  private static String query(int number, List<String> variables, List<String> parameters) {
    List<Object> blanks = new ArrayList<>(List.of(number));
    for (List<String> words : List.of(variables, parameters)) {
      IntStream.range(0, 3).forEach(i -> blanks.add(words.get((3 * number + i) % words.size())));
    }
    return QUERY.formatted(blanks.toArray());
  }

  private static String forEachType(String declaration) {
    return names.stream()
        .filter(name -> Character.isUpperCase(name.charAt(0)))
        .map(declaration::formatted)
        .collect(joining("\n"));
  }

  private static void assertAnswers(int queries, String source) throws Exception {
    String calls =
        IntStream.range(0, queries)
            .mapToObj("repo.query%d(java.util.Set.of(1), 9, 1)"::formatted)
            .collect(joining(", "));
    Build build =
        new Build(Tool.JAVAC, temp)
            .source("test.Repo", source)
            .source(
                "test.Main",
                """
                public class Main implements Supplier<java.lang.Object> {
                  public java.lang.Object get() {
                    var sales = java.util.List.of(new Repo.Sale(1, "w", new java.util.UUID(0, 1)));
                    Repo repo = RepoImpl.builder()
                        .sales(dev.cmjoin.runtime.Table.of(sales))
                        .notes(dev.cmjoin.runtime.Tree.xml(Input.text("<a id='1'><b>2</b><b>3</b></a>")))
                        .build();
                    return java.util.Arrays.<java.lang.Object>asList(new java.lang.Object[] {%s});
                  }
                }
                """
                    .formatted(calls));
    assertThat(build.answer()).isEqualTo(Collections.nCopies(queries, ANSWER).toString());
  }
}
