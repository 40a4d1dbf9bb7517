package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.output.OutputFlags;
import dev.cmjoin.cli.query.ClassCompiler;
import dev.cmjoin.cli.shell.Shell;
import dev.cmjoin.cli.source.SourceArguments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "cmjoin shell",
    sortOptions = false,
    customSynopsis = "cmjoin shell [OPTION]... SOURCE...",
    description =
        "Answers one query after another, and keeps the columns and paths that it has read.")
final class ShellCommand implements Action {
  @Parameters(paramLabel = "SOURCE", arity = "1..*", hidden = true)
  List<String> sources = new ArrayList<>();

  @Mixin Bindings bindings = new Bindings();
  @Mixin OutputFlags output = new OutputFlags();
  @Mixin FileArguments files = new FileArguments();

  @Override
  public int run(Console console, ClassCompiler javac) throws IOException {
    if (sources.stream().anyMatch(SourceArguments::isStandardInput)) {
      throw Fault.wrongCall(
          "The shell reads its queries from standard input, so that cannot be a source.");
    }
    return new Shell(
            files.open(sources, console, javac), output, bindings.parameters, bindings.types)
        .run();
  }
}
