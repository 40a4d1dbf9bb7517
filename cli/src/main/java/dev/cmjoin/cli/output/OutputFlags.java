package dev.cmjoin.cli.output;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.query.Engine;
import dev.cmjoin.cli.source.Format;
import dev.cmjoin.cli.source.Source;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How rows are written. */
public final class OutputFlags {
  private static final long FLUSH_MILLISECONDS = 200;

  /** The formats of a result. */
  public enum Layout {
    TABLE,
    CSV,
    JSON,
    NDJSON
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table, csv, json or ndjson. The default is a table on a terminal, and otherwise CSV.")
  public @Nullable Layout layout;

  @Option(
      names = "--raw",
      description = "Leaves CSV cells as they are, even if a spreadsheet would run them.")
  boolean raw;

  /** Runs the query. A row that has been found is written soon, however long the next one takes. */
  public void write(Engine.Loaded query, List<Source> sources, Console console) {
    RowWriter writer = writer(Column.of(query.result()), sources, console);
    Timer timer = new Timer("flush", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            try {
              synchronized (writer) {
                writer.release();
                console.flush();
              }
            } catch (Fault metAgainByTheNextWrite) {
              timer.cancel();
            }
          }
        },
        FLUSH_MILLISECONDS,
        FLUSH_MILLISECONDS);
    try {
      query
          .rows()
          .accept(
              row -> {
                synchronized (writer) {
                  writer.add(row);
                }
              });
      synchronized (writer) {
        writer.end();
      }
    } finally {
      timer.cancel();
    }
  }

  private RowWriter writer(List<Column> columns, List<Source> sources, Console console) {
    Cells cells =
        new Cells(
            sources.stream()
                .filter(source -> source.format() != Format.XML)
                .map(Source::name)
                .collect(Collectors.toSet()));
    return switch (layout != null ? layout : console.writesTerminal() ? Layout.TABLE : Layout.CSV) {
      case TABLE -> new TableRows(columns, cells, console);
      case CSV -> new CsvRows(columns, cells, console, raw);
      case JSON -> new JsonRows(columns, cells, console, true);
      case NDJSON -> new JsonRows(columns, cells, console, false);
    };
  }
}
