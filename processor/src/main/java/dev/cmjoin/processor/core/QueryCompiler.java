package dev.cmjoin.processor.core;

import dev.cmjoin.annotations.Mode;
import dev.cmjoin.processor.advice.Advice;
import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.bound.ViewBounds;
import dev.cmjoin.processor.catalog.Catalog;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.check.Checker;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.logical.rewrite.Rewrites;
import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.order.TypicalCosts;
import dev.cmjoin.processor.plan.program.ProgramPlanner;
import dev.cmjoin.processor.sample.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The compiler's phases, from a query's text to its plan. It needs a {@link Catalog} and nothing of
 * javac.
 */
public final class QueryCompiler {
  private final Catalog catalog;
  private final CompilerOptions options;
  private final Samples samples;

  /** A compiler that checks no steps against samples. */
  public QueryCompiler(Catalog catalog, CompilerOptions options) {
    this(catalog, options, Samples.NONE);
  }

  QueryCompiler(Catalog catalog, CompilerOptions options, Samples samples) {
    this.catalog = catalog;
    this.options = options;
    this.samples = samples;
  }

  /** Compiles a query that belongs to no Java method. Its head decides the types of its columns. */
  public CompiledQuery compile(String text, Parameter... parameters) {
    return compile(methodOf(text, List.of(parameters)));
  }

  static QueryMethod methodOf(String text, List<Parameter> parameters) {
    return new QueryMethod(
        "", "query", text, parameters, Result.UNDECLARED, null, Mode.AUTO, List.of(), Set.of());
  }

  /** Compiles a method's query. It never throws: a mistake or a bug ends in an error message. */
  public CompiledQuery compile(QueryMethod method) {
    return compile(method, Map.of());
  }

  CompiledQuery compile(QueryMethod method, Map<String, ScalarType> types) {
    List<Message> messages = new ArrayList<>();
    Optional<Plan> plan =
        Failures.attempt(() -> Optional.of(plan(method, types, messages::add)), messages::add);
    messages.removeIf(message -> message.isSuppressedBy(method.suppressed()));
    return new CompiledQuery(catalog, method, List.copyOf(messages), plan);
  }

  private Plan plan(QueryMethod method, Map<String, ScalarType> types, Consumer<Message> messages) {
    LogicalProgram written =
        ViewBounds.annotate(Checker.check(catalog, method, options.limits(), types, messages));
    written
        .rules()
        .filter(rule -> rule.method().text().equals(method.text()))
        .flatMap(rule -> samples.check(rule).stream())
        .distinct()
        .forEach(messages);
    LogicalProgram optimised = ViewBounds.annotate(Rewrites.run(written));
    Bounds bounds = Bounds.of(optimised.result());
    Advice.of(written, optimised, bounds, options.warnAbove()).forEach(messages);
    return ProgramPlanner.plan(written, optimised, bounds, new TypicalCosts());
  }
}
