package dev.cmjoin.benchmarks.sets;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The graph's patterns for Kùzu: each with multiway joins by hint, and with its own plan. */
final class GraphCypher {
  static final List<String> TRIANGLES =
      plans("ab bc ac", "((a JOIN ab JOIN b) MULTI_JOIN ac MULTI_JOIN bc) JOIN c");

  static final List<String> CLIQUES =
      plans(
          "ab ac ad bc bd cd",
          """
          ((((a JOIN ab JOIN b) MULTI_JOIN ac MULTI_JOIN bc) JOIN c)
           MULTI_JOIN ad MULTI_JOIN bd MULTI_JOIN cd) JOIN d
          """);

  static final List<String> DIAMONDS =
      plans(
          "ab ac bc bd cd",
          """
          ((((b JOIN bc JOIN c) MULTI_JOIN ab MULTI_JOIN ac) JOIN a)
           MULTI_JOIN bd MULTI_JOIN cd) JOIN d
          """);

  // Kùzu's own plan is the faster here, and so comes first.
  static final List<String> CYCLES =
      List.of(
          count("ab bc cd ad", ""),
          count(
              "ab bc cd ad",
              "HINT ((a JOIN ab JOIN b JOIN bc JOIN c) MULTI_JOIN ad MULTI_JOIN cd) JOIN d"));

  private GraphCypher() {}

  private static List<String> plans(String edges, String joins) {
    return List.of(count(edges, "HINT " + joins), count(edges, ""));
  }

  /** An edge is named by the vertices that it leads from and to. */
  private static String count(String edges, String hint) {
    return Stream.of(edges.split(" "))
        .map(edge -> "(%c:V)-[%s:E]->(%c:V)".formatted(edge.charAt(0), edge, edge.charAt(1)))
        .collect(Collectors.joining(", ", "MATCH ", " " + hint + " RETURN count(*)"));
  }
}
