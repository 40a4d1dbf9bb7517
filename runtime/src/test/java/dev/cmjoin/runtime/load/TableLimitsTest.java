package dev.cmjoin.runtime.load;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableLimitsTest {
  /** Loads files without end in a small heap, and prints each refusal. */
  public static final class Endless {
    private Endless() {}

    public static void main(String[] arguments) {
      refuse("a\n", "x", Limits.defaults());
      refuse("a\n\"", "x\n", Limits.defaults());
      refuse("", "x", Limits.defaults());
      refuse("a\n", ",", Limits.defaults());
      refuse("a\n", "x".repeat(1_000_000) + ",", Limits.defaults());
      refuse("a\n", "x\n", Limits.defaults().withRows(1_000_000));
      refuse("", "x\n", Limits.defaults());
    }

    private static void refuse(String start, String repeated, Limits limits) {
      byte[] head = start.getBytes(StandardCharsets.UTF_8);
      byte[] body = repeated.getBytes(StandardCharsets.UTF_8);
      @SuppressWarnings("InputStreamSlowMultibyteRead")
      InputStream endless =
          new InputStream() {
            private int at = -head.length;

            @Override
            public int read() {
              at = at == body.length ? 0 : at;
              return at < 0 ? head[head.length + at++] : body[at++];
            }
          };
      String message =
          Tables.strings("a")
              .with(options -> options.limits(limits))
              .refuses(Table.csv(Input.stream("endless", endless)));
      System.out.println(message.replaceAll(".* limit (\\w+) .*", "$1"));
    }
  }

  @Test
  void eachLimitIsNamedBeforeASmallHeapIsFull() throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                Endless.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(jvm.inputReader().lines().toList())
        .containsExactly(
            "valueLength", "valueLength", "valueLength", "columns", "valueLength", "rows", "of")
        .inOrder();
    assertThat(jvm.waitFor()).isEqualTo(0);
  }

  @Test
  void whatJustMeetsTheLimitsIsRead() {
    Tables table =
        Tables.strings("a")
            .with(
                options ->
                    options.limits(
                        Limits.defaults().withValueLength(4).withColumns(2).withRows(2)));
    assertThat(table.show("a;b\n1234;1234\n\"1234\";\n")).isEqualTo("[[1234], [1234]]");
    table.refuses("a;b\n1;12345", "line 2", "limit valueLength of 4", "withValueLength");
    table.refuses("a;b\n1;;", "line 2", "limit columns of 2");
    table.refuses("a\n1\n2\n3", "line 4", "limit rows of 2");
    table.refuses(Table.of(List.of(List.of("12345"))), "row 1", "limit valueLength");
  }
}
