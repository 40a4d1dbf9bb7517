package dev.cmjoin.processor.message;

/** How much a message matters. Only errors cannot be suppressed. */
public enum Severity {
  ERROR,
  WARNING,
  NOTE
}
