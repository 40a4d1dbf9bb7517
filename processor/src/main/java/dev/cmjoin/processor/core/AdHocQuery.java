package dev.cmjoin.processor.core;

import dev.cmjoin.processor.catalog.Catalog;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.check.Checker;
import dev.cmjoin.processor.check.types.OpenTypes;
import dev.cmjoin.processor.message.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A query that has no Java around it. Its parameters, and the {@linkplain ScalarType#OPEN open}
 * columns of its tables, are typed by their use, as steps are.
 *
 * @param compiled with the settled types in its catalog, and only the parameters that it uses
 * @param untyped the variables that are text only because nothing says otherwise
 * @param typed the names for which a type was given, and that mean something in the query
 */
public record AdHocQuery(CompiledQuery compiled, Set<String> untyped, Set<String> typed) {
  /**
   * Compiles a query, and never throws. {@code types} is by the name of a variable or a parameter.
   */
  public static AdHocQuery compile(
      Catalog catalog,
      String text,
      Collection<String> parameters,
      Map<String, ScalarType> types,
      CompilerOptions options) {
    QueryMethod open =
        QueryCompiler.methodOf(
            text,
            parameters.stream()
                .map(
                    name -> new Parameter(name, ScalarType.OPEN.javaType(), ScalarType.OPEN, false))
                .toList());
    OpenTypes found = new OpenTypes(types);
    List<Message> errors = new ArrayList<>();
    Optional<Set<String>> used =
        Failures.attempt(
            () -> Optional.of(Checker.settle(catalog, open, options.limits(), found)), errors::add);
    if (used.isEmpty()) {
      return new AdHocQuery(
          new CompiledQuery(catalog, open, errors, Optional.empty()), Set.of(), Set.of());
    }
    Catalog settled =
        new Catalog(
            catalog.sources().stream()
                .map(source -> source instanceof TableSchema table ? found.settled(table) : source)
                .toList(),
            catalog.functions());
    QueryMethod method =
        QueryCompiler.methodOf(
            text, parameters.stream().filter(used.get()::contains).map(found::settled).toList());
    return new AdHocQuery(
        new QueryCompiler(settled, options).compile(method, types), found.untyped(), found.taken());
  }
}
