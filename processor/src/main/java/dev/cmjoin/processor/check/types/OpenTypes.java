package dev.cmjoin.processor.check.types;

import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.check.draft.BindingSite;
import dev.cmjoin.processor.check.draft.ExprDraft;
import dev.cmjoin.processor.check.draft.Slot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The types that no Java declaration gives: those of {@linkplain ScalarType#OPEN open} columns and
 * parameters, which their uses decide, and those that are given to variables by name.
 */
public final class OpenTypes {
  private record Column(String table, String name) {}

  private record Use(Typing rule, BindingSite site) {}

  private final Map<String, ScalarType> given;
  private final Set<String> taken = new HashSet<>();
  private final Map<Column, List<Use>> uses = new LinkedHashMap<>();
  private final Map<Column, ScalarType> columns = new HashMap<>();
  private final Map<String, ScalarType> parameters = new HashMap<>();
  private final Map<String, Parameter> inExpressions = new HashMap<>();
  private final Set<String> untyped = new HashSet<>();

  /**
   * {@code given} has types by the name of a variable or a parameter, or else of a column or a
   * step.
   */
  public OpenTypes(Map<String, ScalarType> given) {
    this.given = given;
  }

  /**
   * The table with a type for each open column. A column has one type, however often it is used.
   */
  public TableSchema settled(TableSchema table) {
    List<TableColumn> typed = new ArrayList<>();
    for (TableColumn column : table.columns()) {
      ScalarType type =
          columns.getOrDefault(
              new Column(table.name(), column.name()), ScalarType.of(ScalarType.Kind.STRING));
      typed.add(
          column.type().isOpen()
              ? new TableColumn(column.name(), column.header(), type, column.key())
              : column);
    }
    return new TableSchema(table.name(), table.rowType(), List.copyOf(typed));
  }

  /**
   * An open parameter that the query uses, with its type. One that stands in no expression is a
   * limit.
   */
  public Parameter settled(String parameter) {
    Parameter use = inExpressions.get(parameter);
    ScalarType type =
        typeOf(parameter)
            .orElse(ScalarType.of(use == null ? ScalarType.Kind.LONG : ScalarType.Kind.STRING));
    boolean collection = use != null && use.collection();
    return new Parameter(
        parameter,
        collection ? JavaType.of(List.class, type.javaType()) : type.javaType(),
        type,
        collection);
  }

  /** The variables that are text only because nothing says otherwise. */
  public Set<String> untyped() {
    return untyped;
  }

  /** Those of the given names that mean something in the query. */
  public Set<String> taken() {
    return taken;
  }

  Optional<ScalarType> typeOf(Parameter parameter) {
    return parameter.type().isOpen() ? typeOf(parameter.name()) : Optional.of(parameter.type());
  }

  private Optional<ScalarType> typeOf(String parameter) {
    return take(parameter).or(() -> Optional.ofNullable(parameters.get(parameter)));
  }

  /**
   * The type that is given for a variable, or for a column or step that binds it under another
   * name.
   */
  Optional<ScalarType> givenFor(Slot slot, Set<String> variables) {
    return take(slot.name)
        .or(
            () ->
                slot.sites.stream()
                    .flatMap(
                        site ->
                            Stream.ofNullable(
                                site.column == null ? site.ownName : site.column.name()))
                    .filter(name -> !variables.contains(name))
                    .flatMap(name -> take(name).stream())
                    .findFirst());
  }

  private Optional<ScalarType> take(String name) {
    ScalarType type = given.get(name);
    if (type != null) {
      taken.add(name);
    }
    return Optional.ofNullable(type);
  }

  void noteUse(String table, TableColumn column, Typing rule, BindingSite site) {
    uses.computeIfAbsent(new Column(table, column.name()), unused -> new ArrayList<>())
        .add(new Use(rule, site));
  }

  void noteUse(Parameter parameter) {
    inExpressions.putIfAbsent(parameter.name(), parameter);
  }

  void noteUntyped(Slot slot) {
    untyped.add(slot.name);
  }

  /**
   * Types the open parameters that may give an expression its value, and tells whether there were
   * any.
   */
  boolean suggest(ExprDraft expr, ScalarType type) {
    boolean changed = false;
    for (ExprDraft origin : ExprTypes.origins(expr).toList()) {
      if (origin instanceof ExprDraft.OfParameter of
          && type.kind() != ScalarType.Kind.NODE
          && typeOf(of.parameter()).isEmpty()) {
        parameters.put(of.parameter().name(), type.boxed());
        changed = true;
      }
    }
    return changed;
  }

  void defaultParametersToText() {
    inExpressions
        .keySet()
        .forEach(name -> parameters.putIfAbsent(name, ScalarType.of(ScalarType.Kind.STRING)));
  }

  /** Tells all uses of a column what one of them asks of it, and tells whether anything was new. */
  boolean exchange(boolean byLiterals) {
    boolean changed = false;
    for (Map.Entry<Column, List<Use>> entry : uses.entrySet()) {
      Column column = entry.getKey();
      ScalarType told = columns.get(column);
      ScalarType type =
          entry.getValue().stream()
              .flatMap(use -> use.rule.expectedAt(use.site, byLiterals))
              .max(Comparator.comparing(ScalarType::kind))
              .orElse(null);
      if (type != null && (told == null || type.kind().compareTo(told.kind()) > 0)) {
        columns.put(column, type);
        String origin = "the column `%s.%s`, as it is used,".formatted(column.table, column.name);
        entry.getValue().forEach(use -> use.rule.addSite(use.site, type, origin));
        changed = true;
      }
    }
    return changed;
  }
}
