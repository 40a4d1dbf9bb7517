package dev.cmjoin.runtime.read.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Turns directories and globs into files, sorted by name. Each file is found once, whatever links
 * lead to it.
 */
public final class FileFinder {
  private final List<String> extensions;
  private final Consumer<String> warnings;

  /**
   * Makes a finder for one format.
   *
   * @param extensions of the files that are taken from a directory
   * @param warnings hears of what may be data, and is passed over
   */
  public FileFinder(List<String> extensions, Consumer<String> warnings) {
    this.extensions = extensions;
    this.warnings = warnings;
  }

  /** The files that a file, a directory or a glob stands for. */
  List<Path> expand(Path path) throws IOException {
    return expand(path, false);
  }

  /** The same, where a directory that a glob matches stands for its files, as it does in Hadoop. */
  public List<Path> expandWithDirectories(Path path) throws IOException {
    return expand(path, true);
  }

  private List<Path> expand(Path path, boolean matchesDirectories) throws IOException {
    if (Files.isDirectory(path)) {
      return inDirectory(path);
    } else if (Files.exists(path)) {
      return List.of(path);
    }
    Path directory = path.getRoot() != null ? path.getRoot() : path.getFileSystem().getPath("");
    for (int i = 0; i < path.getNameCount(); i++) {
      Path next = directory.resolve(path.getName(i));
      requireTarget(next);
      if (!Files.exists(next) && Glob.hasWildcard(path.getName(i).toString())) {
        return glob(
            directory,
            path.subpath(i, path.getNameCount())
                .toString()
                .replace(path.getFileSystem().getSeparator(), "/"),
            matchesDirectories);
      }
      directory = next;
    }
    throw new FileNotFoundException("there is no file " + path.toAbsolutePath());
  }

  private List<Path> inDirectory(Path directory) throws IOException {
    List<Path> files = below(directory);
    if (files.isEmpty()) {
      throw noFitting(directory.toString());
    }
    return distinct(directory, files);
  }

  private List<Path> below(Path directory) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path file : walk(directory, Integer.MAX_VALUE, name -> !Glob.isHidden(name.toString()))) {
      if (takes(file.toString(), name -> Files.exists(file.getFileSystem().getPath(name)))) {
        files.add(file);
      } else if (isDangling(file) && !file.getFileName().toString().contains(".")) {
        warnings.accept(describeDangling(file) + ".");
      }
    }
    return files;
  }

  /** The failure for a directory that has none of the format's files. */
  public FileNotFoundException noFitting(String directory) {
    return new FileNotFoundException(
        "the directory %s has no file that ends in %s. Name the files, or give a glob"
            .formatted(directory, endings()));
  }

  String endings() {
    return "." + String.join(", .", extensions);
  }

  List<Path> glob(Path directory, String pattern) throws IOException {
    return glob(directory, pattern, false);
  }

  private List<Path> glob(Path directory, String pattern, boolean matchesDirectories)
      throws IOException {
    Glob glob = new Glob(directory, pattern);
    requireTarget(glob.base());
    List<Path> files = new ArrayList<>();
    for (Path found :
        Files.isDirectory(glob.base())
            ? walk(glob.base(), glob.depth(), glob::shows)
            : List.<Path>of()) {
      if (glob.matches(found) && !Files.isDirectory(found)) {
        files.add(found);
      } else if (glob.matches(found) && matchesDirectories) {
        files.addAll(below(found));
      }
    }

    if (files.isEmpty()) {
      throw new FileNotFoundException(
          "no file in " + directory.toAbsolutePath() + " matches " + pattern);
    }
    return distinct(glob.base(), files);
  }

  /**
   * The files below a directory, and the directories at the greatest depth. What is not shown is
   * not entered.
   */
  private static List<Path> walk(Path start, int depth, Predicate<Path> shown) throws IOException {
    Path realStart = start.toRealPath();
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        start,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        depth,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
              throws IOException {
            // A link to a directory further up is a loop too, and would bring in the neighbours.
            boolean enter =
                directory.equals(start)
                    || (shown.test(directory.getFileName())
                        && !realStart.startsWith(directory.toRealPath()));
            return enter ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (shown.test(file.getFileName())) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (file.equals(start)
                || (shown.test(file.getFileName()) && !(e instanceof FileSystemLoopException))) {
              throw e;
            }
            return FileVisitResult.CONTINUE;
          }
        });
    files.sort(Comparator.comparing(Path::toString));
    return files;
  }

  /** Of the names of one file, keeps the one that passes no link, or else the first. */
  private static List<Path> distinct(Path start, List<Path> files) throws IOException {
    Path realStart = start.toRealPath();
    Map<Path, Path> byRealPath = new HashMap<>();
    for (Path file : files) {
      requireTarget(file);
      // A pipe that is reached through /dev/fd has no real path.
      Path real = Files.isRegularFile(file) ? file.toRealPath() : file;
      if (!byRealPath.containsKey(real) || real.equals(realStart.resolve(start.relativize(file)))) {
        byRealPath.put(real, file);
      }
    }
    return byRealPath.values().stream().sorted(Comparator.comparing(Path::toString)).toList();
  }

  private static void requireTarget(Path path) throws IOException {
    if (isDangling(path)) {
      throw new FileNotFoundException(describeDangling(path));
    }
  }

  private static boolean isDangling(Path path) {
    return Files.isSymbolicLink(path) && !Files.exists(path);
  }

  private static String describeDangling(Path link) throws IOException {
    return link
        + " is a link to "
        + Files.readSymbolicLink(link)
        + ", which does not exist. Mend the link, or remove it";
  }

  /**
   * Whether a directory's file is taken. Warns of one that is of the format, but cannot be
   * unpacked.
   */
  public boolean takes(String file) {
    return takes(file, name -> false);
  }

  boolean takes(String file, Predicate<String> exists) {
    if (endsIn(file, ".zip")) {
      warnings.accept(
          file
              + " is passed over, as an archive is read only where it is named. Name it, unpack it, or move it away.");
    }
    for (Codec codec : Codec.values()) {
      if (endsIn(file, "." + codec.ending)) {
        // These compressors may leave the original beside their work.
        boolean isCopy = exists.test(file.substring(0, file.lastIndexOf('.')));
        if (!isCopy && codec.isAvailable()) {
          return true;
        }
        warnings.accept(
            file
                + " is passed over, as "
                + (isCopy
                    ? "it is there unpacked too. Move one of the two away."
                    : "it is compressed with " + codec + ". " + codec.remedy() + "."));
      }
    }
    return endsIn(file, "") || endsIn(file, ".gz");
  }

  private boolean endsIn(String name, String afterExtension) {
    String lower = name.toLowerCase(Locale.ROOT);
    return extensions.stream()
        .anyMatch(extension -> lower.endsWith("." + extension + afterExtension));
  }
}
