package dev.cmjoin.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.cli.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this JVM, on files in a temporary folder. */
abstract class Commands {
  /** What a command left behind. */
  record Outcome(int status, String out, String err) {}

  @TempDir Path folder;

  String file(String name, String content) throws IOException {
    Path path = folder.resolve(name);
    Files.createDirectories(path.getParent());
    return Files.writeString(path, content).toString();
  }

  String people() throws IOException {
    return file("people.csv", "id,name,age,Home Town\n1,Ann,9,Oslo\n2,Bo,10,Lima\n3,Cy,41,Oslo\n");
  }

  String orders() throws IOException {
    return file(
        "orders.ndjson",
        """
        {"number": "A", "customer": 1, "line": [{"sku": "pen", "qty": 2}, {"sku": "ink", "qty": 1}]}
        {"number": "B", "customer": 2, "line": {"sku": "pen", "qty": 10}, "note": "gift"}
        """);
  }

  String stock() throws IOException {
    return file(
        "stock.xml",
        "<stock><item sku='pen'><price>2.50</price></item><item sku='ink'><price>12.00</price></item></stock>");
  }

  static Outcome run(String... arguments) {
    return runOn("", arguments);
  }

  static Outcome runOn(String terminals, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(List.of(arguments), new Console(out, err, terminals));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Outcome runWithInput(String input, String... arguments) {
    InputStream usual = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    try {
      return run(arguments);
    } finally {
      System.setIn(usual);
    }
  }

  /** The output of a command that has nothing else to say. */
  static String quiet(String... arguments) {
    Outcome outcome = run(arguments);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.status()).isEqualTo(0);
    return outcome.out();
  }

  /** The message of a command that ends with this status. */
  static String failure(int status, String... arguments) {
    Outcome outcome = run(arguments);
    assertThat(outcome.err()).startsWith("error: ");
    assertThat(outcome.err()).doesNotContain("Exception");
    assertThat(outcome.status()).isEqualTo(status);
    return outcome.err();
  }
}
