package dev.cmjoin.excel;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runtime's compressions that need Commons Compress, which this module brings. */
class CompressionsTest {
  @TempDir Path folder;

  private static byte[] pack(String codec, String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(codec, packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  @Test
  void zstdMayStartWithAFrameToSkip() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.csv.zst"), HexFormat.of().parseHex("502a4d180400000001020304"));
    Files.write(file, pack("zstd", "code,soldOn,amount\na,,1\n"), StandardOpenOption.APPEND);
    assertThat(Sales.of(Table.csv(file))).containsExactly("a null 1");
  }

  @Test
  void whatIsNoTextIsNamedWhetherOrNotItIsCompressed() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      byte[] csv = "code,soldOn,amount\na,,1\n".getBytes(UTF_8);
      TarArchiveEntry entry = new TarArchiveEntry("a.csv");
      entry.setSize(csv.length);
      tar.putArchiveEntry(entry);
      tar.write(csv);
      tar.closeArchiveEntry();
    }
    Path file = folder.resolve("export");
    Sales.refuses(Table.csv(Files.write(file, bytes.toByteArray())), "export", "tar", "Unpack it");
    Sales.refuses(Table.csv(Files.write(file, pack("gz", bytes.toString(UTF_8)))), "a tar archive");
    Sales.refuses(Table.csv(Files.write(file, pack("xz", "PAR1\025"))), "Parquet.table");
  }

  @ParameterizedTest
  @CsvSource({"zstd,zst", "bzip2,bz2", "xz,xz"})
  void allStreamsOfAFileAreReadWithinTheLimit(String codec, String ending) throws IOException {
    Path file =
        Files.write(folder.resolve("a.csv." + ending), pack(codec, "code,soldOn,amount\na,,1\n"));
    Files.write(file, pack(codec, "b,,2\n"), StandardOpenOption.APPEND);
    assertThat(Sales.of(Table.csv(folder))).containsExactly("a null 1", "b null 2");

    byte[] sound = Files.readAllBytes(file);
    for (int missing = 1; missing < 12; missing++) {
      Sales.refuses(
          Table.csv(Files.write(file, Arrays.copyOf(sound, sound.length - missing))),
          "a.csv." + ending,
          "cut short");
    }

    Files.write(file, pack(codec, "code,soldOn,amount" + "\n".repeat(1_000_000)));
    assertThat(
            assertThrows(
                CmjoinException.class,
                () ->
                    SalesImpl.builder()
                        .sales(Table.csv(file))
                        .limits(Limits.defaults().withEntityExpansion(1000))
                        .build()))
        .hasMessageThat()
        .contains("withEntityExpansion");

    Files.writeString(folder.resolve("a.csv"), "code,soldOn,amount");
    Sales.refuses(Table.csv(folder), "is there unpacked too");
  }
}
