package dev.cmjoin.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the launcher of the zip, unpacked outside the checkout, in a folder with a blank in its
 * name.
 */
@Timeout(300)
@DisabledOnOs(OS.WINDOWS)
class LauncherIT extends Commands {
  /** Its rows come at once, and never end. */
  private static final String ENDLESS = "Q(a, b, c) :- n(a), n(b), n(c)";

  /** It computes for hours before its one row. */
  private static final String SLOW =
      "Q(count(distinct a, b, c, d)) :- n(a), n(b), n(c), n(d), a * b + c * d = 0.5";

  /** In CSV it is written when the query starts. */
  private static final String SLOW_HEADER = "\"count(distinct a, b, c, d)\"";

  @TempDir static Path home;

  private final List<Process> started = new ArrayList<>();

  @BeforeAll
  static void install() throws IOException, InterruptedException {
    Path into = Files.createDirectory(home.resolve("my tools"));
    assertThat(
            new ProcessBuilder(
                    "unzip", "-q", System.getProperty("cmjoin.zip"), "-d", into.toString())
                .inheritIO()
                .start()
                .waitFor())
        .isEqualTo(0);
    try (Stream<Path> folders = Files.list(into)) {
      Files.createSymbolicLink(
          home.resolve("cmjoin"), folders.findFirst().orElseThrow().resolve("bin/cmjoin"));
    }
  }

  @AfterEach
  void endProcesses() {
    started.forEach(
        process -> {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly();
        });
  }

