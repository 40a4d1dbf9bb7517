package dev.cmjoin.runtime.source;

import java.util.Objects;

/**
 * The options of a source whose reader is not the runtime's.
 *
 * @param reader the format of its tables or documents
 * @param options for its values
 */
public record FormatChoice(Object reader, Object options) {
  public FormatChoice {
    Objects.requireNonNull(reader, "format");
    Objects.requireNonNull(options, "options");
  }
}
