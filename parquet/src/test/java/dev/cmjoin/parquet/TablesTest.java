package dev.cmjoin.parquet;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.parquet.Items.Item;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.load.TableColumns;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
  @TempDir Path folder;

  @CmcqRepository
  interface Typed {
    record Values(
        BigDecimal huge,
        long unsigned,
        BigDecimal wide,
        double single,
        LocalDate day,
        LocalDateTime local,
        Instant instant,
        String time,
        UUID uuid,
        String bytes,
        String empty) {}

    Table<Values> values();

    @Cmcq("Values(a, b, c, d, e, f, g, h, i, j, k) :- values(a, b, c, d, e, f, g, h, i, j, k)")
    Values only();
  }

  @CmcqRepository
  interface Times {
    record Time(LocalDateTime local, Instant instant) {}

    Table<Time> times();

    @Cmcq("Time(a, b) :- times(a, b)")
    Time only();
  }

  @CmcqRepository
  interface Counts {
    record Count(int n, String unused) {}

    Table<Count> counts();

    @Cmcq("Q(sum(n)) :- counts[n]")
    long total();
  }

  private Path write(String name, String query, String... options) {
    return Writers.duck(folder.resolve(name), query, options);
  }

  @Test
  void valuesAreExact() {
    Path file =
        write(
            "a.parquet",
            """
        select 18446744073709551615::ubigint as huge, 4294967295::uinteger as unsigned,
          -12345678901234567890123.4567891::decimal(38, 7) as wide, 0.1::float as single, date '1492-10-12' as day,
          '1969-12-31 23:59:59.123456789'::timestamp_ns as local, timestamptz '2024-06-01 12:00:00.5+02' as instant,
          time '09:30:15' as time, 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'::uuid as uuid, encode('ü😀') as bytes, '' as empty""");
    assertThat(TablesTest_TypedImpl.builder().values(Parquet.table(file)).build().only())
        .isEqualTo(
            new Typed.Values(
                new BigDecimal("18446744073709551615"),
                4294967295L,
                new BigDecimal("-12345678901234567890123.4567891"),
                0.1,
                LocalDate.of(1492, 10, 12),
                LocalDateTime.parse("1969-12-31T23:59:59.123456789"),
                Instant.parse("2024-06-01T10:00:00.5Z"),
                "09:30:15",
                UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"),
                "ü😀",
                ""));
  }

  @Test
  void int96IsEitherKindOfTimestamp() throws IOException {
    Binary noon = new NanoTime(2_440_589, 43_200_000_000_001L).toBinary();
    Path file =
        Writers.java(
            folder.resolve("a.parquet"),
            "required int96 local; required int96 instant;",
            options -> options,
            1,
            (row, i) -> row.append("local", noon).append("instant", noon));
    assertThat(TablesTest_TimesImpl.builder().times(Parquet.table(file)).build().only())
        .isEqualTo(
            new Times.Time(
                LocalDateTime.parse("1970-01-02T12:00:00.000000001"),
                Instant.parse("1970-01-02T12:00:00.000000001Z")));
  }

  @Test
  void aLocalTimeNeedsAZoneToBeAnInstant() {
    Path file =
        write("a.parquet", "select timestamp '2024-01-01 12:00' as local, local as instant");
    Writers.refuses(
        () -> TablesTest_TimesImpl.builder().times(Parquet.table(file)).build(),
        "a.parquet, row 1",
        "withZone");
    assertThat(
            TablesTest_TimesImpl.builder()
                .times(
                    Parquet.table(TableOptions.defaults().withZone(ZoneId.of("Europe/Oslo")), file))
                .build()
                .only()
                .instant())
        .isEqualTo(Instant.parse("2024-01-01T11:00:00Z"));
  }

  @Test
  void aDateBecomesATimeWithoutPassingThroughAPattern() {
    Path file = write("a.parquet", "select date '2024-01-02' as local, local as instant");
    TableOptions options =
        TableOptions.defaults().withDatePattern("uuuu-dd-MM").withZone(ZoneId.of("Europe/Oslo"));
    assertThat(TablesTest_TimesImpl.builder().times(Parquet.table(options, file)).build().only())
        .isEqualTo(
            new Times.Time(
                LocalDateTime.parse("2024-01-02T00:00"), Instant.parse("2024-01-01T23:00:00Z")));
  }

  private Path times(long... micros) throws IOException {
    return Writers.java(
        folder.resolve(micros.length + ".parquet"),
        "required int64 id; required int64 name (TIME(MICROS,false)); optional int32 price; optional double weight; optional boolean sold;",
        options -> options,
        micros.length,
        (row, i) -> row.append("id", (long) i).append("name", micros[i]));
  }

  @Test
  void aTimeOutsideTheDayDoesNotWrapAround() throws IOException {
    long hour = 3_600_000_000L;
    assertThat(Items.of(Parquet.table(times(0, 2 * hour, 24 * hour))).stream().map(Item::name))
        .containsExactly("00:00", "02:00", "24:00");
    Path late = times(0, 26 * hour);
    Writers.refuses(() -> Items.of(Parquet.table(late)), "row 2", "PT26H", "no time of day");
    Path early = times(-hour);
    Writers.refuses(() -> Items.of(Parquet.table(early)), "row 1", "PT-1H");
  }

  @Test
  void aNullMarkerFitsANumberWhateverItsScale() {
    Path file =
        write(
            "a.parquet",
            "select 1 as id, '-999.0' as name, -999.000 as price, -999::double as weight, true as sold");
    assertThat(Items.of(Parquet.table(TableOptions.defaults().withNullMarkers("-999"), file)))
        .containsExactly(new Item(1, "-999.0", null, null, true));
  }

  @Test
  void filesMayDifferInOrderAndInOptionalColumns() {
    write("a.parquet", "select 1 as id, 'a' as name, 2 as price");
    write("b.parquet", "select true as sold, '1.5' as weight, 2::bigint as \"ID\"");
    assertThat(Items.of(Parquet.table(folder)))
        .containsExactly(
            new Item(1, "a", new BigDecimal(2), null, null), new Item(2, null, null, 1.5, true));
    Writers.refuses(
        () -> Items.of(Parquet.table(folder.resolve("a.parquet"), folder.resolve("a.parquet"))),
        "no column \"weight\", \"sold\"");
    write("c.parquet", "select 'c' as name");
    Writers.refuses(() -> Items.of(Parquet.table(folder)), "c.parquet", "\"id\"", "primitive");
  }

  @Test
  void foldersAreColumns() throws IOException {
    write(
        "lake",
        "select * from (values (1, 'a/b+c ü=', 1.5, 2, true), (2, null, 2.5, 3, false)) t(id, name, price, weight, sold)",
        "partition_by (name, price)");
    Files.writeString(folder.resolve("lake/_SUCCESS"), "");
    assertThat(Items.of(Parquet.table(folder.resolve("lake"))))
        .containsExactly(
            new Item(1, "a/b+c ü=", new BigDecimal("1.5"), 2.0, true),
            new Item(2, null, new BigDecimal("2.5"), 3.0, false));
    Files.createDirectory(folder.resolve("lake/_delta_log"));
    Writers.refuses(() -> Items.of(Parquet.table(folder.resolve("lake"))), "Delta", "Export");
  }

  @Test
  void columnsAreListedWithTypesThatHoldThem() {
    write("year=2024/a.parquet", "select 1 as n, [1] as list, {'a': 1} as struct, 1.5 as price");
    write("year=2025/a.parquet", "select 1::bigint as n, current_date as day");
    assertThat(
            TableColumns.of("t", Parquet.table(folder), Limits.defaults()).stream()
                .map(column -> column.name() + " " + column.type().getSimpleName()))
        .containsExactly(
            "n Long", "list List", "struct Map", "price BigDecimal", "year Long", "day LocalDate")
        .inOrder();
  }

  private long total(Path file) {
    return TablesTest_CountsImpl.builder().counts(Parquet.table(file)).build().total();
  }

  @Test
  void aValueThatDoesNotFitIsNamedWithItsRow() {
    Path file =
        write(
            "a.parquet",
            "select case when i = 2200000 then 3000000000 else i end as n, '' as unused from range(2300000) t(i)");
    Writers.refuses(
        () -> total(file),
        "counts: ",
        "a.parquet, row 2200001",
        "3000000000",
        "declare it as long");
    Writers.refuses(
        () -> total(write("b.parquet", "select 1.5 as n, '' as unused")),
        "b.parquet, row 1",
        "BigDecimal");
    Writers.refuses(
        () -> total(write("c.parquet", "select [1] as n, '' as unused")),
        "c.parquet",
        "Parquet.tree");
    Writers.refuses(
        () -> total(write("d.parquet", "select null::int as n, '' as unused")),
        "d.parquet, row 1",
        "Integer");
    Writers.refuses(
        () -> total(write("e.parquet", "select '\\xFF\\x00'::blob as n, '' as unused")),
        "e.parquet, row 1",
        "0xff00",
        "UTF-8");
    Writers.refuses(
        () ->
            TablesTest_CountsImpl.builder()
                .counts(Parquet.table(file))
                .limits(Limits.defaults().withRows(99))
                .build(),
        "limit rows of 99");
  }

  @Test
  void aColumnThatNoQueryUsesIsNotLookedAt() {
    assertThat(total(write("a.parquet", "select 7 as n, [1] as unused"))).isEqualTo(7);
  }

  @Test
  void eachRowOfABadDictionaryEntryIsCounted() {
    Path file =
        write(
            "a.parquet",
            "select i as id, '' as name, ['1,234', 'none', '2,5'][i % 3 + 1] as price, 1 as weight, true as sold from range(3000) t(i)");
    List<SkippedValues> skipped = new ArrayList<>();
    List<Item> items =
        ItemsImpl.builder()
            .items(Parquet.table(TableOptions.defaults().withLocale(Locale.US), file))
            .lenient(skipped::add)
            .build()
            .all();
    assertThat(items.subList(2997, 3000).stream().map(item -> String.valueOf(item.price())))
        .containsExactly("1234", "null", "null")
        .inOrder();
    assertThat(skipped.stream().map(SkippedValues::count)).containsExactly(2000L);
  }

  @Test
  void aBrokenKeyNamesBothFiles() {
    write("a.parquet", EncodingsTest.QUERY.formatted(5, 9, 3));
    write("b.parquet", EncodingsTest.QUERY.formatted(5, 9, 3) + " where i > 1");
    Writers.refuses(() -> Items.of(Parquet.table(folder)), "a.parquet, row 3", "b.parquet, row 1");
  }

  @Test
  void longColumnsOfNewValuesKeepTheirRareOnes() {
    int rows = 150_000;
    Path file =
        write(
            "a.parquet",
            """
        select 3 * i as id,
            case when i %% 7001 = 0 then 'ü' || i when i %% 9001 = 0 then null else 'n' || i %% 100000 end as name,
            case when i %% 8009 > 0 then (i * 7.01)::decimal(15, 2) end as price, null::double as weight, null::boolean as sold
        from range(%d) numbers(i)"""
                .formatted(rows),
            "row_group_size 40000");
    List<Item> items = Items.of(Parquet.table(file));
    assertThat(items).hasSize(rows);
    for (int i = 0; i < rows; i++) {
      assertThat(items.get(i))
          .isEqualTo(
              new Item(
                  3L * i,
                  i % 7001 == 0 ? "ü" + i : i % 9001 == 0 ? null : "n" + i % 100_000,
                  i % 8009 > 0 ? BigDecimal.valueOf(701L * i, 2) : null,
                  null,
                  null));
    }
  }
}
