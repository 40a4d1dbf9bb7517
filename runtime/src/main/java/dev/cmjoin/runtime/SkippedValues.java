package dev.cmjoin.runtime;

import java.util.List;

/**
 * The values of one column or step, in one file, that a lenient {@code build()} could not convert
 * and treated as missing.
 *
 * @param source the name of the source's method
 * @param file the file, resource or stream
 * @param field the column or step
 * @param count how many values
 * @param examples the first ten at most
 */
public record SkippedValues(
    String source, String file, String field, long count, List<Example> examples) {
  /**
   * One such value.
   *
   * @param line its line, from 1; for a database or objects, its row
   * @param value its text, cut short if long
   * @param problem why it could not be converted
   */
  public record Example(long line, String value, String problem) {
    @Override
    public String toString() {
      return "line " + line + ": \"" + value + "\" " + problem;
    }
  }

  /** Copies the examples. */
  public SkippedValues {
    examples = List.copyOf(examples);
  }

  @Override
  public String toString() {
    return source + ": " + file + ": " + field + ": " + count + " treated as missing " + examples;
  }
}
