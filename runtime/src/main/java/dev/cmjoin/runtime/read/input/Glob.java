package dev.cmjoin.runtime.read.input;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A pattern for files. As in a shell, a hidden name is found only by a part that asks for it. */
public final class Glob {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{\\\\]");
  private static final Pattern SLASH_OUTSIDE_BRACES = Pattern.compile("/(?![^{]*})");
  private static final String UNFINISHED = "_temporary";

  private final Path base;
  private final int depth;
  private final PathMatcher matcher;
  private final Map<String, PathMatcher> hiddenParts = new HashMap<>();

  /** Reads a pattern whose parts are joined by slashes. */
  Glob(Path directory, String pattern) throws IOException {
    Deque<String> parts = new ArrayDeque<>(List.of(SLASH_OUTSIDE_BRACES.split(pattern, -1)));
    parts.removeIf(part -> part.isEmpty() || part.equals("."));
    Path start = pattern.startsWith("/") ? directory.resolve("/") : directory;
    try {
      while (parts.size() > 1 && !hasWildcard(parts.element())) {
        start = start.resolve(parts.remove());
      }
      base = start;
      String rest = String.join("/", parts);
      depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
      // As in a shell, **/ also stands for no directory at all. Braces do not nest.
      matcher = matcher(rest.replaceAll("\\*\\*/(?![^{]*})", "{**/,}"));
      parts.stream().filter(Glob::isHidden).forEach(part -> hiddenParts.put(part, matcher(part)));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          pattern + " is neither a file in " + directory.toAbsolutePath() + " nor a valid glob", e);
    }
  }

  private PathMatcher matcher(String pattern) {
    return base.getFileSystem().getPathMatcher("glob:" + pattern);
  }

  /** Whether a part of a path is more than a name. */
  public static boolean hasWildcard(String part) {
    return WILDCARD.matcher(part).find();
  }

  /**
   * Editors and macOS hide files behind a dot, and Excel its locks behind ~$; Spark keeps
   * unfinished ones in _temporary.
   */
  public static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("~$") || name.equals(UNFINISHED);
  }

  /** The directory that the parts before the first wildcard lead to. */
  Path base() {
    return base;
  }

  int depth() {
    return depth;
  }

  boolean matches(Path file) {
    return matcher.matches(base.relativize(file));
  }

  /** Whether a file or directory of this name may be on the way to a match. */
  boolean shows(Path name) {
    return !isHidden(name.toString())
        || hiddenParts.entrySet().stream()
            .anyMatch(
                part -> part.getValue().matches(name) && asksFor(part.getKey(), name.toString()));
  }

  /**
   * Whether a part of a pattern means a hidden name that it matches. The ._ files of macOS hold no
   * data, so not even .* asks for them.
   */
  public static boolean asksFor(String part, String hiddenName) {
    return isHidden(part) && (!hiddenName.startsWith("._") || part.startsWith("._"));
  }
}
