package dev.cmjoin.processor.diagnostics;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.Compilation;
import dev.cmjoin.processor.message.MessageKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The compiler's options, and {@code @SuppressWarnings}. */
class OptionsTest {
  private static final String PAIRS =
      """
      record Two(String a, String b) {}
      Tree t();
      @Cmcq("Q(a, b) :- //x[a, b]") List<Two> pairs();
      """;
  private static final String REPO = "@CmcqRepository interface Repo {" + PAIRS + "}";
  private static final String WARN = "-Acmjoin.warnAbove=1.5";

  @Test
  void warnAboveMovesTheThreshold() {
    assertThat(Sources.told(REPO)).isEmpty();
    assertThat(Sources.only(MessageKey.BOUND, Sources.told(REPO, WARN))).contains("N^2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@SuppressWarnings(\"cmjoin:bound\") @CmcqRepository interface Repo { %s }",
        "@SuppressWarnings({\"unchecked\", \"cmjoin:bound\"}) class A { class B { @CmcqRepository interface C { %s } } }",
        "@SuppressWarnings(\"cmjoin:bound\") interface A { %s } @CmcqRepository interface Repo extends A {}",
        "interface A { %s } @SuppressWarnings(\"cmjoin:bound\") @CmcqRepository interface Repo extends A {}"
      })
  void suppressionOnATypeSatisfiesWerror(String source) {
    assertThat(Sources.told(source.formatted(PAIRS), WARN, "-Xlint:all,-auxiliaryclass", "-Werror"))
        .isEmpty();
  }

  @Test
  void suppressionIsByKeyAndNeverHidesAnError() {
    String other = "@SuppressWarnings(\"cmjoin:cross-product\") " + REPO;
    Sources.only(MessageKey.BOUND, Sources.told(other, WARN));
    String error = "@SuppressWarnings(\"cmjoin:syntax\") " + REPO.replace(":-", "");
    Sources.only(MessageKey.SYNTAX, Sources.told(error));
  }

  @Test
  void explainPrintsBoundsAndPlan() {
    String note = Sources.only(MessageKey.EXPLAIN, Sources.told(REPO, "-Acmjoin.explain"));
    assertThat(note).containsMatch("(?s)pairs\\(\\).*Result: +at most N\\^2.*Mode:.*Order:");
    assertThat(Sources.told(REPO, "-Acmjoin.explain=false")).isEmpty();
  }

  @Test
  void reportWritesAPageIntoANewDirectory(@TempDir Path temp) throws IOException {
    assertThat(Sources.told(REPO, "-Acmjoin.report=" + temp.resolve("a/b"))).isEmpty();
    assertThat(Files.readString(temp.resolve("a/b/test.Repo.html"))).contains("pairs");
  }

  @Test
  void reportThatCannotBeWrittenIsAnError(@TempDir Path temp) throws IOException {
    Path file = Files.createFile(temp.resolve("file"));
    assertThat(Sources.only(MessageKey.OUTPUT, Sources.told(REPO, "-Acmjoin.report=" + file)))
        .contains("-Acmjoin.report");
  }

  @Test
  void limitsCanBeMoved() {
    Sources.only(MessageKey.LIMIT, Sources.told(REPO, "-Acmjoin.maxSize=3"));
    String padded = REPO.replace(":-", ":-" + " ".repeat(20_000));
    assertThat(Sources.told(padded, "-Acmjoin.maxLength=30000")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "warnAbove=NaN",
        "warnAbove=-1",
        "warnAbove",
        "explain=yes",
        "report",
        "inject=guice",
        "maxDepth=0"
      })
  void senselessValueIsAnError(String option) {
    Compilation compilation = Sources.compile(REPO, "-Acmjoin." + option);
    assertThat(Sources.only(MessageKey.OPTION, Sources.told(compilation.diagnostics())))
        .contains("-Acmjoin." + option.replaceAll("=.*", "") + " takes");
  }
}
