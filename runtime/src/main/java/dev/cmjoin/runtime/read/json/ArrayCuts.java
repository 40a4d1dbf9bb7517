package dev.cmjoin.runtime.read.json;

import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.input.Part;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a file that holds one long array of objects into arrays that threads can read apart. */
final class ArrayCuts {
  private static final int HEAD = 1 << 12;
  private static final int SEARCH_LENGTH = 1 << 20;

  /** The blanks before the first element, and that element up to the end of its first key. */
  private static final Pattern START =
      Pattern.compile("(?:\u00ef\u00bb\u00bf)?\\s*+\\[(\\s*+)(\\{\\s*+\"[^\"\\\\]*+\")");

  private ArrayCuts() {}

  /**
   * Cuts at the comma before an object that is indented as the first element is, and starts with
   * the same key. If that object lies deeper or in a string, what comes before it is left open and
   * fails.
   */
  static List<Cut> near(Part part, List<Long> targets) throws IOException {
    Matcher start = START.matcher(read(part, 0, HEAD));
    if (!start.lookingAt()) {
      return List.of();
    }
    String indent = start.group(1).contains("\n") ? Pattern.quote(start.group(1)) : " ?";
    Pattern between = Pattern.compile("\\}," + indent + Pattern.quote(start.group(2)));
    List<Cut> cuts = new ArrayList<>();
    for (long target : targets) {
      Matcher next = between.matcher(read(part, target, SEARCH_LENGTH));
      if (next.find()) {
        long comma = target + next.start() + 1;
        cuts.add(new Cut(comma, "]", "[", comma + 1, 0));
      }
    }
    return cuts;
  }

  private static String read(Part part, long from, int length) throws IOException {
    try (InputStream in = part.peek(from)) {
      return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
  }
}
