package dev.cmjoin.runtime.read.input;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
  private final Tables table = Tables.strings("name");
  @TempDir Path folder;

  private static Input bytes(byte[]... pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(pieces).forEach(all::writeBytes);
    return Input.stream("bytes", () -> new ByteArrayInputStream(all.toByteArray()));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  private void write(String name, String value) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    String csv = "name\n" + value;
    Files.write(folder.resolve(name), name.endsWith(".gz") ? gzip(csv) : csv.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void findsTheCharsetHoweverLateItShows(String charset, boolean mark) {
    String csv = (mark ? "\uFEFF" : "") + "name\n" + "plain\n".repeat(20_000) + "Köln €";
    List<List<Object>> rows = table.load(Table.csv(bytes(csv.getBytes(Charset.forName(charset)))));
    assertThat(rows).hasSize(20_001);
    assertThat(rows.get(20_000)).containsExactly("Köln €");
  }

  @Test
  void aGivenCharsetIsUsedAndNoByteIsReplaced() {
    Charset cyrillic = Charset.forName("windows-1251");
    Input input = bytes("name\nx\nМинск".getBytes(cyrillic));
    assertThat(table.show(Table.csv(CsvOptions.defaults().withCharset(cyrillic), input)))
        .isEqualTo("[[x], [Минск]]");
    table.refuses(
        Table.csv(CsvOptions.defaults().withCharset(UTF_8), input), "line 3", "0xCC", "UTF-8");
    table.refuses(
        Table.csv(bytes("name\nä\nö\nü\n".getBytes(UTF_8), new byte[] {(byte) 0xE4, '\n'})),
        "line 5",
        "0xE4");
  }

  @Test
  void readsEveryMemberOfAGzipAndRefusesOneCutShort() throws IOException {
    assertThat(table.show(Table.csv(bytes(gzip("name\na\n"), gzip("b\n")))))
        .isEqualTo("[[a], [b]]");
    byte[] whole = gzip("name\n" + "a\n".repeat(1000));
    for (int length = 2; length < whole.length; length++) {
      table.refuses(Table.csv(bytes(Arrays.copyOf(whole, length))), "cut short", "again");
    }
  }

  @Test
  void directoriesAndGlobsListTheirFilesByName() throws IOException {
    write("b.CSV", "b");
    write("a.csv.gz", "a");
    write("deep/c.csv", "c");
    write("notes.txt", "notes");
    write(".hidden.csv", "hidden");
    write("_temporary/d.csv", "unfinished");
    assertThat(table.show(Table.csv(folder))).isEqualTo("[[a], [b], [c]]");
    assertThat(table.show(Table.csv(Input.glob(folder, "**/*.{csv,txt}"))))
        .isEqualTo("[[c], [notes]]");
    table.refuses(Table.csv(Input.glob(folder, "*.tsv")), "no file", "*.tsv");
    table.refuses(Table.csv(folder.resolve("absent.csv")), "no file", "absent.csv");
  }

  @Test
  void aWorkbookIsRefusedAsWhatItIs() throws IOException {
    Path workbook = folder.resolve("book.csv");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(workbook))) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
    }
    table.refuses(Table.csv(workbook), "zip archive");
    assertThat(table.show("PK,name\n1,a")).isEqualTo("[[a]]");
  }

  @Test
  void readsResources() {
    assertThat(table.show(Table.csv(Input.resource(InputTest.class, "names.csv"))))
        .isEqualTo("[[Ada]]");
    table.refuses(
        Table.csv(Input.resource(InputTest.class, "absent.csv")), "absent.csv", "no such resource");
  }

  @Test
  void aStreamIsClosedAndNeverReadAsEmptyTheSecondTime() {
    AtomicBoolean closed = new AtomicBoolean();
    Table<List<?>> once =
        Table.csv(
            Input.stream(
                "upload",
                new ByteArrayInputStream("name\na".getBytes(UTF_8)) {
                  @Override
                  public void close() {
                    closed.set(true);
                  }
                }));
    assertThat(table.show(once)).isEqualTo("[[a]]");
    assertThat(closed.get()).isTrue();
    table.refuses(once, "upload", "read before");
  }

  @Test
  void progressRisesToTheTotal() throws IOException {
    write("big.csv", "some value\n".repeat(400_000));
    long size = Files.size(folder.resolve("big.csv"));
    List<Long> heard = new ArrayList<>();
    table
        .with(
            options ->
                options
                    .parallelism(2)
                    .progress(
                        (source, bytes, total) -> {
                          assertThat(source).isEqualTo("things");
                          assertThat(total).isEqualTo(size);
                          heard.add(bytes);
                        }))
        .load(Table.csv(folder));
    assertThat(heard).isInOrder();
    assertThat(heard).containsAtLeast(0L, size);
    assertThat(heard.size()).isAtLeast(5);
  }

  @Test
  void anInterruptEndsTheLoad() {
    Thread.currentThread().interrupt();
    try {
      table.refuses("name\na", "interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
