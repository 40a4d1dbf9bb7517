package dev.cmjoin.parquet;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.crypto.FileEncryptionProperties;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadFilesTest {
  private static final String FIELDS =
      "required int64 id; optional binary name; optional int32 price; optional double weight; optional boolean sold;";

  @TempDir Path folder;

  private void refuses(Path file, String... words) {
    Writers.refuses(() -> Items.of(Parquet.table(file)), "items: " + file);
    Writers.refuses(() -> Items.of(Parquet.table(file)), words);
    Writers.refuses(() -> TreesTest.Whole.of(file), words);
  }

  private Path sample(String... options) {
    return Writers.duck(
        folder.resolve("a.parquet"), EncodingsTest.QUERY.formatted(9, 9, 60), options);
  }

  @Test
  void aFileThatIsCutShortOrIsNoParquet() throws IOException {
    Path file = sample();
    byte[] bytes = Files.readAllBytes(file);
    for (int length : new int[] {4, 9, bytes.length / 2, bytes.length - 1}) {
      refuses(Files.write(file, Arrays.copyOf(bytes, length)), "cut short", "get it again");
    }
    refuses(Files.writeString(file, ""), "empty");
    refuses(Files.writeString(file, "id,name\n1,a\n"), "no Parquet file");
    Writers.refuses(() -> Items.of(Table.csv(sample())), "Parquet.table");
  }

  @Test
  void anUnsupportedCodec() {
    refuses(sample("compression brotli"), "BROTLI", "Write the file with Snappy");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEncryptedFile(boolean plainFooter) throws IOException {
    FileEncryptionProperties.Builder encryption =
        FileEncryptionProperties.builder("sixteen byte key".getBytes(UTF_8));
    refuses(
        Writers.java(
            folder.resolve("a.parquet"),
            FIELDS,
            options ->
                options.withEncryption(
                    (plainFooter ? encryption.withPlaintextFooter() : encryption).build()),
            1,
            (row, i) -> row.add("id", 1L)),
        "is encrypted",
        "without encryption");
  }

  @Test
  void aPageThatExpandsPastTheLimit() {
    Path file =
        Writers.duck(
            folder.resolve("a.parquet"),
            "select 1 as id, repeat('x', 3000000) as name, 1 as price, 1 as weight, true as sold",
            "compression zstd");
    assertThat(Items.of(Parquet.table(file))).hasSize(1);
    Writers.refuses(
        () ->
            ItemsImpl.builder()
                .items(Parquet.table(file))
                .limits(Limits.defaults().withEntityExpansion(1000))
                .build(),
        "a.parquet",
        "limit",
        "withEntityExpansion");
    Writers.refuses(
        () ->
            ItemsImpl.builder()
                .items(Parquet.table(file))
                .limits(Limits.defaults().withValueLength(1000))
                .build(),
        "a.parquet, row 1",
        "withValueLength");
  }

  /** Most bytes of a file have no checksum, so other values may come out. The heap is small. */
  @ParameterizedTest
  @CsvSource({"PARQUET_1_0,SNAPPY", "PARQUET_2_0,UNCOMPRESSED"})
  void damageAnywhereEndsInAnAnswerOrAnErrorThatNamesTheFile(
      WriterVersion version, CompressionCodecName codec) throws IOException {
    Path file =
        Writers.java(
            folder.resolve("a.parquet"),
            FIELDS + "repeated group more { repeated int32 n; }",
            options ->
                options
                    .withWriterVersion(version)
                    .withCompressionCodec(codec)
                    .withPageWriteChecksumEnabled(false),
            30,
            (row, i) ->
                row.append("id", i * 77L)
                    .append("name", "name " + i)
                    .append("price", i % 2)
                    .append("sold", i > 9)
                    .addGroup("more")
                    .append("n", i)
                    .append("n", 1));
    byte[] sound = Files.readAllBytes(file);
    int refused = 0;
    // These spell the largest numbers, and the longest lists, that Thrift and the pages have.
    for (String damage : List.of("feffffff07", "fcffffffff07", "ffffff7f")) {
      byte[] patch = HexFormat.of().parseHex(damage);
      for (int at = 0; at + patch.length <= sound.length; at++) {
        byte[] bytes = sound.clone();
        System.arraycopy(patch, 0, bytes, at, patch.length);
        Files.write(file, bytes);
        for (Runnable load :
            List.<Runnable>of(
                () -> ItemsImpl.builder().items(Parquet.table(file)).parallelism(1).build(),
                () ->
                    TreesTest_WholeImpl.builder()
                        .rows(Parquet.tree(file))
                        .parallelism(1)
                        .build())) {
          try {
            load.run();
          } catch (CmjoinException e) {
            assertThat(e).hasMessageThat().contains("a.parquet");
            refused++;
          }
        }
      }
    }
    assertThat(refused).isGreaterThan(sound.length);
  }
}
