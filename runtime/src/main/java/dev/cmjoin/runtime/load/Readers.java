package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.format.DocumentFormat;
import dev.cmjoin.runtime.format.TableFormat;
import dev.cmjoin.runtime.read.csv.CsvTable;
import dev.cmjoin.runtime.read.external.FormatTable;
import dev.cmjoin.runtime.read.external.FormatTrees;
import dev.cmjoin.runtime.read.jdbc.JdbcTable;
import dev.cmjoin.runtime.read.jdbc.JdbcTrees;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.json.JsonNodeTrees;
import dev.cmjoin.runtime.read.table.ObjectTable;
import dev.cmjoin.runtime.read.table.TableReader;
import dev.cmjoin.runtime.read.tree.InputTrees;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.source.FormatChoice;
import dev.cmjoin.runtime.source.Location;
import dev.cmjoin.runtime.source.SourceDescription;
import org.jspecify.annotations.Nullable;

/**
 * Picks the reader for each source that the application describes. Spark brings readers of its own.
 */
final class Readers {
  private Readers() {}

  static <R> TableReader<R> of(String name, @Nullable Table<R> table) {
    if (table instanceof TableReader<R> reader) {
      return reader;
    } else if (!(table instanceof SourceDescription source)) {
      throw new CmjoinException(name + ": make the Table with one of its static methods.");
    } else if (source.location() instanceof Location.OfQuery query) {
      return new JdbcTable<>(source.options(TableOptions.class), query.database(), query.sql());
    } else if (source.location() instanceof Location.OfObjects given) {
      @SuppressWarnings("unchecked") // Table.of takes only rows of the table's type.
      Iterable<R> rows = (Iterable<R>) given.objects();
      return new ObjectTable<>(rows);
    } else if (source.format() == SourceDescription.Format.OTHER) {
      FormatChoice choice = source.options(FormatChoice.class);
      return new FormatTable<>(
          (TableFormat) choice.reader(), (TableOptions) choice.options(), source.location());
    } else {
      return new CsvTable<>(source.location(), source.options(CsvOptions.class));
    }
  }

  static TreeSource of(String name, @Nullable Tree tree) {
    if (tree instanceof TreeSource reader) {
      return reader;
    }
    if (!(tree instanceof SourceDescription source)) {
      throw new CmjoinException(name + ": make the Tree with one of its static methods.");
    }
    if (source.format() == SourceDescription.Format.OTHER) {
      FormatChoice choice = source.options(FormatChoice.class);
      return new FormatTrees(
          (DocumentFormat) choice.reader(), (TreeOptions) choice.options(), source.location());
    }
    TreeOptions options = source.options(TreeOptions.class);
    TreeFormat format =
        source.format() == SourceDescription.Format.XML ? new XmlFormat() : new JsonFormat();
    if (source.location() instanceof Location.OfQuery query) {
      return new JdbcTrees(format, options, query.database(), query.sql());
    }
    return source.location() instanceof Location.OfObjects nodes
        ? new JsonNodeTrees(options, nodes.objects())
        : new InputTrees(format, options, source.location());
  }
}
