package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.builds.Build.Tool;
import dev.cmjoin.processor.diagnostics.Sources;
import dev.cmjoin.processor.message.MessageKey;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Interfaces as people write them, through both compilers. */
class InterfacesTest {
  @TempDir Path temp;

  @ParameterizedTest
  @EnumSource
  void defaultMethodsOverloadsAndAStaticFactory(Tool tool) throws Exception {
    Build build =
        new Build(tool, temp)
            .source(
                "test.Repo",
                """
                @CmcqRepository
                public interface Repo {
                  record Person(String name, int age) {}
                  Table<Person> people();
                  @Cmcq("Q(name) :- people[name] order by name") List<String> names();
                  @Cmcq("Q(name) :- people[name, age = :age]") List<String> names(int age);
                  @Cmcq("Q(name) :- people[name in :all]") List<String> names(Set<? extends String> all);
                  @Cmcq("Q(name) :- people[name, age = 1]") void names(Consumer<? super String> each);
                  @Cmcq("Q() :- people[age = 3]") boolean hasThree() throws Exception;
                  default String first() { return head(names()); }
                  private String head(List<String> names) { return names.get(0); }
                  @Override String toString();
                  static RepoImpl.Builder builder() { return RepoImpl.builder(); }
                }
                """)
            .main(
                """
                var people = List.of(new Repo.Person("b", 2), new Repo.Person("a", 1));
                Repo repo = Repo.builder().people(Table.of(people)).build();
                List<Object> all = new ArrayList<>(List.of(repo.first(), repo.names(2), repo.names(Set.of("a"))));
                repo.names(all::add);
                return all;
                """);
    assertThat(build.answer()).isEqualTo("[a, [b], [a], a]");
  }

  @ParameterizedTest
  @EnumSource
  void genericSuperInterfacesAndNestedPackagePrivateTypes(Tool tool) throws Exception {
    Build build =
        new Build(tool, temp)
            .source(
                "test.Outer",
                """
                class Outer {
                  enum Tier { GOLD, SILVER }
                  record Entry<K, V>(K key, V value) {}
                  interface Store<K, V> { Table<Entry<K, V>> entries(); }
                  interface Finder<K, V> extends Store<K, V> {
                    @Cmcq("Q(value) :- entries[key = :key, value]") Optional<V> find(K key);
                    @Cmcq("Q(key, value) :- entries[key, value], even(key)") List<Entry<K, V>> some();
                    @Cmcq("Q(count(key)) :- entries[key]") long size();
                    static boolean even(long n) { return n % 2 == 0; }
                  }
                  interface Sized { long size(); }
                  @CmcqRepository interface Repo extends Sized, Finder<Long, Tier>, Store<Long, Tier> {}
                }
                """)
            .main(
                """
                var rows = List.of(new Outer.Entry<>(1L, Outer.Tier.GOLD), new Outer.Entry<>(2L, Outer.Tier.SILVER));
                Outer.Repo repo = Outer_RepoImpl.builder().entries(Table.of(rows)).build();
                return List.of(repo.find(1L), repo.some(), repo.size());
                """);
    assertThat(build.answer()).isEqualTo("[Optional[GOLD], [Entry[key=2, value=SILVER]], 2]");
  }

  @ParameterizedTest
  @EnumSource
  void recordsAndQueriesFromALibraryKeepTheirAnnotations(Tool tool) throws Exception {
    Build build =
        new Build(tool, temp)
            .library(library())
            .source("test.Repo", "@CmcqRepository interface Repo extends lib.People {}")
            .main(
                """
                Repo repo = RepoImpl.builder()
                    .people(Table.csv(Input.text("Number,name\\n1,Ann\\n2,Bo\\n")))
                    .mails(Tree.json(Input.text("{\\"id\\": 1}")))
                    .build();
                return repo.contact();
                """);
    assertThat(build.answer()).isEqualTo("Contact[name=Ann, mail=null]");
    assertThat(build.output("classes/META-INF/cmjoin/test.Repo.json"))
        .contains("\"resultBound\" : \"0\"");
  }

