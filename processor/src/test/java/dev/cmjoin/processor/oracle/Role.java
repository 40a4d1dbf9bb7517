package dev.cmjoin.processor.oracle;

/** What a match needs of an atom or a branch. */
public enum Role {
  REQUIRED,
  OPTIONAL,
  NEGATED
}
