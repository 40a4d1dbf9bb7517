package dev.cmjoin.benchmarks.engine;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeoutException;

/**
 * Kùzu in memory, on all cores, in a Node process that times its own calls. The workload's one
 * sheet becomes the edges {@code E} between the vertices {@code V}.
 */
final class KuzuSession implements Session {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final long LOAD_LIMIT_MILLIS = 600_000;
  private static final int TRIALS = 2;

  private final Workload<?> workload;
  private final long limitMillis;
  private final Process node;

  record Request(String statement, long limitMillis) {}

  record Reply(List<String> rows, double millis, String error) {
    boolean outOfTimeOrMemory() {
      return error.contains("Interrupted") || error.contains("Buffer manager");
    }
  }

  KuzuSession(Workload<?> workload, Path folder, KuzuPackage kuzu, double limitSeconds)
      throws IOException {
    this.workload = workload;
    limitMillis = (long) (1000 * limitSeconds);
    String edges =
        JSON.writeValueAsString(workload.sheets().get(0).file(folder).toString())
            + " (header = true)";
    node =
        new ProcessBuilder(kuzu.server(Runtime.getRuntime().availableProcessors()))
            .redirectError(Redirect.INHERIT)
            .start();
    for (String statement :
        List.of(
            "CREATE NODE TABLE V (id INT64 PRIMARY KEY)",
            "CREATE REL TABLE E (FROM V TO V)",
            "COPY V FROM (LOAD FROM " + edges + " UNWIND [src, dst] AS id RETURN DISTINCT id)",
            "COPY E FROM " + edges)) {
      Reply reply = ask(statement, LOAD_LIMIT_MILLIS);
      if (!reply.error.isEmpty()) {
        close();
        throw new IOException(statement + ": " + reply.error);
      }
    }
  }

  @Override
  public Call prepare(String name) throws IOException, TimeoutException {
    String statement = fastest(workload.query(name).cypher());
    return new Call() {
      private double millis;

      @Override
      public Object run() throws IOException, TimeoutException {
        Reply reply = ask(statement, limitMillis);
        if (reply.outOfTimeOrMemory()) {
          throw new TimeoutException();
        }
        millis = reply.millis;
        return reply.rows;
      }

      @Override
      public OptionalDouble ownMillis() {
        return OptionalDouble.of(millis);
      }
    };
  }

  /** A plan is stopped once it cannot be the fastest, since a bad one takes minutes. */
  private String fastest(List<String> plans) throws IOException, TimeoutException {
    String fastest = null;
    double least = limitMillis;
    for (int trial = 0; trial < TRIALS && (trial == 0 || least < 1000); trial++) {
      for (String plan : plans) {
        Reply reply = ask(plan, (long) least + 1);
        if (!reply.outOfTimeOrMemory() && reply.millis < least) {
          least = reply.millis;
          fastest = plan;
        }
      }
    }
    if (fastest == null) {
      throw new TimeoutException();
    }
    return fastest;
  }

  private Reply ask(String statement, long limit) throws IOException {
    node.outputWriter(StandardCharsets.UTF_8)
        .append(JSON.writeValueAsString(new Request(statement, limit)))
        .append('\n')
        .flush();
    String line = node.inputReader(StandardCharsets.UTF_8).readLine();
    if (line == null) {
      throw new IOException("Kùzu's process ended on: " + statement);
    }
    Reply reply = JSON.readValue(line, Reply.class);
    if (!reply.error.isEmpty() && !reply.outOfTimeOrMemory()) {
      throw new IOException(statement + ": " + reply.error);
    }
    return reply;
  }

  @Override
  public void close() {
    node.destroy();
  }
}
