package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import dev.cmjoin.benchmarks.data.Zipf;
import dev.cmjoin.benchmarks.loops.TriangleLoops;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.Table;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/** A graph of half a million distinct edges with Zipfian degrees, each leading to the larger id. */
class GraphWorkload implements Workload<Graph> {
  static final Sheet EDGES =
      Sheet.input("edges", "src integer, dst integer").indexedBy("src, dst", "dst, src");

  // Counts that can be factorised are, as someone who knows SQL would write them.
  static final String PATHS =
      """
      WITH ins AS (SELECT dst, count(*) AS n FROM edges GROUP BY dst),
           outs AS (SELECT src, count(*) AS n FROM edges GROUP BY src),
           arriving AS (SELECT e.dst AS c, sum(n) AS n FROM edges e JOIN ins ON ins.dst = e.src GROUP BY e.dst),
           leaving AS (SELECT e.src AS c, sum(n) AS n FROM edges e JOIN outs ON outs.src = e.dst GROUP BY e.src)
      SELECT sum(arriving.n * leaving.n) FROM arriving JOIN leaving USING (c)
      """;
  private static final String CYCLES =
      """
      WITH up AS (SELECT ab.src AS a, bc.dst AS c, count(*) AS n
                  FROM edges ab JOIN edges bc ON bc.src = ab.dst GROUP BY ab.src, bc.dst)
      SELECT sum(n) FROM up JOIN edges cd ON cd.src = c JOIN edges ad ON ad.src = a AND ad.dst = cd.dst
      """;
  private static final String TRIANGLES =
      """
      SELECT count(*) FROM edges ab JOIN edges bc ON bc.src = ab.dst
      JOIN edges ac ON ac.src = ab.src AND ac.dst = bc.dst
      """;
  private static final String CLIQUES =
      """
      WITH triangles AS MATERIALIZED (
        SELECT ab.src AS a, ab.dst AS b, bc.dst AS c FROM edges ab JOIN edges bc ON bc.src = ab.dst
        JOIN edges ac ON ac.src = ab.src AND ac.dst = bc.dst)
      SELECT count(*) FROM triangles abc JOIN triangles bcd ON bcd.a = abc.b AND bcd.b = abc.c
      JOIN edges ad ON ad.src = abc.a AND ad.dst = bcd.c
      """;

  private static final String DIAMONDS =
      """
      WITH triangles AS MATERIALIZED (
        SELECT ab.src AS a, ab.dst AS b, bc.dst AS c FROM edges ab JOIN edges bc ON bc.src = ab.dst
        JOIN edges ac ON ac.src = ab.src AND ac.dst = bc.dst)
      SELECT sum(below.n * above.n)
      FROM (SELECT b, c, count(*) AS n FROM triangles GROUP BY b, c) below
      JOIN (SELECT a AS b, b AS c, count(*) AS n FROM triangles GROUP BY ALL) above USING (b, c)
      """;

  @Override
  public String name() {
    return "graph";
  }

  @Override
  public Suite suite() {
    return Suite.GRAPH;
  }

  @Override
  public void generate(Generation target) {
    SplittableRandom random = target.random();
    Zipf vertices = new Zipf(target.scaled(100_000), 0.65, random);
    Set<List<Integer>> edges = new HashSet<>();
    try (Output csv = target.csv("edges.csv", "src,dst")) {
      for (int draw = target.scaled(500_000); draw > 0; draw--) {
        int one = vertices.next(random);
        int other = vertices.next(random);
        List<Integer> edge = List.of(Math.min(one, other), Math.max(one, other));
        if (one != other && edges.add(edge)) {
          csv.row(edge.toArray());
        }
      }
    }
  }

  @Override
  public Graph load(Path folder, Tuning tuning) {
    return tuning.on(GraphImpl.builder()).E(Table.csv(EDGES.file(folder))).build();
  }

  @Override
  public Optional<Class<Graph>> forcible() {
    return Optional.of(Graph.class);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(EDGES);
  }

  @Override
  public List<Query<Graph>> queries() {
    return List.of(
        Query.of("triangle", Kind.CYCLIC, Graph::triangles, TRIANGLES)
            .withCypher(GraphCypher.TRIANGLES)
            .withForcedOrder("triangles", "c", "b", "a")
            .withLoops(folder -> TriangleLoops.ofGraph(EDGES.file(folder))),
        Query.of("4-clique", Kind.CYCLIC, Graph::cliques, CLIQUES)
            .withCypher(GraphCypher.CLIQUES)
            .withForcedOrder("cliques", "d", "c", "b", "a"),
        Query.of("diamond", Kind.CYCLIC, Graph::diamonds, DIAMONDS)
            .withCypher(GraphCypher.DIAMONDS)
            .withForcedOrder("diamonds", "c", "b"),
        Query.of("4-cycle", Kind.CYCLIC, Graph::cycles, CYCLES)
            .withCypher(GraphCypher.CYCLES)
            .withForcedOrder("cycles", "d", "c", "b", "a"),
        Query.of("4-path", Kind.ORDINARY, Graph::paths, PATHS));
  }
}
