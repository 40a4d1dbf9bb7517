package dev.cmjoin.cli.source;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.console.Remedies;
import dev.cmjoin.processor.core.CompilerOptions;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.load.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a builder, as flags. */
public final class LoadFlags {
  private static final List<String> OF_QUERY = List.of("maxLength", "maxDepth", "maxSize");
  private static final List<String> OF_DATA =
      List.of(
          "depth",
          "valueLength",
          "entityExpansion",
          "nodes",
          "rows",
          "columns",
          "rowLimit",
          "roundLimit");

  @Option(
      names = "--lenient",
      description = "Values that do not convert are missing, with a warning.")
  boolean lenient;

  @Option(names = "--strict", description = "Warnings are errors.")
  boolean strict;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "At most this many. The default is all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For the query, once its data is read.")
  @Nullable Double seconds;

  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description = "Changes a limit that a message names.")
  Map<String, Long> limits = new LinkedHashMap<>();

  public boolean isStrict() {
    return strict;
  }

  public CompilerOptions compilerOptions() {
    Map<String, String> options = new HashMap<>();
    OF_QUERY.stream()
        .filter(limits::containsKey)
        .forEach(name -> options.put("cmjoin." + name, String.valueOf(intLimit(name, 0))));
    return CompilerOptions.of(options);
  }

  /** Strictness is left to the caller, which first adds carets to the warnings. */
  public Settings settings(Console console, @Nullable ProgressListener progress) {
    Settings usual = Settings.defaults();
    Limits data = Limits.defaults();
    return new Settings(
        threads,
        seconds == null ? null : Duration.ofNanos((long) (seconds * 1e9)),
        limits.getOrDefault("rowLimit", usual.rowLimit()),
        limits.getOrDefault("roundLimit", usual.roundLimit()),
        null,
        false,
        lenient ? skipped -> console.warn(Remedies.asFlags(skipped.toString())) : null,
        data.withDepth(intLimit("depth", data.depth()))
            .withValueLength(intLimit("valueLength", data.valueLength()))
            .withEntityExpansion(limits.getOrDefault("entityExpansion", data.entityExpansion()))
            .withNodes(intLimit("nodes", data.nodes()))
            .withRows(intLimit("rows", data.rows()))
            .withColumns(intLimit("columns", data.columns())),
        progress,
        /* buildsIndexes= */ false);
  }

  private int intLimit(String name, long otherwise) {
    return (int) Math.min(Integer.MAX_VALUE, limits.getOrDefault(name, otherwise));
  }

  void requireValid() {
    if (threads < 1
        || (seconds != null && !(seconds > 0))
        || limits.values().stream().anyMatch(limit -> limit < 1)) {
      throw Fault.wrongCall("--threads, --time-limit and --limit take numbers above 0.");
    }
    List<String> known = Stream.concat(OF_DATA.stream(), OF_QUERY.stream()).toList();
    for (String name : limits.keySet()) {
      if (!known.contains(name)) {
        throw Fault.wrongCall(
            "There is no limit `%s`.%s To limit the rows, end the query with `limit 10`."
                .formatted(name, Wording.suggest(name, known, "limits")));
      }
    }
  }
}
