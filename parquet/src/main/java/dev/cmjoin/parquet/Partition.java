package dev.cmjoin.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.format.DataFile;
import java.io.File;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A folder named {@code key=value}, as Hive and Spark write them. */
record Partition(String name, @Nullable String value) {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
  private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})+");

  /** Those on the way to a file. Of two with one name, the inner counts. */
  static List<Partition> inPath(String file) {
    Map<String, Partition> found = new LinkedHashMap<>();
    String[] names = file.replace(File.separatorChar, '/').split("/", -1);
    for (int i = 0; i < names.length - 1; i++) {
      int sign = names[i].indexOf('=');
      if (sign > 0) {
        String name = unescape(names[i].substring(0, sign));
        String value = names[i].substring(sign + 1);
        found.put(name, new Partition(name, value.equals(NULL) ? null : unescape(value)));
      }
    }
    return List.copyOf(found.values());
  }

  private static String unescape(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(escapes -> Matcher.quoteReplacement(URLDecoder.decode(escapes.group(), UTF_8)));
  }

  /** The narrowest type that gives the value's text back. */
  Class<?> type() {
    if (value == null) {
      return Void.class;
    }
    return value.matches("0|-?[1-9]\\d{0,17}")
        ? Long.class
        : value.matches("\\d{4}-\\d\\d-\\d\\d") ? LocalDate.class : String.class;
  }

  /** The folder of a table with a log also holds the files that were replaced or deleted. */
  static void warnOfLog(DataFile data, Path file) {
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && String.valueOf(folder.getFileName()).contains("=")) {
      folder = folder.getParent();
    }
    if (folder != null
        && (Files.isDirectory(folder.resolve("_delta_log"))
            || Files.isDirectory(folder.resolve(".hoodie"))
            || (folder.endsWith("data") && Files.isDirectory(folder.resolveSibling("metadata"))))) {
      data.warn(
          "it seems to belong to a Delta, Hudi or Iceberg table, whose log is not read, so rows that were deleted or replaced count too. Export the table as plain Parquet");
    }
  }
}
