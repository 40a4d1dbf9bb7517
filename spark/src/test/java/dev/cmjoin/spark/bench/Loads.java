package dev.cmjoin.spark.bench;

import dev.cmjoin.spark.cube.Shares;
import dev.cmjoin.spark.cube.Shares.Relation;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/** Computes, without running anything, what a cell would receive in larger clusters. */
final class Loads {
  private static final double ROWS = 1e9;

  private Loads() {}

  static void print(PrintStream out) {
    out.println(
        "| Computed: millions of tuples for each cell, and shares | 10 workers | 100 workers | 1,000 workers |\n|---|---|---|---|");
    row(
        out,
        "triangle",
        new Relation(ROWS, List.of(0, 1)),
        new Relation(ROWS, List.of(1, 2)),
        new Relation(ROWS, List.of(0, 2)));
    row(
        out,
        "twig",
        new Relation(ROWS, List.of(0, 1)),
        new Relation(ROWS, List.of(0, 2)),
        new Relation(ROWS / 100, List.of(1, 2)));
    row(out, "keys", new Relation(ROWS, List.of(0, 1)), new Relation(ROWS / 10, List.of(1, 2)));
  }

  private static void row(PrintStream out, String name, Relation... relations) {
    Shares shares = new Shares(List.of(relations), 3);
    out.print("| " + name);
    for (int workers : List.of(10, 100, 1000)) {
      int[] chosen = shares.choose(workers, variable -> true);
      out.printf(
          Locale.ROOT,
          " | %.1f (%d × %d × %d)",
          shares.load(chosen) / 1e6,
          chosen[0],
          chosen[1],
          chosen[2]);
    }
    out.println(" |");
  }
}
