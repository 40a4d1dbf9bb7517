package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.value.Dictionary;
import org.jspecify.annotations.Nullable;

/**
 * One test of a {@link Selection}. Each takes time linear in the rows that it looks at. The common
 * ones write out {@code equals} and {@code hashCode}, as linking a record's own is slow in a fresh
 * JVM.
 */
sealed interface Filter {
  /** A test of a row's own ids. */
  sealed interface OfIds extends Filter {
    /** Clears the bit of each row, counted from 0, that fails. */
    void narrow(long[] bits, Runnable checkpoint);
  }

  /** A test of where a node lies. */
  sealed interface OfPlace extends Filter {
    /** Unselects the nodes, counted from 1, that fail. */
    void narrow(Rows rows, boolean[] selected, Runnable checkpoint);
  }

  record Present(IdColumn column) implements OfIds {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Present that && column.equals(that.column);
    }

    @Override
    public int hashCode() {
      return column.hashCode();
    }

    @Override
    public void narrow(long[] bits, Runnable checkpoint) {
      if (!column.isComplete()) {
        IdTests.keepRange(column, 1, Integer.MAX_VALUE, bits, checkpoint);
      }
    }
  }

  record Known(IdColumn column) implements OfIds {
    @Override
    public void narrow(long[] bits, Runnable checkpoint) {
      IdTests.keepRange(column, 0, column.limit(), bits, checkpoint);
    }
  }

  record Compared(IdColumn column, Operator operator, Object constant) implements OfIds {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Compared that
          && column.equals(that.column)
          && operator == that.operator
          && constant.equals(that.constant);
    }

    @Override
    public int hashCode() {
      return 31 * column.hashCode() + constant.hashCode();
    }

    @Override
    public void narrow(long[] bits, Runnable checkpoint) {
      Dictionary<?> values = column.dictionary();
      int limit = values.limit();
      int from =
          switch (operator) {
            case EQUAL -> values.find(constant);
            case GREATER -> values.firstAbove(constant);
            case AT_LEAST -> values.firstAtLeast(constant);
            case NOT_EQUAL, LESS, AT_MOST -> 1;
          };
      int to =
          switch (operator) {
            case EQUAL -> from + 1;
            case LESS -> values.firstAtLeast(constant);
            case AT_MOST -> values.firstAbove(constant);
            case NOT_EQUAL, GREATER, AT_LEAST -> limit;
          };
      IdTests.keepRange(column, Math.max(from, 1), to, bits, checkpoint);
      if (operator == Operator.NOT_EQUAL) {
        IdTests.drop(column, values.find(constant), bits, checkpoint);
      }
    }
  }

  record Related(IdColumn left, Operator operator, IdColumn right) implements OfIds {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Related that
          && left.equals(that.left)
          && operator == that.operator
          && right.equals(that.right);
    }

    @Override
    public int hashCode() {
      return 31 * left.hashCode() + right.hashCode();
    }

    @Override
    public void narrow(long[] bits, Runnable checkpoint) {
      if (!left.dictionary().equals(right.dictionary())) {
        throw new IllegalStateException("the ids of two dictionaries cannot be compared");
      }
      new Present(left).narrow(bits, checkpoint);
      new Present(right).narrow(bits, checkpoint);
      IdTests.keepRelated(left, operator, right, bits, checkpoint);
    }
  }

  record Below(Selection below, boolean wanted) implements OfPlace {
    @Override
    public void narrow(Rows rows, boolean[] selected, Runnable checkpoint) {
      Step step = (Step) below.rows();
      boolean[] matches = below.evaluate(checkpoint);
      boolean[] found = new boolean[selected.length];
      int[] parents = step.parents();
      for (int node = 1; node < matches.length; node++) {
        found[parents[node]] |= matches[node];
      }
      if (step.isDescendant()) {
        // An ancestor comes before what it encloses, so one backward pass reaches them all.
        int[] enclosing = ((Step) rows).enclosing();
        for (int node = found.length - 1; node > 0; node--) {
          found[enclosing[node]] |= found[node];
        }
      }
      for (int node = 1; node < selected.length; node++) {
        selected[node] &= found[node] == wanted;
      }
    }
  }

  record Under(Selection above) implements OfPlace {
    @Override
    public void narrow(Rows rows, boolean[] selected, Runnable checkpoint) {
      Step step = (Step) rows;
      boolean[] matches = above.evaluate(checkpoint);
      if (step.isDescendant()) {
        int[] enclosing = ((Step) above.rows()).enclosing();
        for (int node = 1; node < matches.length; node++) {
          matches[node] |= matches[enclosing[node]];
        }
      }
      int[] parents = step.parents();
      for (int node = 1; node < selected.length; node++) {
        selected[node] &= matches[parents[node]];
      }
    }
  }
}
