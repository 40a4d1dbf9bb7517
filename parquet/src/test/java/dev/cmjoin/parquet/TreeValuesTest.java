package dev.cmjoin.parquet;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.TreeOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.parquet.example.data.simple.NanoTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tree takes typed values as a table does, and not through their text. */
class TreeValuesTest {
  @TempDir Path folder;

  @CmcqRepository
  @SuppressWarnings("cmjoin:bound")
  interface Typed {
    record Row(LocalDate day, Instant at, BigDecimal amount) {}

    Tree rows();

    @Cmcq("Row(day, at, amount) :- $rows[day, at, amount]")
    Row only();
  }

  @CmcqRepository
  interface Stamps {
    Tree rows();

    @Cmcq("Q(at) :- $rows/at")
    Instant instant();

    @Cmcq("Q(at) :- $rows/at")
    LocalDateTime local();
  }

  @CmcqRepository
  interface Names {
    Tree rows();

    @Cmcq("Q(name) :- $rows/name order by name")
    List<String> all();
  }

  @CmcqRepository
  interface Last {
    Tree rows();

    @Cmcq("Q(day) :- $rows/days[last()] = day")
    LocalDate day();

    @Cmcq("Q(name) :- $rows/names[last()] = name")
    String name();
  }

  private Path write(String query) {
    return Writers.duck(folder.resolve("a.parquet"), query);
  }

  @Test
  void optionsForTextAndLimitsOfItsSpellingsDoNotApply() {
    Path file =
        write(
            "select date '12345-01-02' as day, to_timestamp(-99999999999) as at, 1.234 as amount");
    TreeOptions options =
        TreeOptions.defaults().withLocale(Locale.GERMANY).withDatePattern("uuuu-dd-MM");
    assertThat(TreeValuesTest_TypedImpl.builder().rows(Parquet.tree(options, file)).build().only())
        .isEqualTo(
            new Typed.Row(
                LocalDate.of(12345, 1, 2),
                Instant.ofEpochSecond(-99_999_999_999L),
                new BigDecimal("1.234")));
  }

  @Test
  void aPatternDoesNotSwapTheDayAndMonthOfADate() {
    Path file = write("select date '2024-01-02' as day, to_timestamp(0) as at, 1 as amount");
    Tree rows = Parquet.tree(TreeOptions.defaults().withDatePattern("uuuu-dd-MM"), file);
    assertThat(TreeValuesTest_TypedImpl.builder().rows(rows).build().only().day())
        .isEqualTo(LocalDate.of(2024, 1, 2));
  }

  @Test
  void oneInt96IsBothKindsOfTimestamp() throws IOException {
    Path file =
        Writers.java(
            folder.resolve("a.parquet"),
            "required int96 at;",
            options -> options,
            1,
            (row, i) -> row.append("at", new NanoTime(2_440_588, 5)));
    Stamps stamps = TreeValuesTest_StampsImpl.builder().rows(Parquet.tree(file)).build();
    assertThat(stamps.instant()).isEqualTo(Instant.ofEpochSecond(0, 5));
    assertThat(stamps.local()).isEqualTo(LocalDateTime.of(1970, 1, 1, 0, 0, 0, 5));
  }

  @Test
  void bytesThatAreNoTextCanBeLeftOut() {
    Path file = write("select unnest(['a', '\\xFF', 'b']::blob[]) as name");
    Writers.refuses(
        () -> TreeValuesTest_NamesImpl.builder().rows(Parquet.tree(file)).build(),
        "a.parquet, line 2",
        "0xff",
        "lenient()");
    List<SkippedValues> skipped = new ArrayList<>();
    assertThat(
            TreeValuesTest_NamesImpl.builder()
                .rows(Parquet.tree(file))
                .lenient(skipped::add)
                .build()
                .all())
        .containsExactly("a", "b");
    assertThat(skipped.stream().map(SkippedValues::count)).containsExactly(1L);
    Tree marked = Parquet.tree(TreeOptions.defaults().withNullMarkers("0xff", "b"), file);
    assertThat(TreeValuesTest_NamesImpl.builder().rows(marked).build().all()).containsExactly("a");
  }

  @Test
  void onlyTheLastItemHasToConvert() {
    Path file =
        write(
            "select [date '2024-01-01', date '12345-01-02'] as days, ['\\xFF', 'b']::blob[] as names");
    Last last = TreeValuesTest_LastImpl.builder().rows(Parquet.tree(file)).build();
    assertThat(last.day()).isEqualTo(LocalDate.of(12345, 1, 2));
    assertThat(last.name()).isEqualTo("b");
  }
}
