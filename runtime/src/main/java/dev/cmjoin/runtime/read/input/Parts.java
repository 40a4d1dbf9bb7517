package dev.cmjoin.runtime.read.input;

import dev.cmjoin.runtime.source.Location;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lists the files, or the one stream or string, at a location. */
public final class Parts {
  private Parts() {}

  /** The parts in the order in which they are read. Only archives are opened yet. */
  public static List<Part> list(
      Location location, FileFinder finder, Progress progress, Unpacking unpacking)
      throws IOException {
    if (location instanceof Location.OfStream stream) {
      return contents(
          new Part(stream.name(), null, -1, false, stream.opener(), progress, unpacking),
          finder,
          progress,
          unpacking);
    } else if (location instanceof Location.OfText text) {
      byte[] bytes = Charsets.utf8(text.content());
      return List.of(
          new Part(
              "the given text",
              null,
              bytes.length,
              true,
              () -> new ByteArrayInputStream(bytes),
              progress,
              unpacking));
    }
    List<Part> parts = new ArrayList<>();
    for (Path file : files(location, finder)) {
      long size = Files.isRegularFile(file) ? Files.size(file) : -1;
      Part part =
          new Part(
              file.toString(),
              file,
              size,
              false,
              () -> Files.newInputStream(file),
              progress,
              unpacking);
      parts.addAll(contents(part, finder, progress, unpacking));
    }
    return parts;
  }

  private static List<Part> contents(
      Part part, FileFinder finder, Progress progress, Unpacking unpacking) throws IOException {
    return Archive.isNamedSo(part.name())
        ? Archive.list(part, finder, progress, unpacking)
        : List.of(part);
  }

  private static List<Path> files(Location location, FileFinder finder) throws IOException {
    if (location instanceof Location.OfGlob glob) {
      return finder.glob(glob.directory(), glob.pattern());
    }
    List<Path> files = new ArrayList<>();
    for (Path path : ((Location.OfPaths) location).paths()) {
      files.addAll(finder.expand(path));
    }
    return files;
  }
}
