package dev.cmjoin.processor.diagnostics;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.cmjoin.processor.CmjoinProcessor;
import dev.cmjoin.processor.message.MessageKey;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Compiles small sources in the package {@code test}, and picks out what the processor said. */
public final class Sources {
  /** On one line, so that a source's lines keep their numbers. */
  public static final String PREAMBLE =
      "package test; import dev.cmjoin.annotations.*; import dev.cmjoin.runtime.*;"
          + " import java.math.*; import java.time.*; import java.util.*;"
          + " import java.util.function.*; import java.util.stream.*;"
          + " import org.jspecify.annotations.*; ";

  /** A diagnostic, without the indentation that javac gives to all lines but the first. */
  public record Told(Diagnostic.Kind kind, long line, String text) {
    public boolean is(MessageKey key) {
      return text.startsWith("[" + key.id() + "] ") && kind.name().equals(key.severity().name());
    }
  }

  private Sources() {}

  public static Compilation compile(String source, String... options) {
    return Compiler.javac()
        .withProcessors(new CmjoinProcessor())
        .withOptions(List.of(options))
        .compile(JavaFileObjects.forSourceString("test.Repo", PREAMBLE + source));
  }

  public static List<Told> told(String source, String... options) {
    return told(compile(source, options).diagnostics());
  }

  public static List<Told> told(List<? extends Diagnostic<? extends JavaFileObject>> diagnostics) {
    return diagnostics.stream()
        .map(
            d ->
                new Told(
                    d.getKind(),
                    d.getLineNumber(),
                    d.getMessage(Locale.ROOT).replace("\n  ", "\n")))
        .toList();
  }

  /** The text of the one diagnostic, which must have this key. */
  public static String only(MessageKey key, List<Told> told) {
    assertThat(told).hasSize(1);
    assertWithMessage("%s is a %s", told.get(0), key).that(told.get(0).is(key)).isTrue();
    return told.get(0).text();
  }

  /** A text as a Java string literal on one line. */
  public static String literal(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
