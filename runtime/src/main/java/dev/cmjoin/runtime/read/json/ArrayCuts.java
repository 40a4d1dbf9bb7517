package dev.cmjoin.runtime.read.json;

import dev.cmjoin.runtime.read.input.Part;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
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
   * Finds the comma before an object that is indented as the first element is, and starts with the
   * same key, or gives -1. If that object lies deeper or in a string, what comes before it is left
   * open and fails.
   */
  static long nextComma(Part part, long from) throws IOException {
    Matcher start = START.matcher(read(part, 0, HEAD));
    if (!start.lookingAt()) {
      return -1;
    }
    String indent = start.group(1).contains("\n") ? Pattern.quote(start.group(1)) : " ?";
    Matcher next =
        Pattern.compile("\\}," + indent + Pattern.quote(start.group(2)))
            .matcher(read(part, from, SEARCH_LENGTH));
    return next.find() ? from + next.start() + 1 : -1;
  }

  /** Makes an array of the bytes between two such commas, of which they include the first. */
  static InputStream asArray(InputStream bytes, boolean isFirst, boolean isLast)
      throws IOException {
    if (!isFirst) {
      bytes.skipNBytes(1);
    }
    return new SequenceInputStream(
        Collections.enumeration(
            List.of(ascii(isFirst ? "" : "["), bytes, ascii(isLast ? "" : "]"))));
  }

  private static InputStream ascii(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
  }

  private static String read(Part part, long from, int length) throws IOException {
    try (InputStream in = part.peek(from)) {
      return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
  }
}
