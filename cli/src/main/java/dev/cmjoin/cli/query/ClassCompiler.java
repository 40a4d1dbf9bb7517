package dev.cmjoin.cli.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.runtime.QueryCancelledException;
import dev.cmjoin.runtime.join.Query;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Compiles generated code with the JDK's compiler, in memory. That has a thread of its own, so that
 * it can warm up while the query is planned, and so that no interrupt closes its open jars.
 */
public final class ClassCompiler {
  private static final List<String> OPTIONS =
      List.of(
          "-proc:none",
          "-implicit:none",
          "-g:none",
          "-nowarn",
          "-XDstringConcat=inline",
          "--limit-modules",
          "java.base");

  /**
   * It has what every generated class has: generics, lambdas, an inner class and the runtime's
   * types.
   */
  private static final String WARM_UP =
      """
      public final class WarmUp extends dev.cmjoin.runtime.join.Query {
        WarmUp(dev.cmjoin.runtime.load.Loader loader) { super(loader, null, "", "", ""); }
        Object answer() { return this.<java.util.List<Object>, Loops>rows(call -> null, Loops::join); }
        abstract class Loops extends dev.cmjoin.runtime.join.RowWorker<java.util.List<Object>> {
          Loops() { super(null); }
          void join() { for (int i = 0; i < 1; i++) { emit(java.util.Arrays.<Object>asList(i)); } }
        }
      }
      """;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread daemon = new Thread(null, work, "javac", 64 << 20);
            daemon.setDaemon(true);
            return daemon;
          });

  private @Nullable StandardJavaFileManager files;

  /** Starts to load the compiler, without waiting for it. */
  public void warmUp() {
    Future<?> unused = thread.submit(() -> classes("WarmUp", WARM_UP));
  }

  Class<?> compile(String name, String source) {
    try {
      return new InMemory(thread.submit(() -> classes(name, source)).get()).loadClass(name);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new QueryCancelledException("The query was interrupted.");
    } catch (ExecutionException | ClassNotFoundException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private Map<String, ByteArrayOutputStream> classes(String name, String source)
      throws IOException, URISyntaxException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw Fault.wrongCall(
          "The Java in %s has no compiler. Set JAVA_HOME to a JDK, 17 or later."
              .formatted(System.getProperty("java.home")));
    }
    if (files == null) {
      files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8);
      files.setLocationFromPaths(
          StandardLocation.CLASS_PATH,
          List.of(
              Path.of(Query.class.getProtectionDomain().getCodeSource().getLocation().toURI())));
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
    }
    Map<String, ByteArrayOutputStream> classes = new HashMap<>();
    JavaFileManager keeping =
        new ForwardingJavaFileManager<>(files) {
          @Override
          public JavaFileObject getJavaFileForOutput(
              JavaFileManager.Location location,
              String className,
              JavaFileObject.Kind kind,
              FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:/Output.class"), kind) {
              @Override
              public OutputStream openOutputStream() {
                return classes.computeIfAbsent(className, unused -> new ByteArrayOutputStream());
              }
            };
          }
        };
    JavaFileObject text =
        new SimpleJavaFileObject(
            URI.create("memory:/" + name.replace('.', '/') + ".java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    StringWriter messages = new StringWriter();
    if (!javac.getTask(messages, keeping, null, OPTIONS, null, List.of(text)).call()) {
      throw new IllegalStateException("the generated code does not compile: " + messages);
    }
    return classes;
  }

  private static final class InMemory extends ClassLoader {
    private final Map<String, ByteArrayOutputStream> classes;

    InMemory(Map<String, ByteArrayOutputStream> classes) {
      super(Query.class.getClassLoader());
      this.classes = classes;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      ByteArrayOutputStream code = classes.get(name);
      if (code == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, code.toByteArray(), 0, code.size());
    }
  }
}
