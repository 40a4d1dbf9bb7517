package dev.cmjoin.parquet;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.parquet.Items.Item;
import dev.cmjoin.runtime.Input;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same rows come back, however they were written. */
class EncodingsTest {
  private static final int ROWS = 7000;

  static final String QUERY =
      """
      select i * 1000003 as id, case when i %% 7 > 0 then 'nämé ' || i %% %1$d end as name,
        case when i %% 5 > 0 then ((i %% %1$d - 20) * 0.25)::decimal(%2$d, 2) end as price,
        case when i // 2000 <> 1 then i %% %1$d / 8 end as weight, case when i %% 11 > 0 then i %% 3 = 0 end as sold
      from range(%3$d) t(i)""";

  @TempDir Path folder;

  private static Item item(int i, int distinct) {
    return new Item(
        i * 1000003L,
        i % 7 > 0 ? "nämé " + i % distinct : null,
        i % 5 > 0 ? BigDecimal.valueOf((i % distinct - 20) * 25L, 2) : null,
        i / 2000 != 1 ? i % distinct / 8.0 : null,
        i % 11 > 0 ? i % 3 == 0 : null);
  }

  private static void assertRows(Path file, int distinct) {
    assertThat(Items.of(Parquet.table(file)))
        .isEqualTo(IntStream.range(0, ROWS).mapToObj(i -> item(i, distinct)).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "uncompressed,v1,50,9",
    "snappy,v1,9999,18",
    "gzip,v2,1,30",
    "zstd,v2,9999,9",
    "lz4_raw,v2,9999,30"
  })
  void fromDuckDb(String codec, String version, int distinct, int digits) {
    assertRows(
        Writers.duck(
            folder.resolve("a.parquet"),
            QUERY.formatted(distinct, digits, ROWS),
            "compression " + codec,
            "parquet_version " + version,
            "row_group_size 2048"),
        distinct);
  }

  @ParameterizedTest
  @CsvSource({
    "UNCOMPRESSED,PARQUET_1_0,50,false",
    "SNAPPY,PARQUET_1_0,9999,true",
    "GZIP,PARQUET_2_0,50,false",
    "ZSTD,PARQUET_2_0,9999,false",
    "LZ4_RAW,PARQUET_2_0,900,true",
    "LZ4,PARQUET_1_0,9999,false"
  })
  void fromParquetJava(
      CompressionCodecName codec, WriterVersion version, int distinct, boolean split)
      throws IOException {
    Path file =
        Writers.java(
            folder.resolve("a.parquet"),
            "required int64 id; optional binary name (STRING); optional int32 price (DECIMAL(9,2)); optional double weight; optional boolean sold;",
            // The dictionary fills up, so that later pages of a column are written without it.
            options ->
                options
                    .withCompressionCodec(codec)
                    .withWriterVersion(version)
                    .withPageRowCountLimit(1500)
                    .withDictionaryPageSize(9000)
                    .withByteStreamSplitEncoding(split),
            ROWS,
            (row, i) -> {
              Item item = item(i, distinct);
              row.add("id", item.id());
              Optional.ofNullable(item.name()).ifPresent(name -> row.add("name", name));
              Optional.ofNullable(item.price())
                  .ifPresent(price -> row.add("price", price.unscaledValue().intValue()));
              Optional.ofNullable(item.weight()).ifPresent(weight -> row.add("weight", weight));
              Optional.ofNullable(item.sold()).ifPresent(sold -> row.add("sold", sold));
            });
    assertRows(file, distinct);
  }

  @Test
  void longTextsThatShareTheirStartsAreNotUnpackedAllAtOnce() throws IOException {
    String name = "x".repeat(10_000);
    Path file =
        Writers.java(
            folder.resolve("a.parquet"),
            "required int64 id; required binary name; optional int32 price; optional double weight; optional boolean sold;",
            options ->
                options.withWriterVersion(WriterVersion.PARQUET_2_0).withDictionaryEncoding(false),
            20_000,
            (row, i) -> row.append("id", (long) i).append("name", name));
    assertThat(
            Items.of(Parquet.table(file)).stream().filter(item -> item.name().equals(name)).count())
        .isEqualTo(20_000);
  }

  @Test
  void fromAStreamAnArchiveAndGzip() throws IOException {
    byte[] bytes =
        Files.readAllBytes(Writers.duck(folder.resolve("a.parquet"), QUERY.formatted(50, 9, ROWS)));
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("a.zip")));
        OutputStream gzip =
            new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.parquet.gz")))) {
      zip.putNextEntry(new ZipEntry("lake/a.parquet"));
      zip.write(bytes);
      gzip.write(bytes);
    }
    assertRows(folder.resolve("a.zip"), 50);
    assertRows(folder.resolve("a.parquet.gz"), 50);
    assertThat(Items.of(Parquet.table(Input.stream("upload", new ByteArrayInputStream(bytes)))))
        .hasSize(ROWS);
  }

  @Test
  void aFileMayHaveNoRows() {
    assertThat(
            Items.of(
                Parquet.table(
                    Writers.duck(folder.resolve("a.parquet"), QUERY.formatted(50, 9, 0)))))
        .isEmpty();
  }
}
