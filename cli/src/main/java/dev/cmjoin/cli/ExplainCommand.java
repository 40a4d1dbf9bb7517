package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.export.Explanation;
import dev.cmjoin.cli.query.ClassCompiler;
import dev.cmjoin.cli.query.Question;
import dev.cmjoin.processor.core.CompiledQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "cmjoin explain",
    sortOptions = false,
    customSynopsis = "cmjoin explain [OPTION]... QUERY SOURCE...",
    description = "Prints a query's bound and its plan.")
final class ExplainCommand implements Action {
  @Mixin QueryArguments query = new QueryArguments();

  @Option(
      names = "--html",
      arity = "0..1",
      paramLabel = "FILE",
      preprocessor = OnlyPage.class,
      description = "Writes the report: to a file that ends in .html, or else to standard output.")
  @Nullable String html;

  @Mixin FileArguments files = new FileArguments();

  /** Keeps the query or a source from being taken for the report's file, and overwritten. */
  static final class OnlyPage implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> arguments, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (" ".equals(info.get("separator"))
          && (arguments.isEmpty() || !arguments.peek().matches("(?i)[^=]*\\.html?"))) {
        arguments.push("");
      }
      return false;
    }
  }

  @Override
  public int run(Console console, ClassCompiler javac) {
    Question question = query.question();
    CompiledQuery compiled = files.open(query.sources(), console, javac).plan(question).compiled();
    if (html != null && html.isEmpty()) {
      console.print(Explanation.html(compiled).stripTrailing());
      return 0;
    }
    if (html != null) {
      try {
        Files.writeString(Path.of(html), Explanation.html(compiled));
      } catch (IOException | InvalidPathException e) {
        throw Fault.wrongCall(
            "The report cannot be written to "
                + html
                + ". Name a file in a folder that exists and may be written.");
      }
    }
    console.print(Explanation.text(compiled));
    return 0;
  }
}
