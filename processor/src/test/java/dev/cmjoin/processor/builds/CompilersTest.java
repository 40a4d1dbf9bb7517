package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.CmjoinProcessor;
import dev.cmjoin.processor.builds.Build.Tool;
import dev.cmjoin.processor.diagnostics.Sources;
import dev.cmjoin.processor.diagnostics.Sources.Told;
import dev.cmjoin.processor.message.MessageKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The processor beside other compilers and other processors. */
class CompilersTest {
  private static final String SHOP =
      """
      interface Sources { @Single("id") @Sample("orders.xml") @Namespace(prefix = "a", uri = "urn:a")
        @Namespace(prefix = "b", uri = "urn:b") Tree orders(); }
      @CmcqRepository
      interface Repo extends Sources {
        enum Tier { SILVER, GOLD }
        record Person(@Key long id, @Column("Full name") String name, Tier tier) {}
        record Total(String name, BigDecimal sum) {}
        Table<Person> people();
        @Cmcq(value = "Q(name, sum(price)) :- people[id, name, tier = 'GOLD'], //order[id, price]",
            maxBound = 4.0 / 3, mode = Mode.PATHS, order = "id")
        List<Total> totals();
        @Cmcq("Q(" + "name) :- people[name, id in :ids], brief(name)")
        Stream<String> names(List<Long> ids);
        static boolean brief(String name) { return name.length() < 5; }
      }
      """;

  private static final String LATE =
      """
      @CmcqRepository
      interface Repo extends Late.Parent {
        Table<Late.Row> rows();
        @Cmcq(Late.QUERY) List<Late.Row> all();
      }
      """;

  @TempDir Path temp;

  @Test
  void bothCompilersWriteTheSameFiles() throws IOException {
    Files.writeString(temp.resolve("orders.xml"), "<order><id/><price/></order>");
    Build javac = shop(Tool.JAVAC, SHOP);
    Build ecj = shop(Tool.ECJ, SHOP);
    assertThat(javac.compile()).isEmpty();
    assertThat(ecj.compile()).isEmpty();
    for (String file :
        List.of("generated/test/RepoImpl.java", "classes/META-INF/cmjoin/test.Repo.json")) {
      assertThat(ecj.output(file)).isEqualTo(javac.output(file));
    }
  }

  @Test
  void bothCompilersPrintTheSameMessages() throws IOException {
    Files.writeString(temp.resolve("orders.xml"), "<order><id/><prize/></order>");
    String source = SHOP.replace("in :ids", "in :id");
    List<String> javac = texts(shop(Tool.JAVAC, source).compile());
    assertThat(javac).hasSize(2);
    assertThat(texts(shop(Tool.ECJ, source).compile())).containsExactlyElementsIn(javac);
  }

  @ParameterizedTest
  @EnumSource
  void missingSampleIsAnErrorInBoth(Tool tool) throws IOException {
    Sources.only(MessageKey.SAMPLE, shop(tool, SHOP).compile());
  }

  @ParameterizedTest
  @EnumSource
  void waitsForWhatALaterRoundGenerates(Tool tool) throws Exception {
    Build build =
        new Build(tool, temp)
            .processors(new LateGenerator(), new CmjoinProcessor())
            .source("test.Repo", LATE)
            .main(
                """
                Repo repo = RepoImpl.builder().rows(Table.of(List.of(new Late.Row("x")))).build();
                return List.of(repo.all(), repo.size());
                """);
    assertThat(build.answer()).isEqualTo("[[Row[a=x]], 1]");
  }

  @ParameterizedTest
  @EnumSource
  void givesUpInTheLastRound(Tool tool) throws IOException {
    List<Told> told = new Build(tool, temp).source("test.Repo", LATE).compile();
    List<Told> own = told.stream().filter(one -> one.text().startsWith("[cmjoin")).toList();
    assertThat(Sources.only(MessageKey.UNRESOLVED_TYPE, own)).contains("Late");
  }

  @Test
  void blamesNoGeneratorThatAnErrorCutShort() throws IOException {
    Build build =
        new Build(Tool.JAVAC, temp)
            .processors(new LateGenerator(), new CmjoinProcessor())
            .source("test.Repo", LATE + "@CmcqRepository class Wrong {}");
    assertThat(texts(build.compile()).stream().filter(text -> text.startsWith("[cmjoin")).toList())
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void worksBesideLombok(boolean lombokFirst) throws Exception {
    Processor lombok =
        Class.forName("lombok.launch.AnnotationProcessorHider$AnnotationProcessor")
            .asSubclass(Processor.class)
            .getConstructor()
            .newInstance();
    Processor cmjoin = new CmjoinProcessor();
    Build build =
        new Build(Tool.JAVAC, temp)
            .processors(lombokFirst ? lombok : cmjoin, lombokFirst ? cmjoin : lombok)
            .source(
                "test.Person",
                "@lombok.Builder @lombok.With record Person(@Key long id, String name) {}")
            .source(
                "test.Repo",
                """
                @CmcqRepository
                interface Repo {
                  Table<Person> people();
                  @Cmcq("Q(id, name) :- people[id, name]") Person only();
                }
                """)
            .main(
                """
                Person person = Person.builder().id(1).name("a").build();
                return RepoImpl.builder().people(Table.of(List.of(person))).build().only().withId(2);
                """);
    assertThat(build.answer()).isEqualTo("Person[id=2, name=a]");
  }

  @Test
  void leavesNoAnnotationUnclaimed() throws IOException {
    Files.writeString(temp.resolve("orders.xml"), "<order><id/><price/></order>");
    assertThat(shop(Tool.JAVAC, SHOP).options("-Xlint:processing").compile()).isEmpty();
  }

  private Build shop(Tool tool, String source) throws IOException {
    return new Build(tool, temp).options("-Acmjoin.samples=" + temp).source("test.Repo", source);
  }

  private static List<String> texts(List<Told> told) {
    return told.stream().map(one -> one.text().replaceAll("\n +", "\n")).toList();
  }
}
