package dev.cmjoin.spark.read;

import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.runtime.load.TableStore;
import dev.cmjoin.spark.block.ReceivedTable;
import dev.cmjoin.spark.job.SourceDeclaration;
import dev.cmjoin.spark.job.SourceDeclaration.Component;
import dev.cmjoin.spark.value.BlockWriter;
import dev.cmjoin.spark.value.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * A table that the driver reads once, as one machine would, and then hands out in blocks. This is
 * how Spark gets what it has no reader for, such as a workbook.
 *
 * @param accessors one for each component of the record
 * @param used the components that any query reads
 * @param <R> the record of a row
 */
public record DriverTable<R>(Table<R> table, List<Function<R, ?>> accessors, List<String> used) {
  /** Reads the table. */
  public OpenSource open(SparkSession spark, SourceDeclaration source, Settings settings) {
    List<Component> kept =
        source.components().stream()
            .filter(each -> each.key() || used.contains(each.name()))
            .toList();
    Loader loader = new Loader(settings);
    TableStore<R> store = source.declare(loader, table, accessors);
    List<IdColumn> columns =
        kept.stream()
            .map(each -> store.values(each.name(), loader.domain(each.codec().type())))
            .toList();
    loader.load();

    List<String> names = kept.stream().map(Component::name).toList();
    List<Codec> codecs = kept.stream().map(Component::codec).toList();
    List<byte[]> blocks = pack(columns, codecs, store.size());
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    return (query, reading) ->
        context
            .parallelize(blocks, blocks.size())
            .map(block -> split(source, names, codecs, block));
  }

  /** Gives at least one block. */
  private static List<byte[]> pack(List<IdColumn> columns, List<Codec> codecs, int rows) {
    int[][] ids = columns.stream().map(IdColumn::ids).toArray(int[][]::new);
    List<byte[]> blocks = new ArrayList<>();
    BlockWriter block = new BlockWriter(0, ids.length, 0);
    for (int row = 1; row <= rows; row++) {
      if (block.isFull()) {
        blocks.add(block.finish(blocks.size()));
      }
      for (int i = 0; i < ids.length; i++) {
        block.add(columns.get(i).dictionary().getOrNull(ids[i][row]), codecs.get(i));
      }
      block.endRow();
    }
    blocks.add(block.finish(blocks.size()));
    return blocks;
  }

  private static InputSplit split(
      SourceDeclaration source, List<String> names, List<Codec> codecs, byte[] block) {
    return (loader, evidence) ->
        source.declare(loader, new ReceivedTable(source.name(), names, codecs, List.of(block)));
  }
}
