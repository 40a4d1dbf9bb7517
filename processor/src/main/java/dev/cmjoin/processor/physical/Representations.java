package dev.cmjoin.processor.physical;

import dev.cmjoin.processor.catalog.Builtin;
import dev.cmjoin.processor.catalog.Exponent;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.Nulls;
import dev.cmjoin.processor.logical.Output;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The {@link Representation} of each variable of a query, and which dictionary holds its values.
 */
public final class Representations {
  /** A scale is worked out from all that a variable is computed from, so that must stay small. */
  private static final int MOST_SCALED_OPERATIONS = 48;

  private final Set<Variable> computed;
  private final Set<Variable> nullable;
  private final Map<Variable, ViewVariables.Origin> ofViews;
  private final Set<Variable> stored = new HashSet<>();
  private final Map<Variable, Variable> sharesWith = new HashMap<>();
  private final Set<Variable> ordered = new HashSet<>();
  private final Map<Variable, Expr> scaled = new HashMap<>();
  private final Map<Expr, Long> scaledOperations = new HashMap<>();

  /**
   * The {@code nullable} variables are those that a match may leave null, other than computed
   * terms.
   */
  public Representations(LogicalQuery query, Set<Variable> nullable) {
    this.computed = ScopeVariables.computed(query.body(), Set.of());
    this.nullable = new HashSet<>(nullable);
    this.ofViews = ViewVariables.of(query.body());
    query.body().withNested().forEach(scope -> stored.addAll(scope.stored()));
    query.expressions().flatMap(Expr::subexpressions).forEach(this::noteComparison);
    List<Expr.Definition> definitions =
        query
            .expressions()
            .filter(Expr.Definition.class::isInstance)
            .map(Expr.Definition.class::cast)
            .toList();
    definitions.forEach(definition -> noteDefinition(definition, definitions));
    noteOrder(query, false);
    query.withLists().skip(1).forEach(list -> noteOrder(list, list.limit() != null));
  }

  /**
   * Where a list has a limit, ties are broken by value, so that every back end keeps the same rows.
   */
  private void noteOrder(LogicalQuery query, boolean breaksTies) {
    for (LogicalQuery.SortKey key : breaksTies ? query.totalOrder() : query.orderBy()) {
      if (query.head().get(key.output()) instanceof Output.Plain plain) {
        ordered.add(plain.variable());
      }
    }
    for (Output output : query.head()) {
      if (output instanceof Output.Aggregate aggregate
          && aggregate.function().picks()
          && aggregate.value() instanceof Variable value) {
        ordered.add(value);
      }
    }
  }

  public Representation of(Variable variable) {
    return switch (variable.kind()) {
      case POSITION, ROW -> Representation.ROW_NUMBER;
      case ORDINAL -> Representation.RANK;
      case VALUE -> {
        if (isGrowing(variable)) {
          yield Representation.GROWING_ID;
        }
        if (computed.contains(variable)) {
          yield scaled.containsKey(variable) ? Representation.SCALED : Representation.OBJECT;
        }
        yield stored.contains(variable) ? Representation.DICTIONARY_ID : Representation.INTERNED;
      }
    };
  }

  /** Whether the loops hold its value, and not an int that stands for it. */
  public boolean isObject(Variable variable) {
    return computed.contains(variable) || isGrowing(variable);
  }

  public boolean isGrowing(Variable variable) {
    return originOf(variable).filter(ViewVariables.Origin::isGrowing).isPresent();
  }

  /** The column of a view that gives it its dictionary, unless that is loaded with the sources. */
  public Optional<ViewVariables.Origin> originOf(Variable variable) {
    return Optional.ofNullable(ofViews.get(variable));
  }

  /** Whether a view gives it, and has no more than a few rows whatever the data, as a total has. */
  public boolean isOfTinyView(Variable variable) {
    return of(variable) == Representation.DICTIONARY_ID
        && originOf(variable)
            .filter(origin -> origin.view().traits().rows().equals(Exponent.ZERO))
            .isPresent();
  }

  public boolean mayBeNull(Variable variable) {
    return nullable.contains(variable);
  }

  /** The Java type of a local that holds its value. */
  public ScalarType typeOf(Variable variable) {
    return mayBeNull(variable) ? variable.valueType().boxed() : variable.valueType().unboxed();
  }

  /** What a {@link Representation#SCALED} variable is defined as. */
  public Expr definitionOf(Variable variable) {
    return Objects.requireNonNull(scaled.get(variable));
  }

  /**
   * Whether its ints stay below a limit that is known once the data is loaded, so that they can
   * index an array.
   */
  public boolean isDense(Variable variable) {
    return of(variable) == Representation.DICTIONARY_ID
        || of(variable) == Representation.ROW_NUMBER;
  }

