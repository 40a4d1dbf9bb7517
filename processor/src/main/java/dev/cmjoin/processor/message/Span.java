package dev.cmjoin.processor.message;

/** The characters of a query from {@code start} up to, but not including, {@code end}. */
public record Span(int start, int end) {
  /** The one character at an offset. */
  public static Span at(int offset) {
    return new Span(offset, offset + 1);
  }

  /** The smallest span that holds both. */
  public Span to(Span other) {
    return new Span(Math.min(start, other.start), Math.max(end, other.end));
  }
}
