package dev.cmjoin.benchmarks.measure;

import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;

/**
 * Compiles a repository anew, with {@code mode} or {@code order} added to its queries. The classes
 * keep their names, so a JVM that finds them first runs the workload on the forced plans.
 */
public final class ForcedPlans {
  private static final String QUERY = "@Cmcq(";

  private ForcedPlans() {}

  /** Writes the source and its classes into an empty folder. */
  public static void compile(Workload<?> workload, Engine variant, Path folder)
      throws IOException, InterruptedException {
    Class<?> repository = workload.forcible().orElseThrow();
    String name = repository.getSimpleName() + ".java";
    String source = IOUtils.toString(repository.getResource(name), StandardCharsets.UTF_8);
    Path forced = Files.writeString(folder.resolve(name), force(source, workload, variant));
    Process javac =
        new ProcessBuilder(
                Launcher.tool("javac"),
                "-J-XX:TieredStopAtLevel=1",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                // Or else javac would find the other sources in the jar, and compile them too.
                "-sourcepath",
                folder.toString(),
                "-processor",
                "dev.cmjoin.processor.CmjoinProcessor",
                "-d",
                folder.toString(),
                forced.toString())
            .redirectErrorStream(true)
            .start();
    // A forced plan is expected to draw warnings, so the messages are shown only with an error.
    String messages = IOUtils.toString(javac.inputReader());
    if (javac.waitFor() != 0) {
      throw new IOException("javac refused " + name + " for " + variant.label() + ":\n" + messages);
    }
  }

  private static String force(String source, Workload<?> workload, Engine variant) {
    if (variant != Engine.ORDER) {
      return source.replace(QUERY, opening("mode = dev.cmjoin.annotations.Mode." + variant.name()));
    }
    StringBuilder forced = new StringBuilder(source);
    for (Query<?> query : workload.queries()) {
      Query.Order order = query.forcedOrder();
      if (order != null) {
        int at = forced.lastIndexOf(QUERY, forced.indexOf(" " + order.method() + "("));
        if (at < 0) {
          throw new IllegalArgumentException("There is no query method " + order.method());
        }
        forced.replace(at, at + QUERY.length(), opening("order = " + array(order.variables())));
      }
    }
    return forced.toString();
  }

  private static String opening(String element) {
    return QUERY + element + ", value = ";
  }

  private static String array(List<String> names) {
    return names.stream().collect(Collectors.joining("\", \"", "{\"", "\"}"));
  }
}
