package dev.cmjoin.cli.source;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.console.RuntimeLog;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.ProgressListener;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.runtime.read.ParallelTasks;
import dev.cmjoin.runtime.read.SourceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What every reading of sources in one run shares: the flags, and where its messages go. */
public record Reading(LoadFlags flags, Console console) {
  public Reading {
    flags.requireValid();
  }

  /** Runs a reader without a loader, and closes what it has opened. */
  public <T> T read(
      String source, @Nullable ProgressListener progress, Function<SourceContext, T> reader) {
    Settings settings = flags.settings(console, progress);
    SourceContext context =
        new SourceContext(
            source,
            settings.limits(),
            false,
            false,
            progress,
            new ParallelTasks(settings.parallelism()));
    List<T> result = new ArrayList<>();
    context.read(() -> result.add(reader.apply(context)));
    return result.get(0);
  }

  Limits limits() {
    return flags.settings(console, null).limits();
  }

  /** Passes the runtime's notes to the console, and its warnings to the given place. */
  public void listen(Consumer<String> warnings) {
    RuntimeLog.listen(
        (level, text) -> {
          if (level.compareTo(System.Logger.Level.WARNING) < 0) {
            console.note(text);
          } else {
            warnings.accept(text);
          }
        });
  }

  /** Tells of a doubt, or under {@code --strict} ends the command with it. */
  public void warn(String text) {
    if (flags.isStrict()) {
      throw Fault.inQueryOrData(text);
    }
    console.warn(text);
  }
}