  @ParameterizedTest
  @EnumSource
  void libraryWithoutParameterNamesIsToldWhatToDo(Tool tool) throws Exception {
    assertThat(Sources.only(MessageKey.UNKNOWN_PARAMETER, heirOfAFinder(tool, "-g").compile()))
        .containsMatch("-parameters.*declare the method again");
  }

  /** The Eclipse compiler drops the names of an annotated method's parameters. */
  @Test
  void javacReadsALibrarysParameterNames() throws Exception {
    assertThat(heirOfAFinder(Tool.JAVAC, "-parameters").compile()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void nullnessAnnotationsAreNoPartOfAType(Tool tool) throws Exception {
    Build build =
        new Build(tool, temp)
            .source(
                "test.Repo",
                """
                @NullMarked @CmcqRepository
                interface Repo {
                  record Row(String a, @Nullable Integer n) {}
                  @NonNull Table<@NonNull Row> rows();
                  @Cmcq("Q(n) :- rows[a = :a, n]") List<@Nullable Integer> numbers(@NonNull String a);
                }
                """)
            .main(
                """
                return RepoImpl.builder().rows(Table.of(List.of(new Repo.Row("x", null)))).build().numbers("x");
                """);
    assertThat(build.answer()).isEqualTo("[null]");
  }

  @ParameterizedTest
  @EnumSource
  void ownTypesMayBeNamedLikeThoseOfJavaAndTheRuntime(Tool tool) throws Exception {
    Build build =
        new Build(tool, temp)
            .source(
                "test.Repo",
                """
                @CmcqRepository
                interface Repo {
                  record Table(String rows, int i) {}
                  record List(String rows, int i) {}
                  enum Builder {}
                  enum Loader {}
                  dev.cmjoin.runtime.Table<Table> loader();
                  @Cmcq("Q(rows, i) :- loader(rows, i), loader(`class`, i), `class` = :from")
                  java.util.List<List> build(String from);
                }
                """)
            .main(
                """
                return RepoImpl.builder().loader(Table.of(List.of(new Repo.Table("x", 1)))).build().build("x");
                """);
    assertThat(build.answer()).isEqualTo("[List[rows=x, i=1]]");
  }

  @Test
  void textSurvivesACompilerThatWritesAscii() throws Exception {
    Build build =
        new Build(Tool.JAVAC, temp)
            .options("-encoding", "US-ASCII")
            .source(
                "test.Repo",
                """
                @CmcqRepository
                interface Repo {
                  Tree t();
                  @Cmcq("Q(\\u540d) :- $[\\u540d, b = '\\\\\\\\\\u00e9'] -- \\\\\\u00e9") String q();
                }
                """)
            .main(
                """
                String json = "{\\"\\u540d\\": \\"x\\", \\"b\\": \\"\\\\\\\\\\u00e9\\"}";
                return RepoImpl.builder().t(Tree.json(Input.text(json))).build().q();
                """);
    assertThat(build.answer()).isEqualTo("x");
  }

  private Build heirOfAFinder(Tool tool, String libraryOption) throws IOException {
    String finder =
        "public interface Finder { Tree t(); @Cmcq(\"Q() :- //a = :a\") boolean has(int a); }";
    return new Build(tool, temp)
        .library(new Build(Tool.JAVAC, temp).options(libraryOption).source("lib.Finder", finder))
        .source("test.Repo", "@CmcqRepository interface Repo extends lib.Finder {}");
  }

  private Build library() throws IOException {
    return new Build(Tool.JAVAC, temp)
        .source(
            "lib.People",
            """
            public interface People {
              record Person(@Key @Column("Number") long id, String name) {}
              record Contact(String name, @Nullable String mail) {}
              Table<Person> people();
              @Single({"id", "mail"}) @Unique("id") Tree mails();
              @Cmcq("Q(name, mail) :- people[id, name], $mails[id, mail?], id = 1")
              Contact contact();
            }
            """);
  }
}
