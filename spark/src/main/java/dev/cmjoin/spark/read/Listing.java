package dev.cmjoin.spark.read;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Turns files, directories and globs into files, as one machine would. */
final class Listing {
  private final Configuration hadoop;
  private final List<String> extensions;

  Listing(Configuration hadoop, Syntax syntax) {
    this.hadoop = hadoop;
    this.extensions = List.of(syntax.format().extensions());
  }

  List<Piece> of(String name) throws IOException {
    Path path = new Path(name);
    FileSystem system = path.getFileSystem(hadoop);
    FileStatus[] matches =
        system.exists(path)
            ? new FileStatus[] {system.getFileStatus(path)}
            : system.globStatus(path, Listing::isShown);
    if (matches == null || matches.length == 0) {
      throw new FileNotFoundException("there is no file " + system.makeQualified(path));
    }
    List<FileStatus> files = new ArrayList<>();
    for (FileStatus match : matches) {
      if (match.isDirectory()) {
        walk(system, match.getPath(), files);
      } else {
        files.add(match);
      }
    }
    if (files.isEmpty()) {
      throw new FileNotFoundException(
          "the directory %s has no file that ends in .%s. Name the files, or give a glob"
              .formatted(name, String.join(", .", extensions)));
    }
    return files.stream()
        .sorted(Comparator.comparing(file -> file.getPath().toString()))
        .map(file -> Piece.whole(file.getPath().toUri(), file.getLen()))
        .toList();
  }

  private void walk(FileSystem system, Path directory, List<FileStatus> files) throws IOException {
    for (FileStatus entry : system.listStatus(directory, Listing::isShown)) {
      String name = entry.getPath().getName().toLowerCase(Locale.ROOT);
      if (entry.isDirectory()) {
        walk(system, entry.getPath(), files);
      } else if (extensions.stream()
          .anyMatch(end -> name.endsWith("." + end) || name.endsWith("." + end + ".gz"))) {
        files.add(entry);
      }
    }
  }

  private static boolean isShown(Path path) {
    return !path.getName().startsWith(".") && !path.getName().equals("_temporary");
  }
}
