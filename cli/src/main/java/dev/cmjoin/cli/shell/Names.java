package dev.cmjoin.cli.shell;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.console.Printable;
import dev.cmjoin.cli.describe.AllNodes;
import dev.cmjoin.cli.query.Engine;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.processor.syntax.Identifier;
import dev.cmjoin.runtime.CmjoinException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes the names of sources, and the columns or steps of the one that the cursor is in. */
final class Names implements Completer {
  private final Engine engine;
  private final Map<String, List<String>> steps = new HashMap<>();

  Names(Engine engine) {
    this.engine = engine;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor() - line.word().length());
    try {
      at(before, line.word())
          .distinct()
          .map(Printable::line)
          .forEach(
              name -> candidates.add(new Candidate(name, name, null, null, null, null, false)));
    } catch (CmjoinException | Fault toldWhenTheSourceIsQueried) {
      candidates.clear();
    }
  }

  private Stream<String> at(String before, String word) {
    List<Source> all = engine.sources();
    if (before.isBlank()) {
      return Shell.COMMANDS.stream();
    }
    if (before.matches("\\s*\\.describe\\s+.*")) {
      return all.stream().map(Source::name);
    }
    String atom = lastAtom(before);
    if (atom.isEmpty()) {
      return all.stream()
          .flatMap(
              source ->
                  Stream.concat(
                      Stream.of(spelt(source)).filter(name -> source.canBeTable()),
                      Stream.of("$" + spelt(source)).filter(name -> source.canBeTree())))
          .flatMap(
              name ->
                  word.isEmpty() || name.startsWith("$") == word.startsWith("$")
                      ? Stream.of(name)
                      : Stream.empty());
    }
    for (Source source : all) {
      if (source.canBeTable()
          && atom.matches("(?s)" + Pattern.quote(spelt(source)) + "(#\\S+)?\\s*[\\[(].*")) {
        return columns(source);
      }
      if (source.canBeTree()
          && atom.matches("(?s)\\$" + Pattern.quote(spelt(source)) + "[\\[/#].*")) {
        return steps(source);
      }
    }
    return all.stream()
        .flatMap(
            source ->
                source.isTree()
                    ? steps(source)
                    : atom.matches("(?s)[$/#].*") ? Stream.empty() : columns(source));
  }

  /** The text from the start of the atom or the head that is being written. */
  private static String lastAtom(String before) {
    String bare = QueryLines.withoutQuoted(before);
    int start = 0;
    int depth = 0;
    for (int at = 0; at < bare.length(); at++) {
      char c = bare.charAt(at);
      // Parentheses that only group atoms hide no comma.
      boolean groups =
          c == '(' && depth == 0 && bare.substring(start, at).matches("\\s*(not|optional)?\\s*");
      depth =
          Math.max(
              0, depth + (c == '[' || (c == '(' && !groups) ? 1 : c == ']' || c == ')' ? -1 : 0));
      if (depth == 0
          && (groups
              || ",;←⋈∧".indexOf(c) >= 0
              || bare.startsWith(":-", at - 1)
              || bare.startsWith("<-", at - 1))) {
        start = at + 1;
      }
    }
    return before.substring(start).replaceAll("^\\s*((not|optional)\\s+)?", "");
  }

  private static String spelt(Source source) {
    return Identifier.spell(source.name());
  }

  private static Stream<String> columns(Source source) {
    return source.columns().all().stream().map(column -> Identifier.spell(column.name()));
  }

  private Stream<String> steps(Source source) {
    return steps
        .computeIfAbsent(source.name(), unused -> AllNodes.stepsIn(source, engine.reading()))
        .stream();
  }
}
