package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.export.InterfaceText;
import dev.cmjoin.cli.query.ClassCompiler;
import dev.cmjoin.cli.query.Question;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cmjoin java",
    sortOptions = false,
    customSynopsis = "cmjoin java [OPTION]... QUERY SOURCE...",
    description =
        "Prints the annotated interface, with its records and the declarations that hold.")
final class JavaCommand implements Action {
  @Mixin QueryArguments query = new QueryArguments();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Of the interface. The default is Queries.")
  String name = "Queries";

  @Mixin FileArguments files = new FileArguments();

  @Override
  public int run(Console console, ClassCompiler javac) {
    Question question = query.question();
    console.print(InterfaceText.of(files.open(query.sources(), console, javac), question, name));
    return 0;
  }
}
