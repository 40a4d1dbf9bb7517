package dev.cmjoin.benchmarks.measure;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the annotation processor costs, in milliseconds, with a new javac each time.
 *
 * @param ordinaryAdded what processing a repository of 50 ordinary queries, and compiling the
 *     result, adds to javac
 * @param descendants javac's whole run for a query with 20 descendant axes
 */
public record BuildTimes(double ordinaryAdded, double descendants) {
  private static final String PLAIN = "-proc:none";
  private static final String PROCESSED = "-processor dev.cmjoin.processor.CmjoinProcessor";
  private static final Pattern OWN_JAR = Pattern.compile("cmjoin|jackson|jspecify|woodstox|stax2");
  private static final List<String> ORDINARY =
      List.of(
          "Q(name, item) :- people[id, name, city = \"c%1$d\"], $orders[buyer = id, line%1$d/item]",
          "Q(name, city) :- people[id, name, city], not $orders[buyer = id, state%1$d = \"open\"]",
          "Q(name, other) :- people[id = a, name, city = \"c%1$d\"], knows(a, b), people[id = b, name = other]",
          "Q(city, item) :- people[id, city], $orders[buyer = id]//part%1$d[item] order by city limit 10",
          "Q(name, city) :- people[id = a, name, city], knows(a, b), knows(b, c), knows(a, c), c > %1$d");
  private static final String REPOSITORY =
      """
      import dev.cmjoin.annotations.*;
      import dev.cmjoin.runtime.*;
      import java.util.List;

      @CmcqRepository
      @SuppressWarnings("cmjoin:bound")
      interface Timed {
        record Person(@Key long id, String name, String city) {}
        record Knows(long one, long other) {}
        record Row(String first, String second) {}

        Table<Person> people();
        Table<Knows> knows();
        Tree orders();
      %s}
      """;

  /** Takes the median of so many runs, in an empty folder. */
  public static BuildTimes measure(Path folder, int runs) throws IOException, InterruptedException {
    List<String> fifty =
        IntStream.range(0, 50)
            .mapToObj(i -> ORDINARY.get(i % ORDINARY.size()).formatted(i))
            .toList();
    String ladder =
        IntStream.range(0, 10)
            .mapToObj(i -> "//a" + i + "[//b" + i + "]")
            .collect(Collectors.joining());
    Path ordinary = write(folder, "ordinary", fifty);
    Path deep =
        write(
            folder,
            "deep",
            List.of("Q(b0, b9) :- $orders" + ladder + ", people[name = b3, city = b6]"));
    double alone = javac(runs, PLAIN, ordinary);
    double processed = javac(runs, PROCESSED, ordinary);
    return new BuildTimes(processed - alone, javac(runs, PROCESSED, deep));
  }

  private static Path write(Path folder, String name, List<String> queries) throws IOException {
    String methods =
        IntStream.range(0, queries.size())
            .mapToObj(
                i ->
                    "  @Cmcq(\"%s\") List<Row> query%d();%n"
                        .formatted(queries.get(i).replace("\"", "\\\""), i))
            .collect(Collectors.joining());
    return Files.writeString(
        Files.createDirectories(folder.resolve(name)).resolve("Timed.java"),
        REPOSITORY.formatted(methods));
  }

  /** Compiles the source. What is generated lands beside it. */
  private static double javac(int runs, String flags, Path source)
      throws IOException, InterruptedException {
    Path folder = source.resolveSibling(".");
    double[] millis = new double[runs];
    for (int run = 0; run < runs; run++) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  Launcher.tool("javac"),
                  "-cp",
                  applicationClassPath(),
                  "-s",
                  folder.toString(),
                  "-d",
                  Files.createTempDirectory(folder, "classes").toString()));
      command.addAll(List.of(flags.split(" ")));
      command.add(source.toString());
      long start = System.nanoTime();
      if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
        throw new IOException("javac refused " + source);
      }
      millis[run] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    return millis[runs / 2];
  }

  /** CMJoin and what it brings, without the peers' jars, which javac would take time to open. */
  private static String applicationClassPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> OWN_JAR.matcher(new File(entry).getName()).lookingAt())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
