package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.processor.CmjoinProcessor;
import dev.cmjoin.processor.diagnostics.Sources;
import dev.cmjoin.processor.diagnostics.Sources.Told;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.eclipse.jdt.internal.compiler.tool.EclipseCompiler;

/** An application's build on disk, since the Eclipse compiler reads only real files. */
final class Build {
  /** A compiler, with the options under which generated code must be free of warnings. */
  enum Tool {
    JAVAC(ToolProvider::getSystemJavaCompiler, "--release", "17", "-Xlint:all,-processing"),
    ECJ(EclipseCompiler::new, "-source", "17", "-target", "17", "-warn:-unusedImport,warningToken");

    @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
    private final Supplier<JavaCompiler> compiler;

    private final String options;

    Tool(Supplier<JavaCompiler> compiler, String... options) {
      this.compiler = compiler;
      this.options = String.join(" ", options);
    }
  }

  private final Tool tool;
  private final Path directory;
  private final List<Path> sources = new ArrayList<>();
  private final List<Build> libraries = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private List<Processor> processors = List.of(new CmjoinProcessor());

  Build(Tool tool, Path parent) throws IOException {
    this.tool = tool;
    this.directory = Files.createTempDirectory(parent, tool.name());
    Files.createDirectory(classes());
    Files.createDirectory(directory.resolve("generated"));
  }

  /** Adds a file, which gets its package and the usual imports. */
  Build source(String qualifiedName, String text) throws IOException {
    Path file = directory.resolve("src").resolve(qualifiedName.replace('.', '/') + ".java");
    String packageName = qualifiedName.substring(0, qualifiedName.lastIndexOf('.'));
    Files.createDirectories(file.getParent());
    Files.writeString(
        file, Sources.PREAMBLE.replace("package test", "package " + packageName) + text);
    sources.add(file);
    return this;
  }

  /** Adds {@code test.Main}, whose statements return what {@link #answer} gives. */
  Build main(String statements) throws IOException {
    return source(
        "test.Main",
        "public class Main implements Supplier<Object> { @Override public Object get() { %s } }"
            .formatted(statements));
  }

  Build library(Build library) throws IOException {
    assertThat(library.compile()).isEmpty();
    libraries.add(library);
    return this;
  }

  Build options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  Build processors(Processor... inOrder) {
    processors = List.of(inOrder);
    return this;
  }

  /** Leaves the files so far out of the next compilation, which finds their classes. */
  Build incrementally() throws IOException {
    assertThat(compile()).isEmpty();
    sources.clear();
    processors = List.of(new CmjoinProcessor());
    return this;
  }

  /** Compiles, and gives the errors and warnings. */
  List<Told> compile() throws IOException {
    String classPath =
        Stream.concat(
                libraries.stream().map(library -> library.classes().toString()),
                Stream.of(classes().toString(), System.getProperty("java.class.path")))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> all = new ArrayList<>(List.of(tool.options.split(" ")));
    all.addAll(List.of("-classpath", classPath, "-d", classes().toString()));
    all.addAll(List.of("-s", directory.resolve("generated").toString(), "-encoding", "UTF-8"));
    all.addAll(options);
    JavaCompiler compiler = tool.compiler.get();
    DiagnosticCollector<JavaFileObject> told = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(told, null, UTF_8)) {
      Iterable<? extends JavaFileObject> units = files.getJavaFileObjectsFromPaths(sources);
      JavaCompiler.CompilationTask task =
          compiler.getTask(new StringWriter(), files, told, all, null, units);
      task.setProcessors(processors);
      task.call();
    }
    return Sources.told(told.getDiagnostics()).stream()
        .filter(one -> one.kind() != Diagnostic.Kind.NOTE)
        .toList();
  }

  /** Compiles without a warning, runs {@code test.Main}, and gives its result as text. */
  String answer() throws IOException, ReflectiveOperationException {
    assertThat(compile()).isEmpty();
    List<URL> path = new ArrayList<>(List.of(classes().toUri().toURL()));
    for (Build library : libraries) {
      path.add(library.classes().toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), getClass().getClassLoader())) {
      Object main = loader.loadClass("test.Main").getConstructor().newInstance();
      return ((Supplier<?>) main).get().toString();
    }
  }

  /** The text of a file below {@code generated} or {@code classes}. */
  String output(String path) throws IOException {
    return Files.readString(directory.resolve(path));
  }

  private Path classes() {
    return directory.resolve("classes");
  }
}
