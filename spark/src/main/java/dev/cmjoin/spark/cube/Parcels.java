package dev.cmjoin.spark.cube;

import dev.cmjoin.spark.value.BlockReader;
import dev.cmjoin.spark.value.BlockWriter;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The rows of one block, sorted into a smaller block for each cell. */
final class Parcels {
  private final BlockReader rows;
  private final @Nullable BlockWriter[] writers;

  Parcels(BlockReader rows, int cells) {
    this.rows = rows;
    writers = new BlockWriter[cells];
  }

  /** Adds the row at which the reader stands. */
  void add(int cell) {
    BlockWriter writer = writers[cell];
    if (writer == null) {
      writer =
          new BlockWriter(
              rows.table(), rows.columns(), rows.bytes().length / writers.length * 9 / 8);
      writers[cell] = writer;
    }
    writer.copyRow(rows);
  }

  Stream<Tuple2<Integer, byte[]>> between(int fromCell, int toCell) {
    return IntStream.range(fromCell, toCell)
        .filter(cell -> writers[cell] != null)
        .mapToObj(
            cell ->
                new Tuple2<>(cell, Objects.requireNonNull(writers[cell]).finish(rows.origin())));
  }
}
