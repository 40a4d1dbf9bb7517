package dev.cmjoin.processor.loop;

import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.ColumnRef;
import dev.cmjoin.processor.physical.TrieCursor;

/**
 * One line of the estimate of a plan: a statement of its loops, reduced to what decides how often
 * the next one runs.
 */
public sealed interface CostStep {
  /** Opens a loop over a list. */
  record Open(TrieCursor list) implements CostStep {}

  /** That loop takes only the values, from {@code source}, that this list has too. */
  record Intersect(TrieCursor list, ColumnRef source) implements CostStep {}

  /** Enters a level at a value that is fixed for the call. */
  record Seek(TrieCursor level, Op value) implements CostStep {}

  /** Enters a level at a value from a column, if it is there. */
  record Probe(TrieCursor level, ColumnRef source) implements CostStep {}

  /** Enters a level that completes a key, all of which comes from one row of another table. */
  record Follow(TrieCursor level) implements CostStep {}

  /** Reads below a root that the loops do not meet in order. */
  record Jump(TrieCursor root) implements CostStep {}

  /** Compares with a value that is fixed for the call, as a limit of the last loop or as a test. */
  record Range(ColumnRef source, CompareOp operator, Op value, boolean isLimit)
      implements CostStep {}

  /** The same for membership of a collection. */
  record Among(ColumnRef source, Atom.Members members, boolean isLimit) implements CostStep {}

  /** The steps that need no operand. */
  enum Plain implements CostStep {
    /** A test of which nothing is known. */
    TEST,
    /** Begins a procedure. */
    CALL,
    /** Ends it. */
    BACK
  }
}
