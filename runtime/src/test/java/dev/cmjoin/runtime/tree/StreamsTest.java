package dev.cmjoin.runtime.tree;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.value.ValueType;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stream is scanned, and is opened once even if the library then has to read it. */
class StreamsTest {
  private static final String LINE = "{\"a\": 1, \"padding\": \"" + "x".repeat(1000) + "\"}\n";

  private int opened;
  private int closed;
  private long progress;

  /** The longer one does not fit the copy in memory. */
  @ParameterizedTest
  @ValueSource(ints = {100, 6000})
  void theLibraryTakesOverFromTheStart(int lines) {
    String json = LINE.repeat(lines) + "// a comment\n" + LINE.repeat(lines);
    Options options = new Options().progress((source, bytes, total) -> progress = bytes);
    assertThat(new Load(once(json, null), options).values("/a", ValueType.INT)).hasSize(2 * lines);
    assertThat(List.of(opened, closed)).containsExactly(1, 1);
    assertThat(progress).isEqualTo(json.length());
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 6000})
  void aFaultHasItsLine(int lines) {
    assertThat(Load.failure(once(LINE.repeat(lines) + "{]\n" + LINE.repeat(99), null), "/a"))
        .contains("line " + (lines + 1) + ": not valid JSON");
    assertThat(List.of(opened, closed)).containsExactly(1, 1);
  }

  @Test
  void aStreamThatBreaksOnceIsNotTakenForAShorterOne() {
    assertThat(Load.failure(once(LINE.repeat(100), new IOException("reset")), "/a"))
        .contains("reset");
    assertThat(List.of(opened, closed)).containsExactly(1, 1);
  }

  private Tree once(String text, IOException atEnd) {
    return Tree.json(Input.stream("the stream", () -> open(text, atEnd)));
  }

  private InputStream open(String text, IOException atEnd) {
    opened++;
    return new FilterInputStream(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))) {
      private boolean broken;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if (count < 0 && atEnd != null && !broken) {
          broken = true;
          throw atEnd;
        }
        return count;
      }

      @Override
      public void close() {
        closed++;
      }
    };
  }
}
