package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.processor.CmjoinProcessor;
import dev.cmjoin.processor.diagnostics.Sources;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulesTest {
  private static final List<String> MODULES = List.of("east", "west");

  /** Both have a package of one name, so that the compiler cannot guess a file's module. */
  @Test
  void twoModulesInOneCompilationEachGetTheirFiles(@TempDir Path temp) throws IOException {
    Path out = Files.createDirectory(temp.resolve("out"));
    List<String> options = new ArrayList<>(List.of("-cp", System.getProperty("java.class.path")));
    options.addAll(List.of("-d", out.toString(), "--module", String.join(",", MODULES)));
    options.addAll(List.of("--module-source-path", temp.resolve("src").toString()));
    for (String module : MODULES) {
      Path sources = Files.createDirectories(temp.resolve("src/" + module + "/test"));
      Files.writeString(sources.resolveSibling("module-info.java"), "module " + module + " {}");
      Files.writeString(
          sources.resolve("Repo.java"),
          Sources.PREAMBLE
              + "@CmcqRepository interface Repo { Tree t(); @Cmcq(\"Q(a) :- //a\") String %s(); }"
                  .formatted(module));
      options.addAll(List.of("--add-reads", module + "=ALL-UNNAMED"));
    }
    StringWriter said = new StringWriter();
    JavaCompiler.CompilationTask task =
        ToolProvider.getSystemJavaCompiler().getTask(said, null, null, options, null, null);
    task.setProcessors(List.of(new CmjoinProcessor()));
    boolean compiled = task.call();
    assertWithMessage("%s", said).that(compiled).isTrue();
    for (String module : MODULES) {
      assertThat(Files.readString(out.resolve(module + "/test/RepoImpl.java")))
          .contains(module + "()");
      assertThat(Files.readString(out.resolve(module + "/META-INF/cmjoin/test.Repo.json")))
          .contains(module);
    }
  }
}
