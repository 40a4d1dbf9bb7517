package dev.cmjoin.spark.cube;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.spark.cube.Shares.Relation;
import dev.cmjoin.spark.value.BlockReader;
import dev.cmjoin.spark.value.BlockWriter;
import dev.cmjoin.spark.value.Codec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** Shares follow the sizes, each match arises in one cell, and skew does not land on one. */
class GridTest {
  private static final List<Codec> PAIR = Collections.nCopies(2, Codec.of(ValueType.LONG));
  private static final List<List<Integer>> TRIANGLE =
      List.of(List.of(0, 1), List.of(1, 2), List.of(0, 2));

  @Test
  void equalTablesOfATriangleGetACube() {
    Shares shares =
        new Shares(TRIANGLE.stream().map(variables -> new Relation(1e6, variables)).toList(), 3);
    assertThat(shares.choose(1000, variable -> true)).isEqualTo(new int[] {10, 10, 10});
  }

  @Test
  void smallTablesAreCopiedAndTheLargeOneIsDivided() {
    Shares shares =
        new Shares(
            List.of(
                new Relation(1e9, TRIANGLE.get(0)),
                new Relation(10, TRIANGLE.get(1)),
                new Relation(10, TRIANGLE.get(2))),
            3);
    assertThat(shares.choose(64, variable -> true)).isEqualTo(new int[] {8, 8, 1});
  }

  @Test
  void aKeyJoinIsHashedOnTheKey() {
    Shares shares =
        new Shares(List.of(new Relation(1e7, List.of(0, 1)), new Relation(1e5, List.of(1, 2))), 3);
    assertThat(shares.choose(37, variable -> true)).isEqualTo(new int[] {1, 37, 1});
  }

  @Test
  void everyTriangleOfASkewedGraphArisesInExactlyOneCell() {
    Random random = new Random(2);
    Supplier<Long> vertex =
        () -> random.nextInt(3) == 0 ? random.nextLong(2) : random.nextLong(600);
    Set<List<Long>> edges =
        Stream.generate(() -> List.of(vertex.get(), vertex.get()))
            .limit(3000)
            .collect(Collectors.toSet());
    Shuffled shuffled = new Shuffled(Collections.nCopies(3, edges), TRIANGLE, 512);

    assertThat(shuffled.grid.heavyValues()).isAtLeast(4);
    List<List<Long>> found = new ArrayList<>();
    shuffled.cells.forEach(cell -> found.addAll(triangles(cell)));
    assertThat(found).isNotEmpty();
    assertThat(found).containsExactlyElementsIn(triangles(Collections.nCopies(3, edges)));
  }

  @Test
  void aKeyThatHalfOfAllRowsHoldIsSpreadOverCellsOfItsOwn() {
    Set<List<Long>> facts =
        LongStream.range(0, 40_000)
            .mapToObj(i -> List.of(i, i % 2 == 0 ? 7 : i / 4))
            .collect(Collectors.toSet());
    Set<List<Long>> keys =
        LongStream.range(0, 10_000).mapToObj(i -> List.of(i, -i)).collect(Collectors.toSet());
    Shuffled shuffled = new Shuffled(List.of(facts, keys), TRIANGLE.subList(0, 2), 20);

    assertThat(shuffled.grid.heavyValues()).isEqualTo(1);
    int fullest =
        shuffled.cells.stream()
            .mapToInt(cell -> cell.get(0).size() + cell.get(1).size())
            .max()
            .orElseThrow();
    assertThat(fullest).isLessThan(50_000 / 20 * 5 / 4);
  }

  private static List<List<Long>> triangles(List<Set<List<Long>>> tables) {
    Map<Long, List<List<Long>>> byStart =
        tables.get(1).stream().collect(Collectors.groupingBy(edge -> edge.get(0)));
    List<List<Long>> found = new ArrayList<>();
    for (List<Long> first : tables.get(0)) {
      for (List<Long> second : byStart.getOrDefault(first.get(1), List.of())) {
        if (tables.get(2).contains(List.of(first.get(0), second.get(1)))) {
          found.add(List.of(first.get(0), first.get(1), second.get(1)));
        }
      }
    }
    return found;
  }

  /** Tables of pairs over three variables, and what each cell receives of them. */
  private static final class Shuffled {
    final Grid grid;
    final List<List<Set<List<Long>>>> cells = new ArrayList<>();

    Shuffled(List<Set<List<Long>>> tables, List<List<Integer>> variables, int count) {
      List<byte[]> blocks = tables.stream().map(Shuffled::pack).toList();
      List<GridPlanner.Table> counted = new ArrayList<>();
      for (byte[] block : blocks) {
        TableCensus census = new TableCensus(2);
        census.add(new BlockReader(block), PAIR);
        counted.add(new GridPlanner.Table(census, variables.get(counted.size())));
      }
      grid = new GridPlanner(counted, 3, variable -> true).plan(count);
      while (cells.size() < grid.cells()) {
        cells.add(tables.stream().<Set<List<Long>>>map(table -> new HashSet<>()).toList());
      }
      for (int table = 0; table < tables.size(); table++) {
        int[] columns = IntStream.range(0, 3).map(variables.get(table)::indexOf).toArray();
        for (Tuple2<Integer, byte[]> parcel :
            grid.route(new BlockReader(blocks.get(table)), columns, PAIR).toList()) {
          BlockReader rows = new BlockReader(parcel._2());
          while (rows.next()) {
            cells.get(parcel._1()).get(table).add(List.of(rows.word(0), rows.word(1)));
          }
        }
      }
    }

    private static byte[] pack(Set<List<Long>> rows) {
      BlockWriter writer = new BlockWriter(0, 2, 0);
      for (List<Long> row : rows) {
        row.forEach(writer::addWord);
        writer.endRow();
      }
      return writer.finish(0);
    }
  }
}
