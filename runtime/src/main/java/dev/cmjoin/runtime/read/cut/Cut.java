package dev.cmjoin.runtime.read.cut;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;

/**
 * A place at which a file is cut, with what makes the bytes on each side of it readable alone.
 *
 * @param end of the range before
 * @param closing is read after that range
 * @param opening is read before the next range
 * @param start of the next range
 * @param depth the number of XML elements that are open across the cut
 */
public record Cut(long end, String closing, String opening, long start, int depth) {
  /** A cut that needs nothing added, as one between documents or at an end of the file. */
  public static Cut at(long offset) {
    return new Cut(offset, "", "", offset, 0);
  }

  /** Completes the bytes between two cuts. What a cut adds has one character for each byte. */
  public static InputStream complete(Cut from, InputStream range, Cut to) {
    return new SequenceInputStream(
        Collections.enumeration(List.of(bytes(from.opening), range, bytes(to.closing))));
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
