package dev.cmjoin.processor.physical;

import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import java.util.List;
import java.util.stream.Stream;

/** The rows of a table atom, or the nodes of a step, that pass filters known at build time. */
public record SelectionSpec(Variable owner, List<Filter> filters) {
  /** One test. */
  public sealed interface Filter {}

  /** There is a value. */
  public record Present(ColumnRef site) implements Filter {}

  /** The value satisfies a comparison with a literal. */
  public record Compared(ColumnRef site, CompareOp operator, Expr.Literal constant)
      implements Filter {}

  /** Two values of the row, which have one dictionary, satisfy a comparison. */
  public record Related(ColumnRef left, CompareOp operator, ColumnRef right) implements Filter {}

  /** The node has a match of the next step below it, or if {@code wanted} is false, has none. */
  public record Having(SelectionSpec below, boolean wanted) implements Filter {}

  /** The node lies below a match of the previous step. */
  public record Under(SelectionSpec above) implements Filter {}

  public SelectionSpec and(Filter filter) {
    return new SelectionSpec(owner, Stream.concat(filters.stream(), Stream.of(filter)).toList());
  }

  /**
   * Whether it, or a step that it requires, tests for equality with a literal, which usually leaves
   * few rows.
   */
  public boolean isNarrow() {
    return filters.stream()
        .anyMatch(
            filter ->
                (filter instanceof Compared compared && compared.operator() == CompareOp.EQUAL)
                    || (filter instanceof Having having
                        && having.wanted()
                        && having.below().isNarrow())
                    || (filter instanceof Under under && under.above().isNarrow()));
  }
}
