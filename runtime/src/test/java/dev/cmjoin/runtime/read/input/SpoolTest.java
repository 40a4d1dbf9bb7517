package dev.cmjoin.runtime.read.input;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpoolTest {
  @Test
  void aStreamThatOutgrowsItsCopyIsReadWholeByTheLastReading() throws IOException {
    byte[] bytes = new byte[6 << 20];
    new Random(1).nextBytes(bytes);
    InputStream once = new ByteArrayInputStream(bytes);
    try (Spool spool = new Spool(() -> once, 100_000)) {
      assertThrows(IOException.class, () -> spool.open().readAllBytes());
      assertThrows(IOException.class, () -> spool.open().readAllBytes());
      spool.stopKeeping();
      assertThat(Arrays.mismatch(spool.open().readAllBytes(), bytes)).isEqualTo(-1);
    }
  }
}
