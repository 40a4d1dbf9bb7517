package dev.cmjoin.spark.read;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.format.DocumentWriter;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.runtime.read.EvidenceExchange;
import dev.cmjoin.runtime.read.json.JsonEvents;
import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.spark.job.SourceDeclaration;
import dev.cmjoin.spark.job.SourceRequest;
import dev.cmjoin.spark.read.RowShape.Member;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;

/** The rows of a Dataset, each of them a document. */
public record DocumentRows(TreeOptions options, Dataset<?> rows) implements TreeOrigin {
  /** What a row costs, however little of it is read. */
  private static final int OVERHEAD = 16;

  /** Documents that are written, and not parsed. */
  private record Written(
      String origin,
      TreeOptions options,
      Consumer<DocumentWriter> writing,
      EvidenceExchange evidence)
      implements TreeSource {
    @Override
    public boolean isWhole() {
      return false;
    }

    @Override
    public Forest read(TreeRequest request) {
      Recorder recorder = request.recorder();
      recorder.read(origin, () -> writing.accept(new JsonEvents(recorder)));
      return request.join(List.of(recorder.finish()), evidence);
    }
  }

  @Override
  public OpenSource open(
      SparkSession spark, SourceDeclaration source, int splitBytes, Consumer<String> warnings) {
    return (query, reading) -> {
      if (reading.numbersDocuments()) {
        throw new CmjoinException(
            "%s() asks for the position of a document of %s, and the rows of a Dataset have none. Add a column that numbers them, and use that."
                .formatted(query, source.name()));
      }
      return splits(usedColumns(source, reading), source, splitBytes);
    };
  }

  /** Loads no documents on the driver, to learn what the query's paths reach. */
  private List<Member> usedColumns(SourceDeclaration source, SourceRequest reading) {
    List<Member> used = new ArrayList<>();
    Loader loader = new Loader(Settings.defaults());
    source.declare(
        loader,
        new Written(
            "the Dataset",
            options,
            paths -> used.addAll(RowPruner.columns(rows.schema(), paths)),
            EvidenceExchange.NONE));
    reading.scan(loader);
    loader.load();
    return used;
  }

  private JavaRDD<InputSplit> splits(List<Member> used, SourceDeclaration source, int splitBytes) {
    RowShape.Struct selected =
        new RowShape.Struct(
            used.size(),
            IntStream.range(0, used.size())
                .mapToObj(i -> new Member(used.get(i).name(), i, used.get(i).shape()))
                .toList());
    TreeOptions values = options;
    return PartitionSplits.rowsOf(
            rows,
            used.stream().map(Member::index).toList(),
            i -> rows.schema().fields()[used.get(i).index()].dataType())
        .mapPartitionsWithIndex(
            (partition, some) -> new Splits(partition, some, selected, source, values, splitBytes),
            false);
  }

  /** Writes the rows straight from Spark's iterator, until a split is full. */
  private static final class Splits extends PartitionSplits {
    private final RowShape.Struct shape;
    private final SourceDeclaration source;
    private final TreeOptions options;
    private final int splitBytes;

    Splits(
        int partition,
        Iterator<InternalRow> rows,
        RowShape.Struct shape,
        SourceDeclaration source,
        TreeOptions options,
        int splitBytes) {
      super(partition, rows);
      this.shape = shape;
      this.source = source;
      this.options = options;
      this.splitBytes = splitBytes;
    }

    @Override
    public InputSplit next() {
      return (loader, evidence) ->
          source.declare(
              loader, new Written("partition " + partition, options, this::write, evidence));
    }

    private void write(DocumentWriter out) {
      for (long bytes = 0; bytes < splitBytes && hasNext(); bytes += OVERHEAD) {
        InternalRow row = take();
        out.line(number());
        bytes += shape.write(row, out);
      }
    }
  }
}
