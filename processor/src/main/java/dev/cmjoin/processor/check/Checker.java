package dev.cmjoin.processor.check;

import dev.cmjoin.processor.catalog.Catalog;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.check.draft.RuleDraft;
import dev.cmjoin.processor.check.draft.ViewDraft;
import dev.cmjoin.processor.check.resolve.SymbolTable;
import dev.cmjoin.processor.check.rules.EndlessCycles;
import dev.cmjoin.processor.check.rules.NodeColumns;
import dev.cmjoin.processor.check.rules.RuleSet;
import dev.cmjoin.processor.check.types.OpenTypes;
import dev.cmjoin.processor.check.types.RecordAdvice;
import dev.cmjoin.processor.check.types.Typing;
import dev.cmjoin.processor.logical.AggregateFunction;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.logical.program.ViewRules;
import dev.cmjoin.processor.message.CompileError;
import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Span;
import dev.cmjoin.processor.syntax.HeadTerm;
import dev.cmjoin.processor.syntax.Identifier;
import dev.cmjoin.processor.syntax.Parser;
import dev.cmjoin.processor.syntax.QueryLimits;
import dev.cmjoin.processor.syntax.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks one query, with the methods that it uses as views. The first error ends the check, as a
 * {@link CompileError}.
 */
public final class Checker {
  private static final Set<MessageKey> MISFITS =
      Set.of(MessageKey.LIST, MessageKey.RESULT_SHAPE, MessageKey.TYPE_CLASH);

  private final Catalog catalog;
  private final QueryLimits limits;
  private final Map<String, ScalarType> types;

  /** The views of all methods that have been checked, each after those that it reads. */
  private final List<ViewRules> views = new ArrayList<>();

  private final Map<String, ViewDraft> methods = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  /** The methods that are being checked, outermost first. */
  private final List<String> open = new ArrayList<>();

  private final IdentityHashMap<LogicalQuery, List<Span>> heads = new IdentityHashMap<>();

  /** A method's rules with their names resolved. The last gives its result. */
  private record Resolved(SymbolTable symbols, Set<ViewDraft> views, List<RuleCheck> rules) {
    List<RuleDraft> drafts() {
      return rules.stream().map(RuleCheck::draft).toList();
    }
  }

  private Checker(Catalog catalog, QueryLimits limits, Map<String, ScalarType> types) {
    this.types = types;
    this.catalog = catalog;
    this.limits = limits;
  }

  /**
   * The checked form of a method's query.
   *
   * @param warnings takes each warning, if there is no error
   */
  public static LogicalProgram check(
      Catalog catalog, QueryMethod method, QueryLimits limits, Consumer<Message> warnings) {
    return check(catalog, method, limits, Map.of(), warnings);
  }

  /** The same, with {@code types} for some variables by their names. */
  public static LogicalProgram check(
      Catalog catalog,
      QueryMethod method,
      QueryLimits limits,
      Map<String, ScalarType> types,
      Consumer<Message> warnings) {
    try {
      return program(catalog, method, limits, types, warnings);
    } catch (CompileError error) {
      throw withFittingRecords(error, catalog, method, limits);
    }
  }

  /**
   * Finds the types of the open columns and parameters, and gives the names of the parameters that
   * are used.
   */
  public static Set<String> settle(
      Catalog catalog, QueryMethod method, QueryLimits limits, OpenTypes found) {
    Resolved resolved = new Checker(catalog, limits, Map.of()).resolve(method, null);
    Typing.settle(resolved.drafts(), found);
    return resolved.symbols.usedParameters();
  }

  /**
   * If a query with lists fails only on the types that its method declares, the error gains those
   * that would do.
   */
  private static CompileError withFittingRecords(
      CompileError error, Catalog catalog, QueryMethod method, QueryLimits limits) {
    Message message = error.message();
    if (!MISFITS.contains(message.key()) || method.result().equals(Result.UNDECLARED)) {
      return error;
    }
    Function<Result, Optional<Result>> checked =
        result -> {
          try {
            return Optional.of(
                program(
                        catalog,
                        method.with(result, method.order()),
                        limits,
                        Map.of(),
                        warning -> {})
                    .result()
                    .method()
                    .result());
          } catch (CompileError misfit) {
            return Optional.empty();
          }
        };
    return checked
        .apply(Result.UNDECLARED)
        .filter(inferred -> inferred.withElements().count() > 1)
        .map(
            inferred ->
                RecordAdvice.of(
                    inferred, method.result(), tried -> checked.apply(tried).isPresent()))
        .map(
            records ->
                new CompileError(
                    MessageKey.LIST,
                    message.text()
                        + "\nThese records fit the head:\n  "
                        + String.join("\n  ", records),
                    message.spans().toArray(Span[]::new)))
        .orElse(error);
  }

  private static LogicalProgram program(
      Catalog catalog,
      QueryMethod method,
      QueryLimits limits,
      Map<String, ScalarType> types,
      Consumer<Message> warnings) {
    Checker checker = new Checker(catalog, limits, types);
    List<Message> found = new ArrayList<>();
    LogicalQuery result = checker.check(method, null, found::add);
    LogicalProgram program =
        EndlessCycles.mark(
            new LogicalProgram(List.copyOf(checker.views), result),
            rule -> checker.heads.getOrDefault(rule, List.of()),
            found::add);
    found.forEach(warnings);
    return program;
  }

