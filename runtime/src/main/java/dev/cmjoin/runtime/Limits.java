package dev.cmjoin.runtime;

/**
 * How much a source may hold. Past a limit, {@code build()} stops at once and names it, rather than
 * run out of memory. Immutable: {@code Limits.defaults().withDepth(500)} makes a changed copy.
 */
public final class Limits {
  private static final int MOST_ROWS = 2_000_000_000;
  private static final Limits DEFAULTS =
      new Limits(100_000, 20_000_000, 50_000_000, MOST_ROWS, MOST_ROWS, 100_000);

  private final int depth;
  private final int valueLength;
  private final long entityExpansion;
  private final int nodes;
  private final int rows;
  private final int columns;

  private Limits(
      int depth, int valueLength, long entityExpansion, int nodes, int rows, int columns) {
    if (depth < 1
        || valueLength < 1
        || entityExpansion < 1
        || nodes < 1
        || rows < 1
        || columns < 1) {
      throw new IllegalArgumentException("a limit must be at least 1");
    }
    this.depth = depth;
    this.valueLength = Math.min(valueLength, 500_000_000);
    this.entityExpansion = entityExpansion;
    this.nodes = Math.min(nodes, MOST_ROWS);
    this.rows = Math.min(rows, MOST_ROWS);
    this.columns = columns;
  }

  /** The limits that hold unless the builder is given others. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /** How deep a document may nest. */
  public int depth() {
    return depth;
  }

  /** The characters in one cell, text or attribute; at most 500 million. */
  public int valueLength() {
    return valueLength;
  }

  /** The characters that XML entities may add to a document. */
  public long entityExpansion() {
    return entityExpansion;
  }

  /** The nodes of one tree source that its paths reach; at most two billion. */
  public int nodes() {
    return nodes;
  }

  /** The rows of one table; at most two billion. */
  public int rows() {
    return rows;
  }

  /** The cells in one row of a CSV file. */
  public int columns() {
    return columns;
  }

  /** A copy with another {@link #depth}. */
  public Limits withDepth(int depth) {
    return new Limits(depth, valueLength, entityExpansion, nodes, rows, columns);
  }

  /** A copy with another {@link #valueLength}. */
  public Limits withValueLength(int valueLength) {
    return new Limits(depth, valueLength, entityExpansion, nodes, rows, columns);
  }

  /** A copy with another {@link #entityExpansion}. */
  public Limits withEntityExpansion(long entityExpansion) {
    return new Limits(depth, valueLength, entityExpansion, nodes, rows, columns);
  }

  /** A copy with another {@link #nodes}. */
  public Limits withNodes(int nodes) {
    return new Limits(depth, valueLength, entityExpansion, nodes, rows, columns);
  }

  /** A copy with another {@link #rows}. */
  public Limits withRows(int rows) {
    return new Limits(depth, valueLength, entityExpansion, nodes, rows, columns);
  }

  /** A copy with another {@link #columns}. */
  public Limits withColumns(int columns) {
    return new Limits(depth, valueLength, entityExpansion, nodes, rows, columns);
  }
}
