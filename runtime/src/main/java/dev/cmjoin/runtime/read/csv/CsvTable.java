package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.Part;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.Field;
import dev.cmjoin.runtime.read.table.TableReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * CSV files as one table. Each file has its own header, separator and charset.
 *
 * @param <R> the record of a row
 */
public final class CsvTable<R> implements TableReader<R> {
  private static final long LEAST_CHUNK = 1 << 19;

  private final Input input;
  private final CsvOptions options;
  private final long leastChunk;

  public CsvTable(Input input, CsvOptions options) {
    this(input, options, LEAST_CHUNK);
  }

  CsvTable(Input input, CsvOptions options, long leastChunk) {
    this.input = Objects.requireNonNull(input);
    this.options = Objects.requireNonNull(options);
    this.leastChunk = leastChunk;
  }

  @Override
  public boolean needsCallingThread() {
    return false;
  }

  @Override
  public List<Batch> read(List<Field<R>> declared, List<Field<R>> kept, SourceContext context) {
    List<Part> parts = context.parts(input, "csv", "tsv", "psv", "tab");
    Reading reading = new Reading(declared, kept, options, context, new AtomicLong());
    // Each chunk has its own dictionaries, to be merged later, so files are cut only to feed
    // threads.
    long total = parts.stream().mapToLong(Part::size).sum();
    long chunk = Math.max(leastChunk, total / (2L * context.parallelism()));
    List<List<CsvChunk>> files =
        context.map(parts.size(), i -> new CsvFile(parts.get(i), reading).read(chunk));
    for (int column = 0; column < kept.size(); column++) {
      settle(files, column, context);
    }
    return files.stream().flatMap(List::stream).map(read -> read.batch).toList();
  }

  private static void settle(List<List<CsvChunk>> files, int column, SourceContext context) {
    Map<Character, Integer> bySeparator = new HashMap<>();
    for (List<CsvChunk> file : files) {
      bySeparator.merge(
          file.get(0).layout.separator(), Conventions.proved(file, column), (a, b) -> a | b);
    }
    for (List<CsvChunk> file : files) {
      int convention = Conventions.settle(file, column, bySeparator, context);
      context.map(
          file.size(),
          i -> {
            CsvChunk chunk = file.get(i);
            try {
              chunk.readers[column].settle(convention);
              return chunk;
            } catch (DataException e) {
              throw chunk.batch.error(e, context);
            }
          });
    }
  }
}
