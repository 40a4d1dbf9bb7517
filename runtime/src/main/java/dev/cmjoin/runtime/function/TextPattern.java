package dev.cmjoin.runtime.function;

import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.StringTest;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The compiled pattern of {@code like} or {@code matches}. Immutable and thread-safe. */
public final class TextPattern {
  private final Predicate<String> test;

  /**
   * The same test as the pieces of a {@link dev.cmjoin.runtime.value.BytePattern}, if it can be put
   * so.
   */
  private final @Nullable List<String> pieces;

  private TextPattern(Predicate<String> test, @Nullable List<String> pieces) {
    this.test = test;
    this.pieces = pieces;
  }

  /** The pattern of {@code contains}, or null for null. */
  public static @Nullable TextPattern contains(@Nullable String part) {
    return part == null
        ? null
        : new TextPattern(text -> text.contains(part), List.of("", part, ""));
  }

  /** The pattern of {@code startsWith}, or null for null. */
  public static @Nullable TextPattern startsWith(@Nullable String part) {
    return part == null ? null : new TextPattern(text -> text.startsWith(part), List.of(part, ""));
  }

  /** The pattern of {@code endsWith}, or null for null. */
  public static @Nullable TextPattern endsWith(@Nullable String part) {
    return part == null ? null : new TextPattern(text -> text.endsWith(part), List.of("", part));
  }

  /**
   * A pattern in which {@code %} is any text, {@code _} is one code point, and a backslash makes
   * the next character stand for itself.
   */
  public static TextPattern like(String pattern) {
    Wildcards wildcards = new Wildcards(pattern);
    return new TextPattern(wildcards::matches, wildcards.literals());
  }

  /** A regular expression for the whole text. */
  public static TextPattern regex(String regex) {
    try {
      Pattern pattern = Pattern.compile(regex);
      return new TextPattern(text -> matches(pattern, text), null);
    } catch (PatternSyntaxException e) {
      throw new EvaluationFailure(
          "calls matches with "
              + Excerpts.quote(regex)
              + ", which is not a regular expression: "
              + e.getDescription()
              + ". Correct it, or use contains or like for plain text.");
    }
  }

  /** Tells by id whether a string of a dictionary fits. */
  public StringTest on(Dictionary<String> values) {
    return pieces == null ? id -> test.test(values.get(id)) : values.fitting(pieces);
  }

  boolean matches(String text) {
    return test.test(text);
  }

  private static boolean matches(Pattern pattern, String text) {
    try {
      return pattern.matcher(text).matches();
    } catch (StackOverflowError e) {
      throw new EvaluationFailure(
          "runs out of stack when it matches "
              + Excerpts.quote(pattern.pattern())
              + " against a text of "
              + text.length()
              + " characters. Repeat a class, as in [ab]*, rather than a group, as in (a|b)*.");
    }
  }
}
