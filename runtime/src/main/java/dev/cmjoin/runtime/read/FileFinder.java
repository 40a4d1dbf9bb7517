package dev.cmjoin.runtime.read;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns directories and globs into files, sorted by name. */
final class FileFinder {
  private FileFinder() {}

  static List<Path> expand(Path path, List<String> extensions) throws IOException {
    if (Files.isDirectory(path)) {
      List<Path> files =
          walk(path, Integer.MAX_VALUE, name -> !isHidden(name) && hasExtension(name, extensions));
      if (files.isEmpty()) {
        throw new FileNotFoundException(
            "the directory "
                + path
                + " has no file that ends in ."
                + String.join(", .", extensions)
                + ". Name the files, or give a glob");
      }
      return files;
    }
    if (Files.exists(path)) {
      return List.of(path);
    }
    Path directory = path.getRoot() != null ? path.getRoot() : path.getFileSystem().getPath("");
    for (int i = 0; i < path.getNameCount(); i++) {
      Path next = directory.resolve(path.getName(i));
      if (!Files.exists(next) && path.getName(i).toString().matches("(?s).*[*?\\[{].*")) {
        return glob(
            directory,
            path.subpath(i, path.getNameCount())
                .toString()
                .replace(path.getFileSystem().getSeparator(), "/"));
      }
      directory = next;
    }
    throw new FileNotFoundException("there is no file " + path.toAbsolutePath());
  }

  static List<Path> glob(Path directory, String pattern) throws IOException {
    PathMatcher matcher;
    try {
      // As in a shell, **/ also stands for no directory at all. Braces do not nest.
      matcher =
          directory
              .getFileSystem()
              .getPathMatcher("glob:" + pattern.replaceAll("\\*\\*/(?![^{]*})", "{**/,}"));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          pattern + " is neither a file in " + directory.toAbsolutePath() + " nor a valid glob", e);
    }
    int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
    boolean asksForHidden = pattern.startsWith(".") || pattern.contains("/.");
    List<Path> files =
        Files.isDirectory(directory)
            ? walk(
                directory,
                depth,
                name -> matcher.matches(name) && (asksForHidden || !isHidden(name)))
            : List.of();
    if (files.isEmpty()) {
      throw new FileNotFoundException(
          "no file in " + directory.toAbsolutePath() + " matches " + pattern);
    }
    return files;
  }

  private static List<Path> walk(Path directory, int depth, Predicate<Path> wanted)
      throws IOException {
    try (Stream<Path> files = Files.walk(directory, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> !Files.isDirectory(file) && wanted.test(directory.relativize(file)))
          .sorted(Comparator.comparing(Path::toString))
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Editors and macOS hide files behind a dot; Spark keeps unfinished ones in _temporary. */
  private static boolean isHidden(Path relative) {
    for (int i = 0; i < relative.getNameCount(); i++) {
      String name = relative.getName(i).toString();
      if (name.startsWith(".") || name.equals("_temporary")) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasExtension(Path file, List<String> extensions) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return extensions.stream()
        .anyMatch(end -> name.endsWith("." + end) || name.endsWith("." + end + ".gz"));
  }
}
