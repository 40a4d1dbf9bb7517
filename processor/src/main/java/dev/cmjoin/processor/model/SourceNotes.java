package dev.cmjoin.processor.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Mistake;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import javax.tools.StandardLocation;

/**
 * Keeps {@link SourceNote}s among the generated sources, for an incremental build that later shows
 * the processor only the interface's class file.
 *
 * <p>An interface has one file, with a line for itself and each query: the signature, the
 * parameters and the keys, between tabs.
 */
public final class SourceNotes {
  private final Filer filer;
  private final Types types;
  private final Predicate<TypeElement> isSurelySource;
  private final Map<String, Map<String, SourceNote>> keptByPath = new HashMap<>();

  /** {@code isRoot} says whether a type is among those that this compilation was given. */
  public SourceNotes(ProcessingEnvironment environment, Predicate<TypeElement> isRoot) {
    this.filer = environment.getFiler();
    this.types = environment.getTypeUtils();
    // Gradle gives class files as roots too. But it deletes the notes of a source that has changed.
    boolean isGradle = filer.getClass().getName().startsWith("org.gradle.");
    this.isSurelySource = type -> !isGradle && isRoot.test(type);
  }

  /** The interface whose file has the note of a query or an interface. */
  public static TypeElement ownerOf(Element element) {
    return (TypeElement) (element instanceof TypeElement ? element : Mirrors.around(element));
  }

  /** Writes an interface's notes, even if they are the same: Gradle tracks only what is written. */
  public void save(TypeElement owner) {
    Stream<? extends Element> queries =
        owner.getEnclosedElements().stream()
            .filter(member -> Annotation.on(member, Cmcq.class).isPresent());
    String text = Stream.concat(Stream.of(owner), queries).map(this::line).collect(joining());
    String path = path(owner);
    try (OutputStream out =
        filer.createResource(StandardLocation.SOURCE_OUTPUT, "", path, owner).openOutputStream()) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new Mistake(
          MessageKey.OUTPUT,
          "`%s` could not be written (%s). Check the compiler's directory for generated sources."
              .formatted(path, e));
    }
  }

  SourceNote of(Element element) {
    TypeElement owner = ownerOf(element);
    SourceNote seen = SourceNote.of(element);
    SourceNote kept =
        isSurelySource.test(owner)
            ? null
            : keptByPath.computeIfAbsent(path(owner), this::read).get(signature(element));
    return kept == null ? seen : seen.completedBy(kept);
  }

  private String line(Element element) {
    SourceNote note = of(element);
    String keys =
        note.suppressed().stream().filter(key -> key.matches("\\p{Graph}+")).collect(joining(" "));
    return signature(element) + "\t" + String.join(" ", note.parameters()) + "\t" + keys + "\n";
  }

  private Map<String, SourceNote> read(String path) {
    Map<String, SourceNote> notes = new HashMap<>();
    try (InputStream in =
        filer.getResource(StandardLocation.SOURCE_OUTPUT, "", path).openInputStream()) {
      new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split("\t", -1))
          .filter(fields -> fields.length == 3)
          .forEach(
              fields -> notes.put(fields[0], new SourceNote(words(fields[1]), words(fields[2]))));
      return notes;
    } catch (IOException | RuntimeException absent) {
      // Each compiler has exceptions of its own for a missing file.
      return Map.of();
    }
  }

  private static List<String> words(String field) {
    return Stream.of(field.split(" ")).filter(word -> !word.isEmpty()).toList();
  }

  private String signature(Element element) {
    if (!(element instanceof ExecutableElement method)) {
      return "this";
    }
    return method.getParameters().stream()
        .map(parameter -> erasedName(parameter.asType()))
        .collect(joining(",", method.getSimpleName() + "(", ")"));
  }

  private String erasedName(TypeMirror type) {
    return type.getKind().isPrimitive()
        ? type.getKind().name()
        : Mirrors.qualifiedName(types.erasure(type));
  }

  private static String path(TypeElement owner) {
    return "META-INF/cmjoin/" + ClassName.get(owner).reflectionName() + ".notes";
  }
}
