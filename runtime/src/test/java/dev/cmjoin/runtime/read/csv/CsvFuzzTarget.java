package dev.cmjoin.runtime.read.csv;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.Tables;
import dev.cmjoin.runtime.value.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * For Jazzer, and for seeded tests: any bytes give rows or a refusal, and the same ones however the
 * file is cut into chunks. The first byte picks the type of the column {@code b} and the options.
 */
public final class CsvFuzzTarget {
  private static final List<ValueType<?>> TYPES =
      List.of(
          ValueType.STRING,
          ValueType.INT,
          ValueType.DECIMAL,
          ValueType.DOUBLE,
          ValueType.DATE,
          ValueType.DATE_TIME,
          ValueType.INSTANT,
          ValueType.BOOLEAN);
  private static final List<CsvOptions> OPTIONS =
      List.of(
          CsvOptions.defaults(),
          CsvOptions.defaults().withoutHeader(),
          CsvOptions.defaults().withEscape('\\'),
          CsvOptions.defaults().withLocale(Locale.FRANCE));

  private CsvFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    if (data.length > 0) {
      check(data[0], Arrays.copyOfRange(data, 1, data.length));
    }
  }

  /** Returns whether the content was taken. */
  static boolean check(int choice, byte[] content) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", ".csv"), content);
    try {
      String whole = outcome(file, choice, 1);
      assertThat(outcome(file, choice, 3)).isEqualTo(whole);
      return whole.startsWith("[");
    } finally {
      Files.delete(file);
    }
  }

  private static String outcome(Path file, int choice, int threads) {
    List<SkippedValues> skipped = new ArrayList<>();
    Tables table =
        Tables.strings("a")
            .column("b", TYPES.get(choice & 7))
            .with(options -> options.parallelism(threads).lenient(skipped::add));
    try {
      return table.show(new CsvTable<>(Input.files(file), OPTIONS.get((choice >> 3) & 3), 4))
          + skipped;
    } catch (CmjoinException e) {
      return e.getMessage();
    }
  }
}
