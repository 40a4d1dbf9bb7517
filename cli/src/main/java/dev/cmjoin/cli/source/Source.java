package dev.cmjoin.cli.source;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.SourceSchema;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.catalog.TreeSchema;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.CsvOptions;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.TableColumns;
import dev.cmjoin.runtime.load.TableStore;
import dev.cmjoin.runtime.load.TreeStore;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.csv.CsvHeader;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.tree.InputTrees;
import dev.cmjoin.runtime.read.tree.TreeSource;
import dev.cmjoin.runtime.read.xml.XmlFormat;
import dev.cmjoin.runtime.source.Location;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table or a tree that the command line names. */
public final class Source {
  private final String name;
  private final Format format;
  private final List<Path> paths;
  private final SourceOptions options;
  private final Reading reading;
  private @Nullable Columns columns;
  private @Nullable String sheet;

  Source(String name, Format format, List<Path> paths, SourceOptions options, Reading reading) {
    this.name = name;
    this.format = format;
    this.paths = paths;
    this.options = options;
    this.reading = reading;
    // A wrong flag is told at once, whether or not this source has a use for it.
    options.csv();
  }

  public String name() {
    return name;
  }

  public Format format() {
    return format;
  }

  public boolean canBeTable() {
    return format != Format.XML && format != Format.JSON;
  }

  public boolean canBeTree() {
    return format != Format.CSV && format != Format.EXCEL;
  }

  /** What it is taken for where no query says which. */
  public boolean isTree() {
    return !canBeTable() || (canBeTree() && columns().hasNested());
  }

  public Columns columns() {
    if (columns == null) {
      sheet = format == Format.EXCEL ? options.sheet().orElseGet(this::firstSheet) : null;
      columns =
          format == Format.CSV
              ? reading.read(name, null, this::csvColumns)
              : Columns.ofTyped(
                  TableColumns.of(name, table(), reading.limits()), TextRules.of(options.table()));
    }
    return columns;
  }

  /** Null where there is no choice, so that each workbook may call its sheet as it likes. */
  private @Nullable String firstSheet() {
    List<String> sheets = ExcelSources.sheets(name, paths, reading.limits());
    if (sheets.size() < 2) {
      return null;
    }
    reading
        .console()
        .note(
            "%s: of the sheets %s, the first is read. Choose another with --sheet."
                .formatted(name, Wording.list(sheets)));
    return sheets.get(0);
  }

  private Columns csvColumns(SourceContext context) {
    CsvOptions csv = options.csv();
    Part first = parts(context).get(0);
    CsvHeader header = CsvHeader.of(first, csv, context);
    TextRules rules = TextRules.of(csv, header.separator());
    if (!options.columns().isEmpty()) {
      return Columns.ofHeader(options.columns(), rules);
    }
    if (header.passed() > 0) {
      reading
          .console()
          .note(
              "%s: %s: the header is taken from line %d, and what is above it is left out. If it is another, name its columns with --columns."
                  .formatted(name, first.name(), header.line()));
    }
    return Columns.ofHeader(
        csv.header()
            ? header.names()
            : IntStream.range(0, header.names().size()).mapToObj(Columns::numbered).toList(),
        rules);
  }

  /** Its schema as a table, with each column called as the query spells it, if the query does. */
  public TableSchema tableSchema(Collection<String> spellings) {
    List<String> own = columns().all().stream().map(TableColumn::name).toList();
    for (String key : options.key()) {
      if (own.stream().noneMatch(column -> Columns.alike(column, key))) {
        throw Fault.wrongCall(
            "--key: `%s` has no column `%s`.%s For one source, write --key NAME=%2$s."
                .formatted(name, key, Wording.suggest(key, own, "columns")));
      }
    }
    List<TableColumn> spelt = new ArrayList<>();
    for (TableColumn column : columns().all()) {
      boolean isFree =
          !spellings.contains(column.name())
              && own.stream().filter(each -> Columns.alike(column.name(), each)).count() == 1;
      spelt.add(
          new TableColumn(
              spellings.stream()
                  .filter(spelling -> isFree && Columns.alike(spelling, column.name()))
                  .findFirst()
                  .orElse(column.name()),
              column.header(),
              column.type(),
              options.key().stream().anyMatch(key -> Columns.alike(key, column.name()))));
    }
    return new TableSchema(name, JavaType.of(Object.class), List.copyOf(spelt));
  }

  public TreeSchema treeSchema() {
    return options.treeSchema();
  }

  /** Tells a loader of it, as a generated constructor would. */
  public void declare(SourceSchema schema, Loader loader) {
    if (schema instanceof TableSchema table) {
      TableStore<Object> store = loader.table(name, table());
      // Only tables of records have a use for the accessor.
      table
          .columns()
          .forEach(
              column ->
                  store.column(
                      column.name(),
                      column.header(),
                      TypeNames.inRuntime(column.type()),
                      false,
                      row -> row));
      store.key(
          table.columns().stream()
              .filter(TableColumn::key)
              .map(TableColumn::name)
              .toArray(String[]::new));
    } else if (schema instanceof TreeSchema tree) {
      TreeStore store = loader.tree(name, tree());
      tree.namespaces().forEach(store::namespace);
      store
          .single(tree.single().toArray(String[]::new))
          .unique(tree.unique().toArray(String[]::new))
          .flat(tree.flat().toArray(String[]::new));
    }
  }

  private Table<Object> table() {
    return switch (format) {
      case PARQUET -> ParquetSources.table(options.table(), paths);
      case EXCEL -> ExcelSources.table(options, sheet, paths);
      default -> Table.csv(options.csv(), paths.toArray(Path[]::new));
    };
  }

  public TreeSource tree() {
    return format == Format.PARQUET
        ? ParquetSources.tree(options.tree(), paths)
        : new InputTrees(
            format == Format.XML ? new XmlFormat() : new JsonFormat(),
            options.tree(),
            new Location.OfPaths(paths));
  }

  /** The names, sizes and times of its files; or nothing if they are gone. */
  public Optional<List<String>> stamp() {
    try {
      return Optional.of(
          reading.read(name, null, this::parts).stream()
              .map(
                  part -> {
                    // An archive's entry is as old as the archive.
                    String file =
                        part.path() != null ? part.name() : part.name().replaceAll("(?s)!/.*", "");
                    return part.name() + " " + part.size() + " " + new File(file).lastModified();
                  })
              .toList());
    } catch (CmjoinException gone) {
      return Optional.empty();
    }
  }

  /** Has the header read again. */
  public void forget() {
    columns = null;
  }

  private List<Part> parts(SourceContext context) {
    return context.parts(new Location.OfPaths(paths), format.endings().toArray(String[]::new));
  }
}
