package dev.cmjoin.cli.source;

import dev.cmjoin.parquet.Parquet;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.TreeOptions;
import dev.cmjoin.runtime.format.DocumentFormat;
import dev.cmjoin.runtime.read.external.FormatTrees;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.runtime.source.FormatChoice;
import dev.cmjoin.runtime.source.SourceDescription;
import java.nio.file.Path;
import java.util.List;

/** The only class that names the Parquet module, which is thus loaded only for such a file. */
final class ParquetSources {
  private ParquetSources() {}

  static Table<Object> table(TableOptions options, List<Path> paths) {
    return Parquet.table(options, paths.toArray(Path[]::new));
  }

  static TreeSource tree(TreeOptions options, List<Path> paths) {
    SourceDescription tree = (SourceDescription) Parquet.tree(options, paths.toArray(Path[]::new));
    return new FormatTrees(
        (DocumentFormat) tree.options(FormatChoice.class).reader(), options, tree.location());
  }
}
