package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.builds.Build.Tool;
import dev.cmjoin.processor.diagnostics.Sources;
import dev.cmjoin.processor.message.MessageKey;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A compiler run on a few files at a time. The outside project {@code gradle} has that tool's way.
 */
class IncrementalTest {
  @Test
  void namesFromAnOlderSourceAreNotUsed(@TempDir Path temp) throws Exception {
    String base =
        "interface Base { Tree t(); @Cmcq(\"Q() :- $[a = :x, b = :y]\") boolean has(%s); }";
    Build build =
        new Build(Tool.JAVAC, temp)
            .source("test.Base", base.formatted("int x, int y"))
            .incrementally()
            .processors()
            .source("test.Base", base.formatted("int y, int x"))
            .incrementally()
            .source("test.Repo", "@CmcqRepository interface Repo extends Base {}");
    assertThat(Sources.only(MessageKey.UNKNOWN_PARAMETER, build.compile())).contains("-parameters");
  }
}
