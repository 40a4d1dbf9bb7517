package dev.cmjoin.processor.message;

import java.util.List;
import java.util.Set;

/**
 * One thing to tell the developer.
 *
 * @param text what is wrong and what to do, in whole sentences; it may have several lines
 * @param spans the places in the query to underline, if any
 */
public record Message(MessageKey key, String text, List<Span> spans) {
  public Message(MessageKey key, String text, Span... spans) {
    this(key, text, List.of(spans));
  }

  public Severity severity() {
    return key.severity();
  }

  /** Whether one of these {@code @SuppressWarnings} keys silences it. */
  public boolean isSuppressedBy(Set<String> suppressed) {
    return severity() != Severity.ERROR && suppressed.contains(key.id());
  }

  /** The key, the text, each place under its line of the query, and how to silence a warning. */
  public String render(String query) {
    StringBuilder out = new StringBuilder("[" + key.id() + "] " + text);
    for (Span span : spans) {
      out.append('\n').append(Excerpt.of(query, span));
    }
    String suppression = "@SuppressWarnings(\"" + key.id() + "\")";
    if (severity() == Severity.WARNING && !text.contains(suppression)) {
      out.append("\nTo accept it, write ").append(suppression).append('.');
    }
    return out.toString();
  }
}
