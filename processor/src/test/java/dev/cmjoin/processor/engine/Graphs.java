package dev.cmjoin.processor.engine;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A repository over one table of edges, and graphs to fill it with. */
final class Graphs {
  private static final String SOURCE =
      """
      package test;

      import dev.cmjoin.annotations.*;
      import dev.cmjoin.runtime.*;
      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;

      @CmcqRepository
      @SuppressWarnings({"cmjoin:bound", "cmjoin:cross-product"})
      public interface Graph {
        record Edge(int src, int dst) {}
        record Pair(int a, int b) {}
        record Triple(int a, int b, int c) {}
        record Degree(int a, long edges) {}
        Table<Edge> E();
        %s
      }
      """;

  private Graphs() {}

  static Compiled compile(String members) {
    return Compiled.of("test.Graph", SOURCE.formatted(members));
  }

  static Instance builder(Compiled compiled, Stream<String> edges) {
    return compiled
        .builder("test.Graph")
        .with("E", Table.csv(Input.text(edges.collect(Collectors.joining("\n", "src,dst\n", "")))));
  }

  /** From node 0 to each of the others. */
  static Stream<String> spokes(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(leaf -> "0," + leaf);
  }

  /** Spokes in both directions. */
  static Stream<String> star(int leaves) {
    return Stream.concat(
        spokes(leaves), IntStream.rangeClosed(1, leaves).mapToObj(leaf -> leaf + ",0"));
  }

  /** Low numbers are far more likely than high ones. */
  static Stream<String> skewed(int nodes, int edges, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> (int) Math.pow(nodes, random.nextDouble()) + "," + random.nextInt(nodes))
        .limit(edges);
  }
}
