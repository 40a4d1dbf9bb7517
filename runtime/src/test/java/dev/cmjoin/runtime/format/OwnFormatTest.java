package dev.cmjoin.runtime.format;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tables;
import dev.cmjoin.runtime.value.ValueType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Readers as a user would write them. */
class OwnFormatTest {
  private final Tables table =
      Tables.strings("name").column("size", ValueType.INT).with(Options::strict);

  /** Cells that are parted by blanks. */
  private static final class Words implements TableFormat {
    @Override
    public List<String> extensions() {
      return List.of("txt");
    }

    @Override
    public void read(DataFile file, TableSink sink) throws IOException {
      Sheet rows =
          handler -> {
            try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(file.open(), UTF_8))) {
              long number = 0;
              for (String line; (line = lines.readLine()) != null; ) {
                if (!handler.row(++number, List.of(line.split(" +")))) {
                  return;
                }
              }
            }
          };
      sink.sheets(List.of(rows));
    }
  }

  /** A group of three rows, whose every column is written so. */
  private record Columns(Consumer<ColumnWriter> values) implements TableFormat, RowGroup {
    @Override
    public List<String> extensions() {
      return List.of();
    }

    @Override
    public void read(DataFile file, TableSink sink) throws IOException {
      sink.columns(
          List.of(new FileColumn("size", Long.class), new FileColumn("name", String.class)),
          List.of(this));
    }

    @Override
    public long size() {
      return 3;
    }

    @Override
    public void read(int column, ColumnWriter into) {
      values.accept(into);
    }
  }

  private static Table<List<?>> columns(Consumer<ColumnWriter> values) {
    return Table.of(new Columns(values), Input.text(""));
  }

  @Test
  void rowsGetTheHeaderTheTotalAndTheErrorsOfCsv() {
    assertThat(
            table.show(Table.of(new Words(), Input.text("Stock\nsize name\n1 a\n\n5 b\n6 Total"))))
        .isEqualTo("[[a, 1], [b, 5]]");
    table.refuses(
        Table.of(new Words(), Input.text("size name\n1 a\nmany b")),
        "the given text, row 3",
        "many");
    table.refuses(
        Table.of(new Words(), Input.text("size name\n1 a\nname size")), "row 3", "another order");
    table.refuses(Table.of(new Words(), Input.text("")), "no header");
  }

  @Test
  void aValueIsConvertedToEachDeclaredTypeAndRepeatedByItsHandle() {
    assertThat(
            table.show(
                columns(
                    into -> {
                      int handle = into.addDecimal(70, 1);
                      into.add(null);
                      into.repeat(handle);
                    })))
        .isEqualTo("[[7.0, 7], [null, null], [7.0, 7]]");
  }

  @Test
  void aStretchOfNumbersIsCheckedAsEachOfThemWouldBe() {
    long[] numbers = {Integer.MIN_VALUE - 1L, Integer.MIN_VALUE, -7, Integer.MAX_VALUE, 1L << 31};
    assertThat(table.show(columns(into -> into.addAll(numbers, 0, 1, 4))))
        .isEqualTo("[[-2147483648, -2147483648], [-7, -7], [2147483647, 2147483647]]");
    table.refuses(columns(into -> into.addAll(numbers, 0, 0, 3)), "row 1", "too large for an int");
    table.refuses(columns(into -> into.addAll(numbers, 0, 2, 5)), "row 3", "too large for an int");
  }

  @Test
  void stretchesOfDecimalsMayHaveAnyScales() {
    Tables prices = Tables.strings().column("size", ValueType.DECIMAL);
    long[] unscaled = {1_000_001};
    for (int first : new int[] {-2, 0, 3, 19}) {
      assertThat(
              prices.show(
                  columns(
                      into -> {
                        into.addAll(unscaled, first, 0, 1);
                        into.addAll(unscaled, 1, 0, 1);
                        into.addAll(unscaled, 1, 0, 1);
                      })))
          .isEqualTo("[[" + BigDecimal.valueOf(1_000_001, first) + "], [100000.1], [100000.1]]");
    }
  }

  @Test
  void aReaderThatFailsOrLosesRowsIsAnError() {
    table.refuses(
        columns(into -> into.addLong(1)), "the given text", "1 values for a group of 3 rows");
    table.refuses(
        columns(into -> into.addText(new byte[0], 0, 1)), "the given text", "may be damaged");
    table.refuses(
        columns(into -> into.add(new BadValue("?", "is smudged"))), "row 1", "\"?\" is smudged");
  }
}