  /**
   * Adds a method's views, and gives its last rule. {@code asView} is null for the query itself.
   */
  private LogicalQuery check(
      QueryMethod method, @Nullable ViewDraft asView, Consumer<Message> warnings) {
    open.add(method.isView() ? method.name() : "");
    Resolved resolved = resolve(method, asView);
    Typing.infer(resolved.drafts(), new OpenTypes(types));
    List<RuleCheck> checks = resolved.rules;

    for (ViewDraft view : resolved.views) {
      List<LogicalQuery> union = new ArrayList<>();
      for (RuleCheck rule : checks.stream().filter(each -> each.draft().view() == view).toList()) {
        union.add(rule.assemble(method));
        heads.put(
            union.get(union.size() - 1),
            asView != null
                ? List.of()
                : rule.draft().syntax().head().stream().map(HeadTerm::span).toList());
      }
      views.add(ViewRules.of(view.schema(), List.copyOf(union)));
    }
    LogicalQuery result = checks.get(checks.size() - 1).assemble(method);
    checks.forEach(rule -> rule.warnings().forEach(warnings));
    open.remove(open.size() - 1);
    return result;
  }

  private Resolved resolve(QueryMethod method, @Nullable ViewDraft asView) {
    SymbolTable symbols = new SymbolTable(catalog, method);
    RuleSet rules = parse(method, symbols);
    Map<ViewDraft, List<Rule>> own = new LinkedHashMap<>();
    rules
        .views()
        .forEach(
            (name, union) -> {
              ViewDraft view =
                  new ViewDraft(
                      freeName(asView == null ? name : asView.name + "." + name),
                      RuleSet.columnNames(union.get(0)));
              symbols.declare(name, view);
              own.put(view, union);
            });
    Stream.concat(own.values().stream().flatMap(List::stream), Stream.of(rules.result()))
        .flatMap(Rule::atoms)
        .flatMap(atom -> atom.relation().stream())
        .forEach(name -> declareMethod(name, symbols));
    NodeColumns.infer(own, symbols, limits);

    List<RuleCheck> checks = new ArrayList<>();
    own.forEach(
        (view, union) ->
            union.forEach(rule -> checks.add(new RuleCheck(rule, view, symbols, limits))));
    RuleCheck last = new RuleCheck(rules.result(), asView, symbols, limits);
    rules.requireEveryRuleUsed();
    symbols.requireEveryParameterUsed();
    last.returns(method.result());
    if (asView != null) {
      NodeColumns.infer(Map.of(asView, List.of(rules.result())), symbols, limits);
    }
    checks.add(last);
    return new Resolved(symbols, own.keySet(), checks);
  }

  private RuleSet parse(QueryMethod method, SymbolTable symbols) {
    List<String> written = Parser.ruleNames(method.text(), limits);
    // A single rule may have any name, and that of a source or a function then keeps its meaning.
    Set<String> own =
        written.stream()
            .filter(
                name ->
                    written.size() > 1
                        || !(symbols.isTaken(name)
                            || symbols.isFunction(new Identifier(name, Span.at(0)))))
            .collect(Collectors.toSet());
    Set<String> readable = new HashSet<>(own);
    catalog.views().stream()
        .map(QueryMethod::name)
        .filter(name -> !symbols.isTaken(name))
        .forEach(readable::add);
    List<Rule> rules =
        Parser.parse(
            method.text(), symbols.tableNames(), readable, AggregateFunction.names(), limits);
    for (Rule rule : rules) {
      if (rules.size() > 1 && symbols.isSource(rule.name().text())) {
        throw new CompileError(
            MessageKey.VIEW,
            "`%s` is a source, so no rule can have that name. Rename the rule."
                .formatted(rule.name().text()),
            rule.name().span());
      }
    }
    return new RuleSet(rules, own);
  }

  /** Makes a view of the method that an atom names, if it names one. */
  private void declareMethod(Identifier name, SymbolTable symbols) {
    String text = name.text();
    QueryMethod method =
        catalog.views().stream().filter(each -> each.name().equals(text)).findFirst().orElse(null);
    if (method == null || symbols.isTaken(text) || symbols.view(text) != null) {
      return;
    }
    if (open.contains(text)) {
      throw new CompileError(
          MessageKey.VIEW,
          "Methods cannot be views of themselves: %s -> %s. Write the recursion as rules of one query."
              .formatted(String.join(" -> ", open.subList(open.indexOf(text), open.size())), text),
          name.span());
    }
    if (!methods.containsKey(text)) {
      methods.put(text, viewOf(method, name.span()));
    }
    symbols.declare(text, Objects.requireNonNull(methods.get(text)));
  }

  private ViewDraft viewOf(QueryMethod method, Span use) {
    ViewDraft view =
        new ViewDraft(
            freeName(method.name()),
            method.result().components().stream().map(Result.Component::name).toList());
    try {
      LogicalQuery rule = check(method, view, warning -> {});
      views.add(
          new ViewRules(
              view.schema(), List.of(rule), catalog.isMaterialized(method) ? method : null, false));
    } catch (CompileError error) {
      // Its places are in another text.
      throw new CompileError(
          MessageKey.VIEW,
          error.message().key() == MessageKey.VIEW
              ? error.message().text()
              : "The method `%s()` is used as a view here, and has an error. Mend that first."
                  .formatted(method.name()),
          use);
    }
    limits.checkRules(views.stream().mapToInt(each -> each.rules().size()).sum(), use);
    return view;
  }

  private String freeName(String wanted) {
    String name = wanted;
    while (!names.add(name)) {
      name += "'";
    }
    return name;
  }
}
