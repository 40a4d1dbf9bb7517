package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.query.ClassCompiler;
import dev.cmjoin.cli.query.Engine;
import dev.cmjoin.cli.source.LoadFlags;
import dev.cmjoin.cli.source.Reading;
import dev.cmjoin.cli.source.SourceArguments;
import dev.cmjoin.cli.source.SourceFlags;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What every command takes: the options of its sources, and of reading them. */
final class FileArguments {
  @CommandLine.ArgGroup(
      validate = false,
      heading = "%nOptions of the sources, for all of them or as NAME=VALUE for one:%n",
      order = 2)
  SourceFlags sources = new SourceFlags();

  @CommandLine.ArgGroup(validate = false, heading = "%nReading and running:%n", order = 1)
  LoadFlags load = new LoadFlags();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  Engine open(List<String> arguments, Console console, ClassCompiler javac) {
    Reading reading = new Reading(load, console);
    return new Engine(SourceArguments.parse(arguments, sources, reading), reading, javac);
  }
}
