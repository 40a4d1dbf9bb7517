package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import java.util.List;

/** A star of a million edges, half of them into its centre: n leaves make over n^3 paths. */
final class StarWorkload extends GraphWorkload {
  // With more, the count would not fit a long.
  private static final int MOST_LEAVES = 2_000_000;

  @Override
  public String name() {
    return "star";
  }

  @Override
  public void generate(Generation target) {
    try (Output csv = target.csv("edges.csv", "src,dst")) {
      for (int leaf = 1; leaf <= Math.min(target.scaled(500_000), MOST_LEAVES); leaf++) {
        csv.row(0, leaf);
        csv.row(leaf, 0);
      }
    }
  }

  @Override
  public List<Query<Graph>> queries() {
    return List.of(Query.of("4-path", Kind.STAR, Graph::paths, PATHS));
  }
}
