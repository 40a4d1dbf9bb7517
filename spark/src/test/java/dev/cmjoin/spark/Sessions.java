package dev.cmjoin.spark;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Spark sessions on the loopback interface. A process can have one at a time. */
public final class Sessions {
  /** Finds the classes that tests compile. Spark asks the loader that it was started with. */
  private static final class Generated extends ClassLoader {
    final Map<String, Function<String, Class<?>>> byPackage = new ConcurrentHashMap<>();

    Generated() {
      super(Sessions.class.getClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Function<String, Class<?>> loader = byPackage.get(name.replaceFirst("\\..*", ""));
      if (loader == null) {
        throw new ClassNotFoundException(name);
      }
      return loader.apply(name);
    }
  }

  private static final Generated GENERATED = new Generated();
  private static SparkSession local;

  private Sessions() {}

  /** The session that tests share, set up for many tiny jobs. */
  static SparkSession local() {
    Thread.currentThread().setContextClassLoader(GENERATED);
    if (local == null) {
      local =
          builder("local[2]")
              .config("spark.sql.shuffle.partitions", 2)
              .config("spark.sql.adaptive.enabled", false)
              .config("spark.sql.codegen.wholeStage", false)
              .config("spark.sql.codegen.factoryMode", "NO_CODEGEN")
              .getOrCreate();
    }
    return local;
  }

  static void share(String packageName, Function<String, Class<?>> classes) {
    GENERATED.byPackage.put(packageName, classes);
  }

  public static SparkSession.Builder builder(String master) {
    if (local != null) {
      local.stop();
      local = null;
    }
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.master.rest.enabled", false)
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.warehouse.dir", Path.of("target", "warehouse").toUri().toString());
  }

  /**
   * Two executor processes of one core each. Their class path has only what Spark brings, and
   * CMJoin and the tests reach them as an application's jars do.
   */
  public static SparkSession.Builder cluster(int megabytes) throws IOException {
    Path home =
        Path.of(Objects.requireNonNull(System.getenv("SPARK_HOME"), "Maven sets SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    List<String> spark = new ArrayList<>();
    List<String> application = new ArrayList<>();
    String classPath =
        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    for (String entry : Pattern.compile(File.pathSeparator).splitAsStream(classPath).toList()) {
      Path path = Path.of(entry);
      if (Files.isDirectory(path)) {
        application.add(
            jar(path, home.resolve("classes" + application.size() + ".jar")).toUri().toString());
      } else if (path.getFileName().toString().matches("(cmjoin|woodstox|stax2)-.*")) {
        application.add(path.toUri().toString());
      } else {
        spark.add(entry);
      }
    }
    return builder("local-cluster[2,1," + megabytes + "]")
        .config("spark.executor.memory", megabytes + "m")
        .config("spark.executor.cores", 1)
        .config("spark.default.parallelism", 2)
        .config("spark.executor.extraClassPath", String.join(File.pathSeparator, spark))
        .config("spark.jars", String.join(",", application));
  }

  private static Path jar(Path classes, Path jar) throws IOException {
    try (OutputStream file = Files.newOutputStream(jar);
        JarOutputStream out = new JarOutputStream(file);
        Stream<Path> files = Files.walk(classes)) {
      for (Path each : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new JarEntry(classes.relativize(each).toString().replace('\\', '/')));
        Files.copy(each, out);
      }
    }
    return jar;
  }
}
