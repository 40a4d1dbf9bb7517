package dev.cmjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.query.Question;
import dev.cmjoin.cli.source.SourceArguments;
import dev.cmjoin.processor.message.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A query and its sources. */
final class QueryArguments {
  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Takes the query from a file, or with - from standard input.")
  @Nullable String file;

  @Mixin Bindings bindings = new Bindings();

  @Parameters(paramLabel = "QUERY SOURCE", hidden = true)
  List<String> words = new ArrayList<>();

  Question question() {
    return Question.of(text(), bindings.parameters, bindings.types, false);
  }

  List<String> sources() {
    return file != null ? words : words.subList(1, words.size());
  }

  private String text() {
    if (file == null) {
      if (words.isEmpty()) {
        throw Fault.wrongCall(
            "Give a query and its files, as in: cmjoin 'Q(name) :- people[name]' people.csv\nFor the commands and options: cmjoin --help");
      }
      String first = words.get(0);
      if (first.matches("[^\\s(]+")) {
        throw Fault.wrongCall(
            "\"%s\" is no query and no command.%s The query comes first, in single quotes. To see what a file holds: cmjoin describe FILE"
                .formatted(
                    first,
                    Wording.nearest(first, List.of("describe", "explain", "java", "shell"))
                        .map(name -> " Did you mean `" + name + "`?")
                        .orElse("")));
      }
      return first;
    }
    if (file.equals("-") && words.stream().anyMatch(SourceArguments::isStandardInput)) {
      throw Fault.wrongCall("Standard input can be the query or a source, but not both.");
    }
    try {
      return new String(
              file.equals("-") ? System.in.readAllBytes() : Files.readAllBytes(Path.of(file)),
              UTF_8)
          .replaceFirst("^\uFEFF", "");
    } catch (IOException | InvalidPathException e) {
      throw Fault.wrongCall(
          "The query cannot be read from %s: %s."
              .formatted(
                  file,
                  e instanceof NoSuchFileException ? "there is no such file" : e.getMessage()));
    }
  }
}
