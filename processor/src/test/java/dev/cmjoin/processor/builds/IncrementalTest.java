package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.builds.Build.Tool;
import dev.cmjoin.processor.diagnostics.Sources;
import dev.cmjoin.processor.message.MessageKey;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Queries that come from the class files of an earlier compilation mean what their source did. */
class IncrementalTest {
  private static final String HEIR = "@CmcqRepository interface Repo extends Outer.Base<Long> {}";

  private static final String BASE =
      """
      @SuppressWarnings("cmjoin:bound")
      class Outer {
        record Edge(long a, long b) {}
        interface Base<K> {
          Table<Edge> e();
          @Cmcq("Q(b) :- e(:from, b)") List<Long> find(K from);
          @Cmcq("Q(a) :- e(a, :to)") List<Long> find(int to);
          @Cmcq("Q(b) :- e(a, b), a in :all") void find(Set<Long> all, Consumer<Long> each);
          @Cmcq("Q() :- e(:\\u540d, :arg0)") boolean has(long \\u540d, long arg0);
          @SuppressWarnings("cmjoin:cross-product")
          @Cmcq("Q(a, b, c) :- e[a], e[b], e[a = c]") List<Three> all();
        }
        record Three(long a, long b, long c) {}
      }
      """;

  @TempDir Path temp;

  @ParameterizedTest
  @EnumSource
  void inheritedQueriesKeepTheirParametersAndSuppressions(Tool tool) throws Exception {
    Build whole = new Build(tool, temp).source("test.Outer", BASE).source("test.Repo", HEIR);
    Build later =
        new Build(tool, temp).source("test.Outer", BASE).incrementally().source("test.Repo", HEIR);
    assertThat(whole.compile()).isEmpty();
    assertThat(later.compile()).isEmpty();
    assertThat(later.output("generated/test/RepoImpl.java").lines().toList())
        .containsExactlyElementsIn(whole.output("generated/test/RepoImpl.java").lines().toList());
  }

  @Test
  void anEditedSourceCountsForMoreThanWhatWasKept() throws Exception {
    String edited = BASE.replace("@SuppressWarnings(\"cmjoin:bound\")", "").replace("from", "a");
    Build build =
        new Build(Tool.JAVAC, temp)
            .source("test.Outer", BASE)
            .incrementally()
            .source("test.Outer", edited)
            .incrementally()
            .source("test.Repo", HEIR);
    assertThat(Sources.only(MessageKey.BOUND, build.compile())).contains("all()");
  }
}
