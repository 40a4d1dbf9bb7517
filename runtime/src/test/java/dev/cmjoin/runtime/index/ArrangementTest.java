package dev.cmjoin.runtime.index;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.index.trie.Level;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whatever way a table is sorted, its trie holds the rows that pass the filters, in order. */
class ArrangementTest {
  private static final int ROWS = 3 * IdColumn.BLOCK + 70;

  /** Few ids share a digit, many take their own, and the last kind is too sparse to count. */
  private static final int[] LIMITS = {3, 40, 300, 9000, 70_000};

  private static final class Numbers implements Rows {
    private final IdColumn positions = IdColumn.positions(this);

    @Override
    public int size() {
      return ROWS;
    }

    @Override
    public IdColumn positions() {
      return positions;
    }
  }

  @Test
  void everyKeyGivesTheSortedRows() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      Numbers table = new Numbers();
      List<IdColumn> levels = new ArrayList<>();
      for (int column = 0, columns = 1 + random.nextInt(4); column < columns; column++) {
        IntStream ids = random.ints(ROWS, 0, LIMITS[random.nextInt(LIMITS.length)]);
        levels.add(
            IdColumn.of(table, (random.nextInt(3) == 0 ? ids.sorted() : ids).toArray(), null));
      }
      levels.add(random.nextInt(levels.size() + 1), table.positions());
      int share = List.of(1, 2, 500).get(random.nextInt(3));
      int[] kept = random.ints(ROWS, 0, share).map(draw -> draw == 0 ? 1 : 0).toArray();
      Relation relation = Relation.of(Selection.of(table).present(IdColumn.of(table, kept, null)));

      Trie trie =
          new Indexes(new Options().loader().settings())
              .trie(relation, levels.toArray(IdColumn[]::new))
              .get(() -> {});

      List<int[]> byRow = levels.stream().map(IdColumn::ids).toList();
      List<String> expected =
          IntStream.rangeClosed(1, ROWS)
              .filter(row -> kept[row - 1] == 1)
              .mapToObj(row -> byRow.stream().mapToInt(ids -> ids[row]).toArray())
              .sorted(Arrays::compare)
              .map(Arrays::toString)
              .toList();
      List<String> found = new ArrayList<>();
      for (int root : trie.roots()) {
        int[] row = new int[levels.size()];
        row[0] = root;
        list(trie, 1, root, row, found);
      }
      assertThat(found).isEqualTo(expected);
    }
  }

  private static void list(Trie trie, int depth, int parent, int[] row, List<String> found) {
    if (depth == row.length) {
      found.add(Arrays.toString(row));
      return;
    }
    Level level = trie.level(depth);
    for (int entry = level.starts()[parent]; entry < level.starts()[parent + 1]; entry++) {
      row[depth] = level.keys()[entry];
      list(trie, depth + 1, entry, row, found);
    }
  }
}
