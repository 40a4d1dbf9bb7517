package dev.cmjoin.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.describe.Description;
import dev.cmjoin.cli.export.Explanation;
import dev.cmjoin.cli.export.InterfaceText;
import dev.cmjoin.cli.output.OutputFlags;
import dev.cmjoin.cli.query.Engine;
import dev.cmjoin.cli.query.Question;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.cli.source.TypeNames;
import dev.cmjoin.processor.message.Wording;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Answers one question after another, and keeps what it has read. */
public final class Shell {
  static final List<String> COMMANDS =
      List.of(".describe", ".explain", ".java", ".param", ".type", ".format", ".help", ".quit");

  private static final Pattern COMMAND = Pattern.compile("(?s)\\.?([a-z]+)(?:\\s+(?!\\()(.*))?");
  private static final String HELP =
      """
      Q(name) :- people[name]   a query. It goes on after an open bracket, a comma, :- or \\
      .describe [SOURCE]        the columns and paths
      .explain QUERY            its bound and its plan
      .java QUERY               its annotated interface
      .param NAME=VALUE         sets a parameter; without a value, drops it
      .type NAME=TYPE           declares a variable's type; without a type, drops it
      .format FORMAT            table, csv, json or ndjson
      .quit                     also Ctrl-D. Ctrl-C cancels a query, and Tab completes a name""";

  private final Engine engine;
  private final Console console;
  private final OutputFlags output;
  private final List<String> parameters;
  private final List<String> types;
  private volatile boolean cancelled;
  private boolean ended;
  private int status;

  public Shell(Engine engine, OutputFlags output, List<String> parameters, List<String> types) {
    this.engine = engine;
    this.output = output;
    this.parameters = new ArrayList<>(parameters);
    this.types = new ArrayList<>(types);
    console = engine.reading().console();
    engine.holdData();
  }

  /** Gives the exit status. That of a script is the worst among its lines. */
  public int run() throws IOException {
    if (console.readsTerminal() && console.writesTerminal()) {
      converse();
      return 0;
    }
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    String text = "";
    while (!ended) {
      String line = lines.readLine();
      text += line == null ? "" : line;
      if (line == null || QueryLines.isComplete(text)) {
        execute(text);
        text = "";
      } else {
        text += "\n";
      }
      ended |= line == null;
    }
    return status;
  }

  private void converse() throws IOException {
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .appName("cmjoin")
              .parser(new QueryLines())
              .completer(new Names(engine))
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "   ...> ")
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
      historyFile().ifPresent(file -> reader.setVariable(LineReader.HISTORY_FILE, file));
      Thread asking = Thread.currentThread();
      terminal.handle(
          Terminal.Signal.INT,
          signal -> {
            cancelled = true;
            asking.interrupt();
          });
      console.print(
          "Sources: %s. Type a query, or .help."
              .formatted(
                  engine.sources().stream().map(Source::name).collect(Collectors.joining(", "))));
      console.flush();
      while (!ended) {
        try {
          execute(reader.readLine("cmjoin> "));
        } catch (UserInterruptException e) {
          // Ctrl-C at the prompt only drops the line.

        } catch (EndOfFileException e) {
          ended = true;
        }
      }
    }
  }

  /** Queries can hold private values, so only the user may look into its folder. */
  private Optional<Path> historyFile() {
    Map<String, String> environment = System.getenv();
    String state = environment.getOrDefault("XDG_STATE_HOME", "");
    Path folder =
        (state.isEmpty()
                ? Path.of(
                    environment.getOrDefault("HOME", System.getProperty("user.home")),
                    ".local",
                    "state")
                : Path.of(state))
            .resolve("cmjoin");
    try {
      Files.createDirectories(folder);
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      return Optional.of(folder.resolve("history"));
    } catch (IOException | UnsupportedOperationException e) {
      console.note("The history ends with this shell, as " + folder + " cannot be written.");
      return Optional.empty();
    }
  }

  private void execute(String line) {
    try {
      try {
        dispatch(line.replaceAll("(?m)\\\\ *$", "").strip());
      } finally {
        console.flush();
      }
    } catch (RuntimeException | VirtualMachineError e) {
      if (cancelled) {
        console.note("Cancelled.");
      } else {
        int failed = console.fail(e);
        status = Math.max(status, failed);
        ended = failed == 0;
      }
    } finally {
      cancelled = false;
      boolean unused = Thread.interrupted();
    }
  }

  private void dispatch(String line) {
    Matcher command = COMMAND.matcher(line);
    if (!command.matches()) {
      if (!QueryLines.withoutQuoted(line).isBlank()) {
        output.write(engine.load(question(line)), engine.sources(), console);
      }
      return;
    }
    String rest = Objects.requireNonNullElse(command.group(2), "");
    switch (command.group(1)) {
      case "describe" ->
          Description.print(
              rest.isEmpty() ? engine.sources() : List.of(engine.source(rest)), engine.reading());
      case "explain" -> console.print(Explanation.text(engine.plan(question(rest)).compiled()));
      case "java" -> console.print(InterfaceText.of(engine, question(rest), "Queries"));
      case "param" -> set(parameters, rest);
      case "type" -> {
        if (rest.contains("=")) {
          TypeNames.parse(rest.substring(rest.indexOf('=') + 1));
        }
        set(types, rest);
      }
      case "format" ->
          output.layout =
              Stream.of(OutputFlags.Layout.values())
                  .filter(layout -> layout.name().equalsIgnoreCase(rest))
                  .findFirst()
                  .orElseThrow(() -> Fault.wrongCall(".format takes table, csv, json or ndjson."));
      case "help" -> console.print(HELP);
      case "quit", "exit" -> ended = true;
      default ->
          throw Fault.wrongCall(
              "There is no command `.%s`.%s A query starts with its head, as in `Q(x) :- ...`."
                  .formatted(
                      command.group(1),
                      Wording.suggest("." + command.group(1), COMMANDS, "commands")));
    }
  }

  /** Replaces or drops a setting, or with no name lists them all. */
  private void set(List<String> settings, String setting) {
    String name = setting.split("=", 2)[0];
    if (name.isEmpty()) {
      settings.forEach(console::print);
      return;
    }
    settings.removeIf(each -> each.startsWith(name + "="));
    if (setting.contains("=")) {
      settings.add(setting);
    }
  }

  private Question question(String text) {
    return Question.of(text, parameters, types, true);
  }
}
