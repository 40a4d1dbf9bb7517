package dev.cmjoin.runtime.read.input;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTest {
  private final Tables table = Tables.strings("name").with(Options::strict);

  @TempDir Path folder;

  /** Takes names and contents in turn. */
  private Path zip(Charset names, Object... entries) throws IOException {
    Path file = folder.resolve("export.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file), names)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) entries[i]));
        zip.write(
            entries[i + 1] instanceof byte[] bytes
                ? bytes
                : entries[i + 1].toString().getBytes(UTF_8));
      }
    }
    return file;
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  @Test
  void anArchiveStandsForItsFittingFilesByName() throws IOException {
    Path file =
        zip(
            UTF_8,
            "data/",
            "",
            "data/b.CSV.gz",
            gzip("name\nb"),
            "./a.csv",
            "name\na",
            "README.txt",
            "no",
            "__MACOSX/data/._b.csv",
            "\0",
            ".git/c.csv",
            "name\nc");
    assertThat(table.show(Table.csv(file))).isEqualTo("[[a], [b]]");
    assertThat(table.show(Table.csv(folder.resolve("*.zip")))).isEqualTo("[[a], [b]]");
    assertThat(table.show(Table.csv(Input.stream("upload.zip", Files.newInputStream(file)))))
        .isEqualTo("[[a], [b]]");
  }

  @Test
  void anEntryThatTheApplicationHasUnpackedMayGoByItsArchivesName() {
    assertThat(
            table.show(
                Table.csv(
                    Input.stream(
                        "upload.zip", new ByteArrayInputStream("name\na".getBytes(UTF_8))))))
        .isEqualTo("[[a]]");
  }

  @Test
  void aFaultNamesTheEntryEvenInTheCharsetOfWindows() throws IOException {
    table.refuses(
        Table.csv(zip(Charset.forName("IBM437"), "März.csv", "name\na\nb,c")),
        "export.zip!/März.csv, line 3");
    table.refuses(
        Table.csv(zip(UTF_8, "a.txt", "name")), "export.zip", "no file that ends in .csv");
  }

  @Test
  void anArchiveInADirectoryIsNotPassedOverInSilence() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "name\na");
    Files.move(zip(UTF_8, "a.csv", "name\na"), folder.resolve("a.csv.zip"));
    table.refuses(Table.csv(folder), "a.csv.zip is passed over");
  }

  @Test
  void damageAndPasswordsAreErrors() throws IOException {
    Path file = zip(UTF_8, "a.csv", "name\na\nb\n");
    byte[] sound = Files.readAllBytes(file);
    int directory = new String(sound, ISO_8859_1).indexOf("PK\1\2");
    table.refuses(
        Table.csv(Files.write(file, Arrays.copyOf(sound, directory))), "export.zip", "cut short");
    // These are the places of the flags, the method, the checksum and the size.
    for (Map.Entry<Integer, String> fault :
        Map.of(8, "password", 10, "deflate", 16, "checksum", 24, "size").entrySet()) {
      byte[] bytes = sound.clone();
      bytes[directory + fault.getKey()] ^= 1;
      table.refuses(Table.csv(Files.write(file, bytes)), "export.zip", fault.getValue());
    }
  }

  @Test
  void expansionIsLimitedAlsoForGzipInside() throws IOException {
    String blank = "name\na" + "\n".repeat(9_000_000);
    assertThat(table.show(Table.csv(zip(UTF_8, "a.csv", blank)))).isEqualTo("[[a]]");
    table.with(options -> options.limits(Limits.defaults().withEntityExpansion(1000)));
    table.refuses(
        Table.csv(zip(UTF_8, "a.csv", blank)), "export.zip", "limit", "withEntityExpansion");
    table.refuses(Table.csv(zip(UTF_8, "a.csv.gz", gzip(blank))), "export.zip!/a.csv.gz", "limit");
  }

  @Test
  void withoutCommonsCompressTheErrorNamesIt() throws IOException {
    table.refuses(
        Table.csv(Files.write(folder.resolve("a"), HexFormat.of().parseHex("fd377a585a00"))),
        "compressed with xz",
        "commons-compress and org.tukaani:xz");
  }
}
