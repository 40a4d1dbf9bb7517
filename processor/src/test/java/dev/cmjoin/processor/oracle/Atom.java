package dev.cmjoin.processor.oracle;

import java.util.List;

/** A part of a query's body. */
public sealed interface Atom {
  default Role role() {
    return Role.REQUIRED;
  }

  /** A table, with the conditions on each of its columns. */
  record Rows(Role role, Schema.TableShape table, List<List<Cond>> columns) implements Atom {}

  /** A pattern; {@code top} stands for a document, or for the node {@code from} if there is one. */
  record Pattern(Role role, Schema.TreeShape tree, Term.Var from, Twig top) implements Atom {}

  /** A comparison, or {@code z = f(x)}. */
  record Compare(Term.Var left, Cond cond) implements Atom {}

  /** A call that must be true, or if negated must not be. */
  record Filter(Role role, Term.Apply call) implements Atom {}
}
