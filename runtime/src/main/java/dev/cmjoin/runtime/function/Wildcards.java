package dev.cmjoin.runtime.function;

import dev.cmjoin.runtime.value.text.Excerpts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches the pattern of {@code like}. Each piece between two percent signs has a fixed length, so
 * its first occurrence is as good as any, and nothing is tried twice.
 */
final class Wildcards {
  private static final int ANY = -1;
  private static final int NO_MATCH = -1;

  private final Piece[] pieces;

  Wildcards(String pattern) {
    List<Piece> found = new ArrayList<>();
    int[] points = pattern.codePoints().toArray();
    int[] piece = new int[points.length];
    int length = 0;
    for (int at = 0; at < points.length; at++) {
      if (points[at] == '%') {
        found.add(new Piece(Arrays.copyOf(piece, length)));
        length = 0;
      } else if (points[at] != '\\') {
        piece[length++] = points[at] == '_' ? ANY : points[at];
      } else if (++at < points.length) {
        piece[length++] = points[at];
      } else {
        throw new EvaluationFailure(
            "calls like with "
                + Excerpts.quote(pattern)
                + ", which ends in a backslash that escapes nothing. Write two to match one.");
      }
    }
    found.add(new Piece(Arrays.copyOf(piece, length)));
    pieces = found.toArray(Piece[]::new);
  }

  /** The texts between its percent signs, or null if some are more than plain text. */
  @Nullable List<String> literals() {
    List<String> literals = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece.literal == null) {
        return null;
      }
      literals.add(piece.literal);
    }
    return literals;
  }

  boolean matches(String text) {
    int last = pieces.length - 1;
    int at = pieces[0].endIfAt(text, 0);
    if (last == 0) {
      return at == text.length();
    }
    for (int piece = 1; piece < last && at != NO_MATCH; piece++) {
      at = pieces[piece].endOfFirst(text, at);
    }
    return at != NO_MATCH && pieces[last].ends(text, at);
  }

  private static final class Piece {
    private final int[] points;

    /** The piece as text, unless it has a wildcard, or a surrogate that would match half a pair. */
    private final @Nullable String literal;

    Piece(int[] points) {
      this.points = points;
      boolean plain =
          Arrays.stream(points)
              .noneMatch(point -> point == ANY || Character.getType(point) == Character.SURROGATE);
      literal = plain ? new String(points, 0, points.length) : null;
    }

    int endIfAt(String text, int start) {
      if (literal != null) {
        return text.startsWith(literal, start) ? start + literal.length() : NO_MATCH;
      }
      int at = start;
      for (int point : points) {
        if (at == text.length() || (point != ANY && point != text.codePointAt(at))) {
          return NO_MATCH;
        }
        at += Character.charCount(text.codePointAt(at));
      }
      return at;
    }

    int endOfFirst(String text, int from) {
      if (literal != null) {
        int start = text.indexOf(literal, from);
        return start < 0 ? NO_MATCH : start + literal.length();
      }
      for (int at = from; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
        int end = endIfAt(text, at);
        if (end != NO_MATCH) {
          return end;
        }
      }
      return NO_MATCH;
    }

    /** Whether the part of the text that starts at {@code from} ends with this piece. */
    boolean ends(String text, int from) {
      if (literal != null) {
        return text.length() - from >= literal.length() && text.endsWith(literal);
      }
      int start = text.length();
      for (int i = 0; i < points.length && start > from; i++) {
        start -= Character.charCount(text.codePointBefore(start));
      }
      return endIfAt(text, start) != NO_MATCH;
    }
  }
}