  /** The environment has nothing but a JDK and the system's tools. */
  private Process start(Path directory, String script, String... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of("sh", "-c", script, "sh"), Stream.of(arguments)).toList())
            .directory(directory.toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH",
                home + ":/usr/bin:/bin",
                "HOME",
                home.toString(),
                "JAVA_HOME",
                System.getProperty("java.home"),
                "TERM",
                "xterm"));
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private Outcome finish(Process process) throws IOException, InterruptedException {
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, Files.readString(folder.resolve("err")));
  }

  private Outcome sh(String script, String... arguments) throws IOException, InterruptedException {
    return finish(start(folder, script, arguments));
  }

  private void numbers() throws IOException {
    file(
        "n.csv",
        IntStream.range(0, 3000)
            .mapToObj(i -> i + "\n")
            .collect(Collectors.joining("", "n\n", "")));
  }

  @Test
  void theReadmesCommandGivesTheRowsThatItShows() throws Exception {
    Path root = Path.of("..").toAbsolutePath();
    Matcher example =
        Pattern.compile("(?s)```sh\n(.*?\\./cmjoin.*?)```.*?```text\n(.*?)```")
            .matcher(Files.readString(root.resolve("README.md")));
    assertThat(example.find()).isTrue();
    assertThat(finish(start(root, example.group(1).replace("./cmjoin", "cmjoin --format table"))))
        .isEqualTo(new Outcome(0, example.group(2), ""));
  }

  @Test
  void pipesAndTextBeyondAscii() throws Exception {
    file(
        "run.sh",
        "printf 'by\\nTromsø\\nOslo\\n' | cmjoin 'Q(by) ← towns[by != \"Tromsø\"]' towns=- && printf 'by\\nTromsø\\n' > å.csv && cmjoin 'Q(by) :- å[by]' å.csv");
    assertThat(sh("sh run.sh; status=$?; rm ./*.csv; exit $status"))
        .isEqualTo(new Outcome(0, "by\nOslo\nby\nTromsø\n", ""));
  }

  @Test
  void theExitStatusTellsTheKindOfFault() throws Exception {
    people();
    assertThat(sh("cmjoin 'Q(name + 1) :- people[name]' people.csv").status()).isEqualTo(1);
    assertThat(sh("cmjoin --nothing").status()).isEqualTo(2);
    Outcome full = sh("cmjoin 'Q(name) :- people[name]' people.csv > /dev/full");
    assertThat(full.err()).startsWith("error: The output cannot be written");
    assertThat(full.status()).isEqualTo(1);
  }

  @Test
  void runningOutOfMemoryIsOneLine() throws Exception {
    numbers();
    Outcome outcome =
        sh(
            "CMJOIN_OPTS=-Xmx64m cmjoin --limit rowLimit=9000000000 \"$1 order by a desc, c\" n.csv",
            ENDLESS);
    assertThat(outcome.err()).containsMatch("\nerror: .*memory.*-Xmx16g.\n$");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void rowsStreamAndAClosedPipeEndsTheRunQuietly() throws Exception {
    numbers();
    assertThat(
            sh(
                "{ cmjoin 'Q(a, b, c) :- n(a), n(b), n(c), a != b, b != c' n.csv; echo $? > status; } | head -n 2 | wc -l; cat status"))
        .isEqualTo(new Outcome(0, "2\n0\n", ""));
  }

  @Test
  void classesComeFromTheArchiveAndFormatsOnlyOnDemand() throws Exception {
    people();
    assertThat(
            sh("CMJOIN_OPTS=-Xlog:class+load:file=classes cmjoin 'Q(id) :- people[id]' people.csv")
                .status())
        .isEqualTo(0);
    List<String> classes = Files.readAllLines(folder.resolve("classes"));
    assertThat(
            classes.stream()
                .filter(line -> line.contains("javac.main.JavaCompiler "))
                .findFirst()
                .orElseThrow())
        .contains("source: shared objects file");
    assertThat(
            classes.stream()
                .filter(
                    Pattern.compile("dev.cmjoin.(parquet|excel)|org.dhatim|org.jline.reader")
                        .asPredicate())
                .toList())
        .isEmpty();
  }

  @Test
  void itRunsWhereNoCacheCanBeWritten() throws Exception {
    people();
    assertThat(sh("XDG_CACHE_HOME=$PWD/people.csv cmjoin 'Q(count(*)) :- people[id]' people.csv"))
        .isEqualTo(new Outcome(0, "count(*)\n3\n", ""));
  }

  @Test
  void ctrlCEndsACommand() throws Exception {
    numbers();
    Screen screen = new Screen("cmjoin --format csv '" + SLOW + "' n.csv");
    screen.await(SLOW_HEADER);
    screen.type("\003");
    assertThat(screen.process.waitFor()).isEqualTo(130);
  }

  @Test
  void theShellCompletesCancelsAndRemembers() throws Exception {
    people();
    orders();
    numbers();
    Screen screen = new Screen("cmjoin shell people.csv orders.ndjson n.csv");
    screen.await("cmjoin>");
    screen.type("Q(name, sum(qty) as units) :- peo\t[id, na\t],\r");
    screen.await("...>");
    screen.type("$or\t[cus\t = id, line/q\t] order by units desc\r");
    assertThat(screen.await("(2 rows)")).containsMatch("Bo +10\r\nAnn +3\r\n");
    screen.await("cmjoin>");
    screen.type(".format csv\r");
    screen.await("cmjoin>");
    screen.type(SLOW + "\r");
    screen.await(SLOW_HEADER);
    screen.type("\003");
    screen.await("Cancelled.");
    screen.await("cmjoin>");
    screen.type("Q(name) :- people[name, name != 'Bo', age > 40]\r");
    screen.await("name\r\nCy\r\n");
    screen.await("cmjoin>");
    screen.type("\004");
    assertThat(screen.process.waitFor()).isEqualTo(0);

    Screen next = new Screen("cmjoin shell people.csv");
    next.await("cmjoin>");
    next.type("\020\r");
    assertThat(next.await("(1 row)")).contains("Cy");
  }

  /** A command on a pseudo-terminal, which util-linux's {@code script} provides. */
  private final class Screen {
    final Process process;

    Screen(String command) throws IOException, InterruptedException {
      Assumptions.assumeTrue(
          sh("script --version").out().contains("util-linux"), "needs util-linux");
      process =
          start(folder, "exec script -qefc \"stty cols 200 rows 50; exec $1\" /dev/null", command);
    }

    void type(String keys) throws IOException {
      process.getOutputStream().write(keys.getBytes(UTF_8));
      process.getOutputStream().flush();
    }

    /** All that appears up to this text. */
    String await(String text) throws IOException, InterruptedException {
      ByteArrayOutputStream seen = new ByteArrayOutputStream();
      for (int waits = 0; !seen.toString(UTF_8).endsWith(text); ) {
        if (process.getInputStream().available() > 0) {
          seen.write(process.getInputStream().read());
        } else if (process.isAlive() && waits++ < 1200) {
          Thread.sleep(50);
        } else {
          throw new AssertionError("\"" + text + "\" never came after: " + seen.toString(UTF_8));
        }
      }
      return seen.toString(UTF_8);
    }
  }
}
