package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.describe.Description;
import dev.cmjoin.cli.query.ClassCompiler;
import dev.cmjoin.cli.query.Engine;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "cmjoin describe",
    sortOptions = false,
    customSynopsis = "cmjoin describe [OPTION]... SOURCE...",
    description =
        "Prints each table's columns and each tree's paths, with counts, samples, the narrowest type that fits, and the declarations that hold.")
final class DescribeCommand implements Action {
  @Parameters(paramLabel = "SOURCE", arity = "1..*", hidden = true)
  List<String> sources = new ArrayList<>();

  @Mixin FileArguments files = new FileArguments();

  @Override
  public int run(Console console, ClassCompiler javac) {
    Engine engine = files.open(sources, console, javac);
    Description.print(engine.sources(), engine.reading());
    return 0;
  }
}
