package dev.cmjoin.processor.oracle;

/** The enum among the value types. */
public enum Colour {
  AMBER,
  BLUE,
  CYAN,
  GREEN
}
