package dev.cmjoin.benchmarks.measure;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs each job in a new JVM, so that no engine inherits another's heap or compiled code. */
public record Launcher(String heap, String classPath) {

  /** With the classes of this JVM. */
  public Launcher(String heap) {
    this(heap, System.getProperty("java.class.path"));
  }

  /** A copy whose JVMs prefer the classes in that folder. */
  public Launcher preferring(Path classes) {
    return new Launcher(heap, classes + File.pathSeparator + classPath);
  }

  /** The measurements by query. After a worker was given up, another does the queries left. */
  public Map<String, Measurement> run(Job job) throws IOException, InterruptedException {
    Map<String, Measurement> results = new LinkedHashMap<>();
    List<String> remaining = new ArrayList<>(job.queries());
    while (!remaining.isEmpty()) {
      int status = runWorker(job.withQueries(remaining), results);
      if (!remaining.removeAll(results.keySet())) {
        String query = remaining.remove(0);
        results.put(
            query,
            Measurement.without(
                query, Measurement.Outcome.FAILED, "its JVM ended with status " + status));
      }
    }
    return results;
  }

  private int runWorker(Job job, Map<String, Measurement> results)
      throws IOException, InterruptedException {
    Process worker =
        new ProcessBuilder(
                tool("java"),
                "-Xms" + heap,
                "-Xmx" + heap,
                "-XX:+UseG1GC",
                // Or else warm calls would pay for the first touch of each page of the heap.
                "-XX:+AlwaysPreTouch",
                "-XX:+DisplayVMOutputToStderr",
                // Compiler blackholes need flags that only JMH's own forks get.
                "-Djmh.blackhole.autoDetect=false",
                "-cp",
                classPath,
                Worker.class.getName(),
                Worker.JSON.writeValueAsString(job))
            .redirectError(Redirect.INHERIT)
            .start();
    try (BufferedReader lines = worker.inputReader()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("{")) {
          Measurement measurement = Worker.JSON.readValue(line, Measurement.class);
          results.put(measurement.query(), measurement);
        } else {
          System.err.println(line);
        }
      }
      return worker.waitFor();
    } finally {
      worker.destroy();
    }
  }

  /** A program of the running JDK. */
  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
