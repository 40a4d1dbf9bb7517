package dev.cmjoin.benchmarks.recursion;

import static dev.cmjoin.benchmarks.recursion.NetworkData.START;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.DataSet;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reachability, shortest paths and connected components on one graph. */
public final class NetworkWorkload {
  private static final Sheet EDGES =
      Sheet.input("edges", "src integer, dst integer, weight integer");

  private NetworkWorkload() {}

  /** A few large rounds. */
  public static Workload<Network> social() {
    return on("social", NetworkData::writeSocial, allQueries());
  }

  /** Many small rounds. */
  public static Workload<Network> roads() {
    return on("roads", NetworkData::writeRoads, allQueries());
  }

  /** A round for each vertex. DuckDB gets one form only, since trying forms has no time limit. */
  public static Workload<Network> ring() {
    return on(
        "ring",
        NetworkData::writeRing,
        List.of(
            Query.of(
                "reach",
                Kind.RING,
                network -> network.reachability(START),
                NetworkSql.reachability(START).get(0))));
  }

  private static Workload<Network> on(
      String name, Consumer<Generation> generator, List<Query<Network>> queries) {
    return new DataSet<>(
        name, Suite.RECURSION, generator, NetworkWorkload::load, List.of(EDGES), queries);
  }

  private static Network load(Path folder, Tuning tuning) {
    return tuning.on(NetworkImpl.builder()).edges(Table.csv(EDGES.file(folder))).build();
  }

  private static List<Query<Network>> allQueries() {
    return List.of(
        recursive("reach", network -> network.reachability(START), NetworkSql.reachability(START)),
        recursive(
            "distances", network -> network.shortestPaths(START), NetworkSql.shortestPaths(START)),
        recursive("components", Network::components, NetworkSql.components()));
  }

  private static Query<Network> recursive(
      String name, Function<Network, ?> call, List<String> forms) {
    return Query.of(name, Kind.RECURSIVE, call, forms.get(0))
        .withRewrites(forms.subList(1, forms.size()));
  }
}
