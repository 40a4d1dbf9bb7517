package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.value.Dictionary;
import dev.cmjoin.runtime.value.IdArray;

/** One test of a {@link Selection}. Each takes time linear in the rows that it looks at. */
sealed interface Filter {
  /** Unselects the rows that fail. */
  void narrow(Rows rows, boolean[] selected, Runnable checkpoint);

  record Present(IdColumn column) implements Filter {
    @Override
    public void narrow(Rows rows, boolean[] selected, Runnable checkpoint) {
      if (!column.isComplete()) {
        keepIds(column, 1, Integer.MAX_VALUE, 0, selected);
      }
    }
  }

  record Known(IdColumn column) implements Filter {
    @Override
    public void narrow(Rows rows, boolean[] selected, Runnable checkpoint) {
      IdArray ids = column.narrow();
      for (int row = 1; row < selected.length; row++) {
        selected[row] &= ids.at(row - 1) < column.limit();
      }
    }
  }

  record Compared(IdColumn column, Operator operator, Object constant) implements Filter {
    @Override
    public void narrow(Rows rows, boolean[] selected, Runnable checkpoint) {
      Dictionary<?> values = column.dictionary();
      int limit = values.limit();
      switch (operator) {
        case EQUAL ->
            keepIds(column, values.find(constant), values.find(constant) + 1, 0, selected);
        case NOT_EQUAL -> keepIds(column, 1, limit, values.find(constant), selected);
        case LESS -> keepIds(column, 1, values.firstAtLeast(constant), 0, selected);
        case AT_MOST -> keepIds(column, 1, values.firstAbove(constant), 0, selected);
        case GREATER -> keepIds(column, values.firstAbove(constant), limit, 0, selected);
        case AT_LEAST -> keepIds(column, values.firstAtLeast(constant), limit, 0, selected);
      }
    }
  }

  record Related(IdColumn left, Operator operator, IdColumn right) implements Filter {
    @Override
    public void narrow(Rows rows, boolean[] selected, Runnable checkpoint) {
      if (!left.dictionary().equals(right.dictionary())) {
        throw new IllegalStateException("the ids of two dictionaries cannot be compared");
      }
      boolean[] bySign = {operator.accepts(-1), operator.accepts(0), operator.accepts(1)};
      IdArray lefts = left.narrow();
      IdArray rights = right.narrow();
      for (int row = 1; row < selected.length; row++) {
        int one = lefts.at(row - 1);
        int other = rights.at(row - 1);
        selected[row] &= bySign[Integer.signum(one - other) + 1];
        selected[row] &= (-one & -other) < 0;
      }
    }
  }

  record Below(Selection below, boolean wanted) implements Filter {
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

  record Under(Selection above) implements Filter {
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

  private static void keepIds(IdColumn column, int from, int to, int except, boolean[] selected) {
    IdArray ids = column.narrow();
    int least = Math.max(from, 1);
    for (int row = 1; row < selected.length; row++) {
      int id = ids.at(row - 1);
      // The sign bits, since a branch on the data cannot be predicted.
      selected[row] &= ((least - 1 - id) & (id - to) & -(id ^ except)) < 0;
    }
  }
}
