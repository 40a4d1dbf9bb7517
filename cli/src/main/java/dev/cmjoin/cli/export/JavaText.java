package dev.cmjoin.cli.export;

import dev.cmjoin.cli.console.Printable;
import dev.cmjoin.processor.backend.source.JavaNames;
import dev.cmjoin.processor.syntax.Identifier;
import dev.cmjoin.runtime.RepositoryBuilder;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** The user's names and text, as Java writes them. */
final class JavaText {
  /** No record component, and no method of a repository or its builder, can be called so. */
  private static final Set<String> RESERVED =
      Stream.concat(
              Stream.of(Object.class, RepositoryBuilder.class)
                  .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                  .map(Method::getName),
              Stream.of("build", "builder", "newLoader", "not", "optional", "yield"))
          .collect(Collectors.toSet());

  private JavaText() {}

  /** Whether Java takes the name, and a query can write it without backticks. */
  static boolean isName(String name) {
    return SourceVersion.isIdentifier(name)
        && !SourceVersion.isKeyword(name)
        && !RESERVED.contains(name)
        && Identifier.spell(name).equals(name);
  }

  /** A name in camel case for any text. It is none of {@code taken}, and is added to those. */
  static String newName(String text, Set<String> taken) {
    Set<String> avoided = new HashSet<>(taken);
    avoided.addAll(RESERVED);
    String name =
        new JavaNames(avoided)
            .next(
                text.equals(text.toUpperCase(Locale.ROOT)) ? text.toLowerCase(Locale.ROOT) : text);
    taken.add(name);
    return name;
  }

  static String literal(String text) {
    return '"' + escaped(text).replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** A text block, for a place that is indented by two. */
  static String textBlock(String text) {
    String lines =
        escaped(text.strip().replace("\r\n", "\n"))
            .replace("\"\"\"", "\"\"\\\"")
            .replaceAll("(?m) $", "\\\\s");
    return "\"\"\"\n" + lines.indent(6) + "      \"\"\"";
  }

  /**
   * Java translates Unicode escapes before it reads a literal, so those of control characters are
   * octal.
   */
  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\\') {
        out.append("\\\\");
      } else if (c == '\n' || !Printable.steers(c)) {
        out.append(c);
      } else {
        out.append(c <= 0xFF ? "\\%03o".formatted((int) c) : Printable.escape(c));
      }
    }
    return out.toString();
  }
}
