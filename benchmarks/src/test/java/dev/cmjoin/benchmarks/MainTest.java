package dev.cmjoin.benchmarks;

import static com.google.common.truth.Truth.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  private int run(String... arguments) throws Exception {
    String[] folders = {"--out", folder.toString(), "--data", folder.toString()};
    return Main.run(
        new PrintStream(printed, true, StandardCharsets.UTF_8),
        Stream.of(arguments, folders).flatMap(Stream::of).toArray(String[]::new));
  }

  @Test
  void allEnginesAgreeOnEveryQuery() throws Exception {
    int status = run("--smoke");

    assertThat(printed.toString(StandardCharsets.UTF_8)).contains("All answers agree.");
    assertThat(status).isEqualTo(0);
  }

  @Test
  void figuresOfASmallerSizeAreNotPublished() throws Exception {
    assertThat(run("--quick", "--docs")).isEqualTo(2);
  }

  @Test
  void aFilterThatSelectsNothingIsRefused() throws Exception {
    assertThat(run("--smoke", "--query", "Q25")).isEqualTo(2);
  }
}
