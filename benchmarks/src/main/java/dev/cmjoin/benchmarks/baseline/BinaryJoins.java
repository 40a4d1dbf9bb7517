package dev.cmjoin.benchmarks.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One query, answered two relations at a time. Each join probes on all cores. */
public final class BinaryJoins {
  private static final int PIECES = 64;
  private static final long MOST_CELLS = Integer.MAX_VALUE - 8;

  private final List<String> head;
  private final List<Relation> tables;
  private final List<List<Relation>> twigs;
  private final List<String> values;
  private long tuples;
  private volatile boolean cancelled;

  BinaryJoins(
      List<String> head, List<Relation> tables, List<List<Relation>> twigs, List<String> values) {
    this.head = head;
    this.tables = tables;
    this.twigs = twigs;
    this.values = values;
  }

  /** SJ: matches each twig by positions, joins the tables apart from that, then joins by value. */
  public List<Object[]> structureFirst() {
    tuples = 0;
    List<Relation> parts = new ArrayList<>();
    for (List<Relation> steps : twigs) {
      Relation matches = steps.stream().reduce(this::join).orElseThrow();
      parts.add(
          matches.distinct(
              matches.variables.stream().filter(name -> !name.startsWith("#")).toList()));
    }
    List<Relation> unjoined = new ArrayList<>(tables);
    while (!unjoined.isEmpty()) {
      parts.add(joinConnected(unjoined.remove(0), unjoined));
    }
    Relation result = parts.remove(0);
    while (!parts.isEmpty()) {
      Relation sofar = result;
      Relation next =
          parts.stream().filter(part -> connected(sofar, part)).findFirst().orElse(parts.get(0));
      parts.remove(next);
      // A table's index outlives the call; of two intermediate results the smaller is hashed.
      result =
          tables.contains(next) || next.size() < sofar.size()
              ? join(sofar, next)
              : join(next, sofar);
    }
    return decode(result);
  }

  /**
   * VJ: joins the tables, enters the twigs through their values, and checks positions on the way.
   */
  public List<Object[]> valueFirst() {
    tuples = 0;
    List<Relation> unjoined = new ArrayList<>(tables);
    Relation result = joinConnected(unjoined.remove(0), unjoined);
    twigs.forEach(unjoined::addAll);
    result = joinConnected(result, unjoined);
    while (!unjoined.isEmpty()) {
      result = joinConnected(join(result, unjoined.remove(0)), unjoined);
    }
    return decode(result);
  }

  /** The rows that all joins of the last call produced. */
  public long tuples() {
    return tuples;
  }

  /** Ends a running call, and refuses later ones. */
  public void cancel() {
    cancelled = true;
  }

  /**
   * Joins and removes all that can be reached, always the relation of fewest rows per key first.
   */
  private Relation joinConnected(Relation start, List<Relation> unjoined) {
    Relation result = start;
    while (true) {
      Relation sofar = result;
      Optional<Relation> next =
          unjoined.stream()
              .filter(other -> connected(sofar, other))
              .min(Comparator.comparingDouble(other -> fanOut(sofar, other)));
      if (next.isEmpty()) {
        return result;
      }
      unjoined.remove(next.get());
      result = join(result, next.get());
    }
  }

  private static boolean connected(Relation one, Relation other) {
    return !Collections.disjoint(one.variables, other.variables);
  }

  private static double fanOut(Relation from, Relation to) {
    return to.size() / (double) Math.max(1, to.index(to.sharedWith(from)).keys());
  }

  private Relation join(Relation probe, Relation indexed) {
    List<String> key = indexed.sharedWith(probe);
    List<String> added = indexed.variables.stream().filter(name -> !key.contains(name)).toList();
    Probing probing =
        new Probing(
            probe, probe.columnsOf(key), indexed, indexed.index(key), indexed.columnsOf(added));
    List<int[]> pieces = IntStream.range(0, PIECES).parallel().mapToObj(probing::piece).toList();
    int[] cells = new int[checked(pieces.stream().mapToLong(piece -> piece.length).sum())];
    int filled = 0;
    for (int[] piece : pieces) {
      System.arraycopy(piece, 0, cells, filled, piece.length);
      filled += piece.length;
    }
    Relation result =
        new Relation(Stream.concat(probe.variables.stream(), added.stream()).toList(), cells);
    tuples += result.size();
    return result;
  }

  private static int checked(long cells) {
    if (cells > MOST_CELLS) {
      throw new OutOfMemoryError("an intermediate result does not fit an array");
    }
    return (int) cells;
  }

  private final class Probing {
    private final Relation probe;
    private final int[] key;
    private final Relation indexed;
    private final HashIndex index;
    private final int[] added;

    Probing(Relation probe, int[] key, Relation indexed, HashIndex index, int[] added) {
      this.probe = probe;
      this.key = key;
      this.indexed = indexed;
      this.index = index;
      this.added = added;
    }

    int[] piece(int piece) {
      int[] cells = new int[256];
      int size = 0;
      int end = (int) ((piece + 1L) * probe.size() / PIECES);
      for (int row = (int) ((long) piece * probe.size() / PIECES); row < end; row++) {
        if (cancelled) {
          throw new CancellationException();
        }
        for (int match = index.first(probe, row, key);
            match != HashIndex.END;
            match = index.next(match)) {
          if (size + probe.width + added.length > cells.length) {
            cells = Arrays.copyOf(cells, checked(2L * cells.length));
          }
          System.arraycopy(probe.cells, row * probe.width, cells, size, probe.width);
          size += probe.width;
          for (int column : added) {
            cells[size++] = indexed.cells[match * indexed.width + column];
          }
        }
      }
      return Arrays.copyOf(cells, size);
    }
  }

  private List<Object[]> decode(Relation matches) {
    Relation answer = matches.distinct(head);
    Object[][] rows = new Object[answer.size()][];
    Arrays.parallelSetAll(
        rows,
        row -> {
          Object[] cells = new Object[answer.width];
          Arrays.setAll(cells, column -> values.get(answer.cells[row * answer.width + column]));
          return cells;
        });
    return Arrays.asList(rows);
  }
}
