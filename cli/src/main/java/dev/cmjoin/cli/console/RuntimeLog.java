package dev.cmjoin.cli.console;

import dev.cmjoin.runtime.index.trie.Level;
import java.text.MessageFormat;
import java.util.ResourceBundle;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Receives what the runtime logs while it reads, and drops what the JDK does. */
public final class RuntimeLog extends System.LoggerFinder {
  private static volatile BiConsumer<System.Logger.Level, String> listener = (level, text) -> {};

  /** For the service loader. */
  public RuntimeLog() {}

  /** Sends all later messages here. */
  public static void listen(BiConsumer<System.Logger.Level, String> to) {
    listener = to;
  }

  @Override
  public System.Logger getLogger(String name, Module module) {
    return new Passing(name);
  }

  private record Passing(String name) implements System.Logger {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public boolean isLoggable(Level level) {
      return name.startsWith("dev.cmjoin");
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String text, @Nullable Throwable thrown) {
      if (isLoggable(level)) {
        listener.accept(level, text);
      }
    }

    @Override
    public void log(
        Level level,
        @Nullable ResourceBundle bundle,
        String format,
        Object @Nullable ... arguments) {
      log(
          level,
          bundle,
          arguments == null || arguments.length == 0
              ? format
              : MessageFormat.format(format, arguments),
          (Throwable) null);
    }
  }
}
