package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.query.Step;
import dev.cmjoin.processor.query.TableAtom;
import dev.cmjoin.processor.query.Variable;
import java.util.List;
import java.util.Set;

/** One of the tables that a plan joins. */
public sealed interface Piece {
  /** A table atom. It exposes its variables and its row. */
  record TablePiece(TableAtom atom) implements Piece {}

  /**
   * The matches of some steps, which also lie on the path from the document to the first of them.
   *
   * @param steps parents first: a chain, perhaps with only children attached
   * @param variables those positions and values of the steps that the table has as columns
   */
  record PathPiece(List<Step> steps, Set<Variable> variables) implements Piece {}
}
