package dev.cmjoin.benchmarks.loops;

import dev.cmjoin.benchmarks.data.Csv;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Counts the (x, y, z) with y in {@code first[x]}, and z in {@code second[y]} and {@code
 * closing[x]}.
 */
public final class TriangleLoops implements Callable<Long> {
  private static final int KEYS_PER_CLAIM = 16;

  private final Adjacency first;
  private final Adjacency second;
  private final Adjacency closing;
  private final int range;

  private TriangleLoops(Adjacency first, Adjacency second, Adjacency closing, int range) {
    this.first = first;
    this.second = second;
    this.closing = closing;
    this.range = range;
  }

  /** The triangles of a file of distinct edges. */
  public static TriangleLoops ofGraph(Path edges) {
    int[] sources = Csv.integers(edges, 0);
    int[] targets = Csv.integers(edges, 1);
    int range = Adjacency.range(sources, targets);
    Adjacency graph = new Adjacency(sources, targets, range);
    return new TriangleLoops(graph, graph, graph, range);
  }

  /**
   * The matches of {@code a[b]/c} with {@code R(b, c)}, from files of (a, b), (a, c) and (b, c).
   */
  public static TriangleLoops ofBaskets(Path bLines, Path cLines, Path pairs) {
    int[] basketOfB = Csv.integers(bLines, 0);
    int[] basketOfC = Csv.integers(cLines, 0);
    int[] baskets = IntStream.of(basketOfB).distinct().toArray();
    Arrays.setAll(basketOfB, line -> Arrays.binarySearch(baskets, basketOfB[line]));
    Arrays.setAll(basketOfC, line -> Arrays.binarySearch(baskets, basketOfC[line]));
    int[] b = Csv.integers(bLines, 1);
    int[] c = Csv.integers(cLines, 1);
    int[] pairB = Csv.integers(pairs, 0);
    int[] pairC = Csv.integers(pairs, 1);
    int range = Adjacency.range(b, c, pairB, pairC);
    return new TriangleLoops(
        new Adjacency(b, basketOfB, range),
        new Adjacency(basketOfC, c, baskets.length),
        new Adjacency(pairB, pairC, range),
        range);
  }

  @Override
  public Long call() {
    AtomicInteger next = new AtomicInteger();
    return IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .mapToLong(thread -> work(next))
        .sum();
  }

  private long work(AtomicInteger next) {
    byte[] marks = new byte[range];
    long count = 0;
    for (int from = next.getAndAdd(KEYS_PER_CLAIM);
        from < range;
        from = next.getAndAdd(KEYS_PER_CLAIM)) {
      for (int x = from; x < Math.min(range, from + KEYS_PER_CLAIM); x++) {
        mark(x, marks, (byte) 1);
        count += countMarked(x, marks);
        mark(x, marks, (byte) 0);
      }
    }
    return count;
  }

  private void mark(int x, byte[] marks, byte mark) {
    for (int i = closing.starts[x]; i < closing.starts[x + 1]; i++) {
      marks[closing.values[i]] = mark;
    }
  }

  private long countMarked(int x, byte[] marks) {
    int[] starts = second.starts;
    int[] values = second.values;
    long count = 0;
    for (int i = first.starts[x]; i < first.starts[x + 1]; i++) {
      int y = first.values[i];
      int found = 0;
      for (int j = starts[y], end = starts[y + 1]; j < end; j++) {
        found += marks[values[j]];
      }
      count += found;
    }
    return count;
  }
}
