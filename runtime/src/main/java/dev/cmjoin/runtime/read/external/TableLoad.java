package dev.cmjoin.runtime.read.external;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.table.ColumnBuilder;
import dev.cmjoin.runtime.read.table.Field;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * What the files of a table share during one load.
 *
 * @param declared the fields that the source must have
 * @param kept the fields that are read
 * @param rules for text
 * @param context of the source
 * @param rows how many all files have given so far
 */
record TableLoad(
    List<? extends Field<?>> declared,
    List<? extends Field<?>> kept,
    TextRules rules,
    SourceContext context,
    AtomicLong rows) {
  void count(long more, String origin) {
    int limit = context.limits().rows();
    if (more > limit || rows.addAndGet(more) > limit) {
      throw context.error(origin, 0, DataException.limit(0, "the table", "rows", limit));
    }
  }

  CellWriter writer(ColumnBuilder column, LongSupplier line) {
    return new CellWriter(column, line, rules.nullMarkers(), context.limits());
  }
}