  /**
   * The representative of the variables that share this one's dictionary. Variables of one type
   * that are compared with each other share one, so that their ids can be compared.
   */
  public Variable dictionaryOf(Variable variable) {
    Variable next = sharesWith.get(variable);
    return next == null ? variable : dictionaryOf(next);
  }

  /** Whether the ids of two variables compare as their values do. */
  public boolean shareIds(Variable left, Variable right) {
    return !isObject(left) && !isObject(right) && dictionaryOf(left).equals(dictionaryOf(right));
  }

  /**
   * Whether a variable and a column that it fills can have one dictionary, so that ids pass as they
   * are.
   */
  public boolean sharesIds(Variable variable, TableColumn column) {
    return ViewVariables.hasTypeOf(variable, column)
        && (isGrowing(variable) || (!isObject(variable) && !ofViews.containsKey(variable)));
  }

  /** Whether its strings must be sorted at load. Dictionaries of other types always are. */
  public boolean needsSorting(Variable variable) {
    return variable.valueType().kind() == ScalarType.Kind.STRING
        && ordered.stream().anyMatch(other -> dictionaryOf(other).equals(dictionaryOf(variable)));
  }

  /**
   * Whether a comparison confines the ids of a variable to a range, once its other variables are
   * known.
   */
  public boolean confines(Expr condition, Variable variable) {
    if (!(condition instanceof Expr.Comparison comparison)
        || !comparison.operator().needsOrder()
        || isObject(variable)
        || condition.callsApplication()) {
      return false;
    }
    Expr other = comparison.left().equals(variable) ? comparison.right() : comparison.left();
    return comparison.operands().contains(variable) && !other.variables().contains(variable);
  }

  private void noteComparison(Expr condition) {
    if (!(condition instanceof Expr.Comparison comparison)) {
      return;
    }
    if (comparison.operator().needsOrder()) {
      ordered.addAll(VariableSets.among(comparison.operands()));
    }
    if (comparison.left() instanceof Variable left
        && comparison.right() instanceof Variable right
        && !isObject(left)
        && !isObject(right)
        && !ofViews.containsKey(left)
        && !ofViews.containsKey(right)
        && Objects.equals(left.type(), right.type())
        && !shareIds(left, right)) {
      sharesWith.put(dictionaryOf(right), dictionaryOf(left));
    }
  }

  private void noteDefinition(Expr.Definition definition, List<Expr.Definition> all) {
    Variable variable = definition.variable();
    Expr value = definition.value();
    if (definition.keepsNull()) {
      if (Nulls.mayBeNull(value, this::mayBeNull)) {
        nullable.add(variable);
      }
      return;
    }
    long operations =
        value
            .subexpressions()
            .mapToLong(
                each -> each instanceof Variable ? scaledOperations.getOrDefault(each, 1L) : 1)
            .sum();
    if (computed.contains(variable)
        && !stored.contains(variable)
        && !mayBeNull(variable)
        && variable.valueType().kind() == ScalarType.Kind.DECIMAL
        && operations <= MOST_SCALED_OPERATIONS
        && isScalable(value)
        && all.stream().filter(other -> other.variable().equals(variable)).count() == 1) {
      scaled.put(variable, value);
      scaledOperations.put(variable, operations);
    }
  }

  /**
   * Whether an exact number can be computed on longs, each at a scale that is known before the
   * loops start.
   */
  public boolean isScalable(Expr number) {
    ScalarType.Kind kind = number.valueType().kind();
    if (kind != ScalarType.Kind.DECIMAL || number.isInvariant()) {
      return number.valueType().isNumber()
          && (kind != ScalarType.Kind.DOUBLE || number instanceof Expr.Literal);
    } else if (number instanceof Variable variable) {
      return !isObject(variable) || scaled.containsKey(variable);
    } else if (number instanceof Expr.Choice choice) {
      return isPlainlyScalable(choice.then()) && isPlainlyScalable(choice.otherwise());
    } else if (number instanceof Expr.Coalesce) {
      return number.operands().stream().allMatch(this::isPlainlyScalable);
    }
    return number instanceof Expr.Call call
        && call.method().is(Builtin.Trait.SCALED)
        && call.operands().stream().allMatch(this::isScalable);
  }

  /**
   * The branch of a choice must be one Java expression, with no result to keep and test on the way.
   */
  private boolean isPlainlyScalable(Expr branch) {
    return isScalable(branch)
        && branch
            .subexpressions()
            .allMatch(
                each ->
                    each.operands().isEmpty()
                        || each.isInvariant()
                        || (each instanceof Expr.Call call
                            && call.method().is(Builtin.Trait.SCALED)))
        && !branch.callsApplication();
  }
}
