package dev.cmjoin.benchmarks.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results as Markdown.
 *
 * @param command what was run
 */
public record Page(Results results, String command) {
  private static final String CHART = "benchmarks.svg";
  private static final String MEASURED_ON = "Measured on ";
  private static final String START = "<!-- results -->\n";
  private static final String END = "<!-- end of results -->\n";

  /** Writes all tables as a file of their own, with the chart beside it. */
  public void write(Path file) throws IOException {
    Files.writeString(file, summary() + details());
    Files.writeString(file.resolveSibling(CHART), Chart.of(results));
  }

  /**
   * Merges the targets into the table between the two marks of an existing page.
   *
   * @return the targets that were measured, but on too few queries to replace their rows
   */
  public List<String> insertInto(Path file) throws IOException {
    String page = Files.readString(file);
    int start = page.indexOf(START);
    int end = page.indexOf(END);
    if (start < 0 || end < start) {
      throw new IOException(file + " needs the lines " + START.strip() + " and " + END.strip());
    }
    String earlier = page.substring(start, end);
    Published published = Published.in(earlier);
    List<Target> targets = Targets.of(results);
    Set<String> machines = new LinkedHashSet<>();
    if (targets.stream().anyMatch(published::outlasts)) {
      earlier.lines().filter(line -> line.startsWith(MEASURED_ON)).forEach(machines::add);
    }
    machines.add(MEASURED_ON + machine() + ".");
    String merged =
        String.join("\n", machines)
            + "\n"
            + part("Targets", "", Markdown.targets(published.mergedWith(targets)));
    Files.writeString(file, page.substring(0, start) + START + merged + page.substring(end));
    return targets.stream()
        .filter(target -> target.isMeasured() && published.outlasts(target))
        .map(Target::work)
        .toList();
  }

  private String summary() {

    return "From `"
        + command
        + "` on "
        + machine()
        + ".\n"
        + part("Targets", "", Markdown.targets(results))
        + part(
            "Problems",
            "",
            results.problems().stream()
                .map(problem -> "- " + problem + "\n")
                .collect(Collectors.joining()));
  }

  private String details() {
    return part(
            "Queries",
            "![Each peer's warm time over CMJoin's, by query]("
                + CHART
                + ")\n\n"
                + "Times are in milliseconds; an engine's column holds its warm time.\n\n",
            Markdown.queries(results))
        + part(
            "Ten times the data",
            "Columns with × compare with the usual size.\n\n",
            Markdown.growth(results));
  }

  private static String part(String heading, String introduction, String body) {
    return body.isEmpty() ? "" : "\n### " + heading + "\n\n" + introduction + body;
  }

  private static String machine() {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "%d cores (%s), %d GB of memory, %s and JDK %s",
        system.getAvailableProcessors(),
        processor().orElse(system.getArch()),
        Math.round((double) system.getTotalMemorySize() / (1 << 30)),
        system.getName(),
        System.getProperty("java.version"));
  }

  private static Optional<String> processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
