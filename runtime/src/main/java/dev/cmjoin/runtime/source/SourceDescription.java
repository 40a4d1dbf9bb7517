package dev.cmjoin.runtime.source;

import java.util.Objects;

/** A table or tree as the application gave it: its format, its options and its location. */
public abstract class SourceDescription {
  /** How the data is written. */
  public enum Format {
    CSV,
    XML,
    JSON,
    /** Rows whose cells have types: a query's result, or records. */
    ROWS,
    /** That of a {@link FormatChoice}. */
    OTHER
  }

  private final Format format;
  private final Object options;
  private final Location location;

  protected SourceDescription(Format format, Object options, Location location) {
    this.format = format;
    this.options = Objects.requireNonNull(options, "options");
    this.location = location;
  }

  public final Format format() {
    return format;
  }

  /** The options, whose class is the one that the format takes. */
  public final <O> O options(Class<O> type) {
    return type.cast(options);
  }

  public final Location location() {
    return location;
  }
}
