package dev.cmjoin.cli.source;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.console.LoadProgress;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.source.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns arguments such as {@code orders.json}, {@code logs/*.csv} and {@code name=-} into sources.
 */
public final class SourceArguments {
  private static final Pattern NAMED = Pattern.compile("(?s)([^=/`]+)=(.+)");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final int BYTES_SEEN = 4096;

  private SourceArguments() {}

  /** Arguments of one name make one source. */
  public static List<Source> parse(List<String> arguments, SourceFlags flags, Reading reading) {
    if (arguments.stream().filter(SourceArguments::isStandardInput).count() > 1) {
      throw Fault.wrongCall("Standard input can be only one source.");
    }
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (String argument : arguments) {
      Matcher named = NAMED.matcher(argument);
      boolean hasName = named.matches() && !Files.exists(path(argument));
      places
          .computeIfAbsent(hasName ? named.group(1) : nameOf(argument), unused -> new ArrayList<>())
          .add(hasName ? named.group(2) : argument);
    }
    reading.listen(text -> {});
    List<Source> sources = new ArrayList<>();
    places.forEach(
        (name, given) -> {
          SourceOptions options = new SourceOptions(flags, name, places.keySet());
          List<Path> paths =
              given.stream().map(place -> repeatable(name, place, reading.console())).toList();
          sources.add(
              new Source(name, formatOf(name, paths, options, reading), paths, options, reading));
        });
    return sources;
  }

  public static boolean isStandardInput(String argument) {
    return argument.equals("-") || argument.endsWith("=-");
  }

  /** The stem of a file. Of a glob, what comes before its first wildcard, or else its folder. */
  private static String nameOf(String place) {
    if (place.equals("-")) {
      return "stdin";
    }
    Matcher wildcard = WILDCARD.matcher(place);
    Path path = path(place);
    if (!Files.exists(path) && wildcard.find()) {
      return fileName(
          path(place.substring(0, wildcard.start()).replaceAll("(?<=[^./])[-_. ]+$", "")));
    }
    return Files.isDirectory(path) ? fileName(path) : Format.stem(fileName(path));
  }

  private static String fileName(Path path) {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "root");
  }

  private static Path path(String place) {
    try {
      // A shell leaves the tilde after `name=` alone.
      return Path.of(
          place.startsWith("~/") ? System.getProperty("user.home") + place.substring(1) : place);
    } catch (InvalidPathException e) {
      throw Fault.wrongCall("\"%s\" is no path: %s.".formatted(place, e.getReason()));
    }
  }

  /** A pipe gives its bytes once, but its format and its header must be known before it is read. */
  private static Path repeatable(String name, String place, Console console) {
    Path path = path(place);
    boolean isStandardInput = place.equals("-");
    if (!isStandardInput
        && (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path))) {
      return path;
    }
    try (InputStream in = isStandardInput ? System.in : Files.newInputStream(path);
        LoadProgress progress = new LoadProgress(console)) {
      Path copy = Files.createTempFile("cmjoin-", isStandardInput ? "" : "-" + fileName(path));
      copy.toFile().deleteOnExit();
      console.showAs(copy, isStandardInput ? "standard input" : place);
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          out.write(buffer, 0, count);
          total += count;
          progress.onProgress(name, total, -1);
        }
      }
      return copy;
    } catch (IOException e) {
      throw Fault.inQueryOrData(
          "%s: %s cannot be copied to a temporary file: %s."
              .formatted(name, place, SourceContext.describe(e)));
    }
  }

  private static Format formatOf(
      String name, List<Path> paths, SourceOptions options, Reading reading) {
    List<String> endings =
        options
            .format()
            .map(Stream::of)
            .orElse(Stream.of(Format.values()))
            .flatMap(format -> format.endings().stream())
            .toList();
    Map<Format, String> found = new EnumMap<>(Format.class);
    reading.read(
        name,
        null,
        context -> {
          for (Part part : parts(paths, endings, context)) {
            found.putIfAbsent(
                options
                    .format()
                    .or(() -> Format.ofFile(part.name()))
                    .orElseGet(() -> byContent(name, part)),
                part.name());
          }
          return found;
        });
    if (found.size() > 1) {
      throw Fault.wrongCall(
          "The source `%s` has files of several formats: %s. Name each file, as in other=PATH or FOLDER/*, or take one format with --input."
              .formatted(name, Wording.list(found.values())));
    }
    return found.keySet().iterator().next();
  }

  private static List<Part> parts(List<Path> paths, List<String> endings, SourceContext context) {
    try {
      return context.parts(new Location.OfPaths(paths), endings.toArray(String[]::new));
    } catch (CmjoinException e) {
      throw e.getCause() instanceof FileNotFoundException
          ? Fault.wrongCall(String.valueOf(e.getMessage()))
          : e;
    }
  }

  private static Format byContent(String name, Part part) {
    try (InputStream in = part.openBinary()) {
      return Format.ofContent(in.readNBytes(BYTES_SEEN));
    } catch (IOException e) {
      throw Fault.inQueryOrData(
          "%s: %s: %s.".formatted(name, part.name(), SourceContext.describe(e)));
    }
  }
}
