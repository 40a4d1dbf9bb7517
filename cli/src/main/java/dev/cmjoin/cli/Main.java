package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.query.ClassCompiler;
import dev.cmjoin.processor.message.Wording;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The command line. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Console console = Console.ofProcess();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> System.exit(console.fail(thrown)));
    System.exit(run(List.of(arguments), console));
  }

  /** Runs a command, and gives its exit status. It never throws. */
  static int run(List<String> arguments, Console console) {
    try {
      int status = execute(arguments, console);
      console.flush();
      return status;
    } catch (IOException | RuntimeException | Error e) {
      try {
        console.flush();
      } catch (Fault theSameOrLess) {
        // What ended the command is told below.
      }
      return console.fail(e);
    }
  }

  private static int execute(List<String> arguments, Console console) throws IOException {
    // Only the command that is named is built, as that takes reflection and so time.
    Action action =
        switch (arguments.isEmpty() ? "" : arguments.get(0)) {
          case "describe" -> new DescribeCommand();
          case "explain" -> new ExplainCommand();
          case "java" -> new JavaCommand();
          case "shell" -> new ShellCommand();
          default -> new AskCommand();
        };
    ClassCompiler javac = new ClassCompiler();
    if (action instanceof AskCommand || action instanceof ShellCommand) {
      javac.warmUp();
    }
    CommandLine parser =
        new CommandLine(action)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOverwrittenOptionsAllowed(true)
            .setUsageHelpLongOptionsMaxWidth(26);
    try {
      parser.parseArgs(
          arguments.stream().skip(action instanceof AskCommand ? 0 : 1).toArray(String[]::new));
    } catch (ParameterException e) {
      String advice =
          e instanceof CommandLine.UnmatchedArgumentException unknown && unknown.isUnknownOption()
              ? Wording.nearest(
                      unknown.getUnmatched().get(0).replaceAll("=.*", ""),
                      parser.getCommandSpec().optionsMap().keySet())
                  .map(name -> " Did you mean " + name + "?")
                  .orElse("")
              : "";
      throw Fault.wrongCall(
          "%s.%s See %s --help.".formatted(e.getMessage(), advice, parser.getCommandName()));
    }
    if (parser.isUsageHelpRequested()) {
      console.write(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return 0;
    }
    return action.run(console, javac);
  }
}
