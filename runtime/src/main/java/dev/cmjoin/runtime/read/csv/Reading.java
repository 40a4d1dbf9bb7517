package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.read.Part;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.table.Batch;
import dev.cmjoin.runtime.read.table.Field;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the files of a table share during one load.
 *
 * @param declared the fields that a header must have
 * @param kept the fields that are read
 * @param options the user's
 * @param context of the source
 * @param rows how many all files have given so far
 */
record Reading(
    List<? extends Field<?>> declared,
    List<? extends Field<?>> kept,
    CsvOptions options,
    SourceContext context,
    AtomicLong rows) {
  Layout findHeader(RowScanner scanner) {
    return new HeaderFinder(scanner, declared, kept, options).find();
  }

  CsvChunk newChunk(Part part, Layout layout) {
    return new CsvChunk(new Batch(part.name(), "line", kept, rows.get(), context), layout, options);
  }
}
