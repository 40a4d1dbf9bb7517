package dev.cmjoin.runtime.index;

import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Step;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table for the join: selected rows, or the matches of a path of selected steps. */
public final class Relation {
  /**
   * A step of the path. A {@code side} step only adds columns: the path continues from its parent.
   */
  record Part(Selection selection, boolean side) {
    // Written out, to spare a fresh JVM the linking of a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Part that && selection.equals(that.selection) && side == that.side;
    }

    @Override
    public int hashCode() {
      return selection.hashCode();
    }
  }

  /** Two columns that must hold one value. */
  record Equality(IdColumn left, IdColumn right) {}

  private final List<Part> parts;
  private final List<Equality> equalities;

  private Relation(List<Part> parts, List<Equality> equalities) {
    this.parts = parts;
    this.equalities = equalities;
  }

  /** A table, or the first step of a path. */
  public static Relation of(Selection selection) {
    return new Relation(List.of(new Part(selection, false)), List.of());
  }

  /** The path, extended by a step right below its last. */
  public Relation then(Selection below) {
    return new Relation(append(parts, new Part(below, false)), equalities);
  }

  /**
   * Adds a child that each node of the last step has at most once, such as an attribute. The path
   * still continues from that last step.
   */
  public Relation with(Selection onlyChild) {
    return new Relation(append(parts, new Part(onlyChild, true)), equalities);
  }

  /** The rows in which two columns agree. */
  public Relation equal(IdColumn left, IdColumn right) {
    return new Relation(parts, append(equalities, new Equality(left, right)));
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** The rows of a table that also pass another filter. */
  public Relation filtered(UnaryOperator<Selection> filter) {
    return new Relation(List.of(new Part(filter.apply(parts.get(0).selection), false)), equalities);
  }

  /** Its selection if it is no more than some rows of a table, or else null. */
  @Nullable Selection ofTable() {
    Selection first = parts.get(0).selection;
    return parts.size() == 1 && equalities.isEmpty() && !(first.rows() instanceof Step)
        ? first
        : null;
  }

  List<Part> parts() {
    return parts;
  }

  List<Equality> equalities() {
    return equalities;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Relation that
        && parts.equals(that.parts)
        && equalities.equals(that.equalities);
  }

  @Override
  public int hashCode() {
    return 31 * parts.hashCode() + equalities.hashCode();
  }
}
