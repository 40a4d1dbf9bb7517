package dev.cmjoin.processor.check;

import dev.cmjoin.processor.query.Scope;
import dev.cmjoin.processor.syntax.Atom;
import dev.cmjoin.processor.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What becomes a {@link Scope}: the body, or all under one {@code not}, {@code optional} or ?. */
final class Region {
  enum Kind {
    BODY,
    NOT_ATOM,
    OPTIONAL_ATOM,
    NOT_BRANCH,
    OPTIONAL_BRANCH
  }

  final Kind kind;
  final @Nullable Region parent;
  final List<Region> children = new ArrayList<>();
  final List<TableDraft> tables = new ArrayList<>();
  final List<StepDraft> steps = new ArrayList<>();
  final List<Atom.Comparison> comparisons = new ArrayList<>();
  final List<Term.Call> filters = new ArrayList<>();
  final List<ConditionDraft> conditions = new ArrayList<>();

  Region(Kind kind, @Nullable Region parent) {
    this.kind = kind;
    this.parent = parent;
  }

  Region open(Kind childKind) {
    Region child = new Region(childKind, this);
    children.add(child);
    return child;
  }

  boolean isNegation() {
    return kind == Kind.NOT_ATOM || kind == Kind.NOT_BRANCH;
  }

  boolean isBranch() {
    return kind == Kind.NOT_BRANCH || kind == Kind.OPTIONAL_BRANCH;
  }

  boolean isUnderNegation() {
    return outwards().anyMatch(Region::isNegation);
  }

  /** Whether what this region binds can be used in another, or in the head if that is null. */
  boolean isVisibleFrom(@Nullable Region other) {
    return other == null ? !isUnderNegation() : other.outwards().anyMatch(this::equals);
  }

  /** This region and those around it, innermost first. */
  Stream<Region> outwards() {
    return Stream.iterate(this, Objects::nonNull, region -> region.parent);
  }

  /** This region and all inside it, each before its children. */
  Stream<Region> withNested() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Region::withNested));
  }

  boolean isEmpty() {
    return Stream.of(children, tables, steps, comparisons, filters).allMatch(List::isEmpty);
  }
}
