package dev.cmjoin.benchmarks.engine;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** Kùzu's npm package, in a folder of the cache. */
public record KuzuPackage(Path cache) {
  private static final String VERSION = "0.11.3";

  /** Installs it if the cache lacks it. If it cannot be had, says why and gives false. */
  public boolean provide(PrintStream log) throws InterruptedException {
    try {
      Files.createDirectories(folder());
      Files.write(script(), IOUtils.toByteArray(KuzuPackage.class.getResource("kuzu.js")));
      if (loads()) {
        return true;
      }
      log.println("Installing Kùzu " + VERSION + " with npm into " + folder());
      // npm asks that a package's install script be allowed; this one puts the binary in place.
      Files.writeString(
          folder().resolve("package.json"),
          """
          {"private": true, "dependencies": {"kuzu": "%s"}, "allowScripts": {"kuzu": true}}
          """
              .formatted(VERSION));
      if (succeeds("npm", "install", "--no-audit", "--no-fund") && loads()) {
        return true;
      }
      log.println("Kùzu is skipped: its package could not be installed. See " + output());
    } catch (IOException e) {
      log.println("Kùzu is skipped: it needs node and npm on the PATH. " + e.getMessage());
    }
    return false;
  }

  /** The command that answers requests; see the script. */
  List<String> server(int threads) {
    return List.of("node", script().toString(), module().toString(), Integer.toString(threads));
  }

  private boolean loads() throws IOException, InterruptedException {
    return succeeds("node", "--require", module().toString(), "--eval", "0");
  }

  private boolean succeeds(String... command) throws IOException, InterruptedException {
    return new ProcessBuilder(command)
            .directory(folder().toFile())
            .redirectErrorStream(true)
            .redirectOutput(output().toFile())
            .start()
            .waitFor()
        == 0;
  }

  private Path folder() {
    return cache.resolve("kuzu-" + VERSION).toAbsolutePath();
  }

  private Path module() {
    return folder().resolve("node_modules").resolve("kuzu");
  }

  private Path script() {
    return folder().resolve("server.js");
  }

  private Path output() {
    return folder().resolve("install.log");
  }
}
