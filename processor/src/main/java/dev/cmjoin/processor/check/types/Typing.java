package dev.cmjoin.processor.check.types;

import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.check.draft.BindingSite;
import dev.cmjoin.processor.check.draft.CallDraft;
import dev.cmjoin.processor.check.draft.DefinitionDraft;
import dev.cmjoin.processor.check.draft.Draft;
import dev.cmjoin.processor.check.draft.ExprDraft;
import dev.cmjoin.processor.check.draft.HeadDraft;
import dev.cmjoin.processor.check.draft.RuleDraft;
import dev.cmjoin.processor.check.draft.Slot;
import dev.cmjoin.processor.check.draft.StepDraft;
import dev.cmjoin.processor.check.draft.TableDraft;
import dev.cmjoin.processor.logical.AggregateFunction;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.message.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value variable its type. What is declared comes first: the columns, parameters, static
 * methods and results that it meets. A variable that none of these types takes the type of the
 * expressions around it.
 */
public final class Typing {
  private final Draft draft;
  private final List<ExprDraft> terms;
  private final VariableTypes variables;
  private final OpenTypes openTypes;

  /** Every expression of the rule, operands first. */
  private final List<ExprDraft> expressions;

  /** The expressions that are taken as true or false. */
  private final List<ExprDraft> conditions;

  /** The terms of the head that a component takes, each with the type of that. */
  private final Map<ExprDraft, TypeClass.Evidence> results = new LinkedHashMap<>();

  private Typing(Draft draft, HeadDraft head, OpenTypes openTypes) {
    this.openTypes = openTypes;
    this.draft = draft;
    terms = head.terms();
    variables = new VariableTypes(draft.slots);
    expressions =
        Stream.concat(draft.conditions().stream(), head.expressions())
            .flatMap(ExprDraft::subexpressions)
            .toList();
    conditions =
        Stream.of(
                draft.conditions().stream(),
                Stream.ofNullable(head.having()),
                expressions.stream().flatMap(each -> ExprTypes.conditions(each).stream()))
            .flatMap(Function.identity())
            .toList();
  }

  /** Types all rules of a query together, since types flow through its views in both directions. */
  public static void infer(List<RuleDraft> rules, OpenTypes open) {
    Inferred inferred = run(rules, open);
    inferred.rules.forEach(Typing::check);
    inferred.views.check();
  }

  /** Only finds the open types. The query is checked later, with those in place. */
  public static void settle(List<RuleDraft> rules, OpenTypes open) {
    run(rules, open);
  }

  private record Inferred(List<Typing> rules, ViewTypes views) {}

  private static Inferred run(List<RuleDraft> rules, OpenTypes open) {
    IdentityHashMap<RuleDraft, Typing> all = new IdentityHashMap<>();
    rules.forEach(rule -> all.put(rule, new Typing(rule.draft(), rule.head(), open)));
    ViewTypes views = new ViewTypes(rules, all::get);
    List<Typing> typings = rules.stream().map(all::get).toList();
    rules.forEach(rule -> Objects.requireNonNull(all.get(rule)).addDeclared(rule.declared()));
    views.exchange(false);
    typings.forEach(typing -> typing.draft.sites.forEach(typing::uniteComparedValue));
    // Overloads are resolved when the most is known about their arguments.
    spread(typings, views, open, false);
    typings.forEach(typing -> typing.addCalls(call -> call.candidates.size() > 1));
    spread(typings, views, open, false);
    spread(typings, views, open, true);
    typings.forEach(Typing::noteUntyped);
    typings.forEach(Typing::defaultToText);
    spread(typings, views, open, true);
    open.defaultParametersToText();
    spread(typings, views, open, true);
    // What still waits reads a cycle that nothing starts.
    typings.forEach(typing -> typing.variables.waiting.clear());
    typings.forEach(Typing::defaultToText);
    spread(typings, views, open, true);
    typings.forEach(typing -> typing.variables.resolve());
    return new Inferred(typings, views);
  }

  private static void spread(
      List<Typing> typings, ViewTypes views, OpenTypes open, boolean byLiterals) {
    do {
      typings.forEach(typing -> typing.spread(byLiterals));
    } while (views.exchange(byLiterals) || open.exchange(byLiterals));
  }

  private void addDeclared(@Nullable Result result) {
    expressions.forEach(this::uniteCompared);
    addSources();
    addGiven();
    expressions.forEach(this::addComparison);
    for (int at = 0; result != null && at < result.components().size(); at++) {
      addResult(terms.get(at), result.components().get(at), null);
    }
    expressions.forEach(this::addOperands);
    addCalls(call -> call.candidates.size() == 1);
  }

  /** The type of an expression so far. A string literal has none until literals count. */
  Optional<ScalarType> known(ExprDraft expr, boolean byLiterals) {
    ExprDraft value =
        expr instanceof ExprDraft.OfSlot of
                && of.slot().homeSites().isEmpty()
                && of.slot().definitions.size() == 1
                && ExprTypes.isText(of.slot().definitions.get(0).value())
            ? of.slot().definitions.get(0).value()
            : expr;
    return ExprTypes.isText(value) && !byLiterals
        ? Optional.empty()
        : typesSoFar(byLiterals).known(expr);
  }

  private ExprTypes typesSoFar(boolean byLiterals) {
    return new ExprTypes(slot -> variables.known(slot, byLiterals), openTypes::typeOf);
  }

  /** The types that this rule asks of a view's column. */
  Stream<ScalarType> expectedAt(BindingSite site, boolean byLiterals) {
    return site.slots.stream().flatMap(slot -> variables.expected(slot, byLiterals).stream());
  }

  /**
   * Lets a view's column type the variables that give a term its value, if they have no type yet.
   */
  boolean expect(ExprDraft term, ScalarType type) {
    boolean changed = false;
    for (Slot slot : openOrigins(term).toList()) {
      if (variables.expected(slot, false).isEmpty()) {
        variables.meet(slot, type, "a view's column", term.span());
        changed = true;
      }
    }
    return changed;
  }

  void addSite(BindingSite site, ScalarType type, String origin) {
    site.slots.forEach(
        slot -> variables.carry(slot, new TypeClass.Evidence(type, origin, site.span, true)));
  }

  /** Variables that are compared with each other get one type, and so can share a dictionary. */
  private void uniteCompared(ExprDraft expr) {
    if (expr instanceof ExprDraft.Compare compare) {
      Slot left = variables.open(compare.left());
      Slot right = variables.open(compare.right());
      if (left != null && right != null) {
        variables.unite(left, right);
      }
    }
  }

  /**
   * In {@code p[. > 5] = x}, gives x the type of the compared value. If the two types would clash,
   * the text is read once as each, so that it can be tested as a number and returned as a string.
   */
  private void uniteComparedValue(BindingSite site) {
    for (Slot compared : site.slots) {
      for (Slot variable : site.slots) {
        if (!compared.named
            && variable.named
            && variables.classOf(variable).fits(variables.classOf(compared))) {
          variables.unite(variable, compared);
        }
      }
    }
  }

  private void addSources() {
    for (TableDraft table : draft.tables.stream().filter(each -> each.view() == null).toList()) {
      table
          .sites()
          .forEach(
              (column, site) -> {
                if (column.type().isOpen()) {
                  openTypes.noteUse(table.source().name(), column, this, site);
                } else {
                  addSite(
                      site,
                      column.type(),
                      "the column `%s.%s`".formatted(table.source().name(), column.name()));
                }
              });
    }
    draft.tables.stream()
        .filter(table -> table.view() != null)
        .flatMap(table -> table.sites().values().stream())
        .forEach(site -> site.slots.forEach(slot -> variables.waiting.add(slot.root())));
    for (StepDraft step : draft.steps) {
      step.properties.forEach(
          (property, site) -> addSite(site, property.type(), "the result of `" + property + "`"));
    }
  }

  private void addGiven() {
    List<Slot> values =
        draft.slots.stream().filter(slot -> slot.kind == Variable.Kind.VALUE).toList();
    Set<String> names =
        values.stream()
            .filter(slot -> slot.named)
            .map(slot -> slot.name)
            .collect(Collectors.toSet());
    for (Slot slot : values) {
      Span place = slot.sites.isEmpty() ? Span.at(0) : slot.sites.get(0).span;
      openTypes
          .givenFor(slot, names)
          .ifPresent(
              type ->
                  variables.carry(
                      slot,
                      new TypeClass.Evidence(
                          type, "the type that is given for `" + slot.name + "`", place, true)));
    }
    for (ExprDraft expr : expressions) {
      if (expr instanceof ExprDraft.OfParameter of) {
        openTypes.noteUse(of.parameter());
      }
    }
  }

  private void addComparison(ExprDraft expr) {
    List<ExprDraft> operands = expr.operands();
    if (expr instanceof ExprDraft.Compare || expr instanceof ExprDraft.Member) {
      operands.stream()
          .skip(1)
          .forEach(
              other -> {
                addCompared(operands.get(0), other);
                addCompared(other, operands.get(0));
              });
    } else if (expr instanceof DefinitionDraft definition && ExprTypes.isText(definition.value())) {
      ExprTypes.origins(definition.value())
          .forEach(literal -> addCompared(definition.variable(), literal));
    }
    if ((expr instanceof ExprDraft.Compare compare && compare.operator().needsOrder())
        || (expr instanceof ExprDraft.Applied applied && applied.function().picksAnArgument())) {
      operands.stream()
          .flatMap(this::openOrigins)
          .forEach(slot -> variables.classOf(slot).orderedAt(expr.span()));
    }
  }

  private void addCompared(ExprDraft side, ExprDraft other) {
    Slot slot = variables.open(side);
    if (slot != null && other instanceof ExprDraft.OfLiteral literal) {
      variables.classOf(slot).add(literal);
    } else if (slot != null
        && other instanceof ExprDraft.OfParameter parameter
        && openTypes.typeOf(parameter.parameter()).isPresent()) {
      String origin = "the parameter `" + parameter.parameter().name() + "`";
      variables.declare(
          slot,
          new TypeClass.Evidence(
              openTypes.typeOf(parameter.parameter()).orElseThrow(),
              origin,
              other.span(),
              variables.isConverted(slot) && !wouldRound(parameter, slot)));
    }
  }

  /**
   * Whether widening to this double parameter would round a function's long result. It then stays a
   * long and is compared exactly, as a long column is.
   */
  private boolean wouldRound(ExprDraft.OfParameter parameter, Slot root) {
    List<Slot> merged = draft.slots.stream().filter(slot -> slot.root() == root).toList();
    return parameter.parameter().type().kind() == ScalarType.Kind.DOUBLE
        && merged.stream()
            .flatMap(slot -> slot.sites.stream())
            .allMatch(site -> site.column != null || site.property != null)
        && merged.stream()
            .flatMap(slot -> slot.definitions.stream())
            .flatMap(
                each ->
                    each.value() instanceof CallDraft call
                        ? call.candidates.stream()
                        : Stream.empty())
            .allMatch(function -> function.result().kind() == ScalarType.Kind.LONG);
  }

  private void addResult(ExprDraft term, Result.Component component, @Nullable String element) {
    if (term instanceof ExprDraft.Listed list) {
      List<Result.Component> inner = Objects.requireNonNull(component.elements()).components();
      IntStream.range(0, inner.size())
          .forEach(
              at ->
                  addResult(
                      list.head().terms().get(at),
                      inner.get(at),
                      ResultShape.elementOf(component, element)));
      return;
    }
    String origin = ResultShape.describe(component, element);
    ExprDraft value =
        term instanceof ExprDraft.Aggregated aggregate
                && aggregate.value() != null
                && (aggregate.function().picks()
                    || aggregate.function().family() == AggregateFunction.Family.ADDS)
            ? aggregate.value()
            : term;
    Slot slot = variables.open(value);
    if (slot != null) {
      variables.meet(slot, component.type(), origin, term.span());
    }
    results.put(term, new TypeClass.Evidence(component.type(), origin, term.span(), true));
  }

  /** What operators, built-in functions and aggregates ask of their operands. */
  private void addOperands(ExprDraft expr) {
    if (expr instanceof ExprDraft.Aggregated aggregate
        && !aggregate.function().picks()
        && aggregate.function() != AggregateFunction.COUNT) {
      openOrigins(expr.operands().get(0))
          .forEach(slot -> variables.classOf(slot).addedUp(aggregate.function(), expr.span()));
    }
    for (int at = 0;
        expr instanceof ExprDraft.Applied applied && at < applied.operands().size();
        at++) {
      ExprDraft operand = applied.operands().get(at);
      String wanted = applied.function().parameter(at);
      if (!wanted.equals("T")) {
        openTypes.suggest(
            operand,
            ScalarType.of(
                switch (wanted) {
                  case "N", "F" -> ScalarType.Kind.DECIMAL;
                  case "D" -> ScalarType.Kind.DATE;
                  default -> ScalarType.Kind.valueOf(wanted);
                }));
      }
      for (Slot slot : openOrigins(operand).toList()) {
        switch (wanted) {
          case "N", "F", "LONG" ->
              variables.classOf(slot).addedUp(applied.function(), operand.span());
          case "D" ->
              variables.classOf(slot).suggest(ScalarType.of(ScalarType.Kind.DATE), operand.span());
          case "T" -> {}
          default ->
              variables.meet(
                  slot,
                  ScalarType.of(ScalarType.Kind.valueOf(wanted)),
                  "what `" + applied.function() + "` takes",
                  operand.span());
        }
      }
    }
  }

  private void addCalls(Predicate<CallDraft> chosen) {
    for (ExprDraft expr : expressions) {
      if (expr instanceof CallDraft call && chosen.test(call)) {
        Slot result =
            expressions.stream()
                .flatMap(
                    each ->
                        each instanceof DefinitionDraft definition
                                && definition.value().equals(call)
                                && !definition.keepsNull()
                            ? Stream.of(definition.slot())
                            : Stream.empty())
                .findFirst()
                .orElse(null);
        if (call.candidates.size() > 1) {
          Optional<ScalarType> wanted =
              result != null
                  ? variables.classOf(result).declared()
                  : conditions.contains(call) ? Optional.of(ExprTypes.BOOLEAN) : Optional.empty();
          ExprTypes declared =
              new ExprTypes(
                  slot ->
                      variables.classOf(slot).declared().or(() -> variables.known(slot, false)));
          call.candidates = List.of(Overloads.choose(call, declared, wanted));
        }
        addArguments(call);
        if (result != null) {
          variables.meet(
              result,
              call.method().result(),
              "the result of `" + call.method().name() + "`",
              call.span());
        }
      }
    }
  }

  private void addArguments(CallDraft call) {
    for (int at = 0; at < call.arguments.size(); at++) {
      ExprDraft argument = call.arguments.get(at);
      ScalarType type = call.method().parameters().get(at);
      String origin = "parameter %d of `%s`".formatted(at + 1, call.method().name());
      openOrigins(argument).forEach(slot -> variables.meet(slot, type, origin, argument.span()));
      if (argument instanceof ExprDraft.OfLiteral literal) {
        Literals.requirePassable(
            literal, new TypeClass.Evidence(type, origin, argument.span(), true));
      }
    }
  }

  /**
   * Passes types from expressions to the variables that they define or meet, until nothing changes.
   */
  private void spread(boolean byLiterals) {
    ExprTypes types = typesSoFar(byLiterals);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (ExprDraft condition : conditions) {
        changed |= suggest(condition, ExprTypes.BOOLEAN);
      }
      for (Map.Entry<ExprDraft, TypeClass.Evidence> result : results.entrySet()) {
        changed |= suggest(result.getKey(), result.getValue().type());
      }
      for (ExprDraft expr : expressions) {
        if (expr instanceof DefinitionDraft definition
            && (variables.open(definition.variable()) == null
                || definition.slot().homeSites().isEmpty())) {
          changed |= define(definition, types);
        }
        boolean compares =
            expr instanceof ExprDraft.Compare
                || expr instanceof ExprDraft.Member
                || expr instanceof DefinitionDraft;
        List<ExprDraft> peers = compares ? expr.operands() : ExprTypes.alternatives(expr);
        for (ExprDraft peer : peers) {
          ScalarType type =
              ExprTypes.isText(peer) && !byLiterals ? null : types.known(peer).orElse(null);
          for (int at = 0;
              type != null
                  && at < peers.size()
                  && (at == 0 || !(expr instanceof ExprDraft.Member) || peer.equals(peers.get(0)));
              at++) {
            changed |= suggest(peers.get(at), type);
          }
        }
      }
    }
  }

  /**
   * Makes a computed variable wide enough for its value, and tells whether that changed its type.
   */
  private boolean define(DefinitionDraft definition, ExprTypes types) {
    if (ExprTypes.isText(definition.value()) || types.known(definition.value()).isEmpty()) {
      return false;
    }
    Optional<ScalarType> before = variables.known(definition.slot(), false);
    variables.carry(definition.slot(), types.evidence(definition.value()));
    return !before.equals(variables.known(definition.slot(), false));
  }

  private boolean suggest(ExprDraft expr, ScalarType type) {
    boolean changed = openTypes.suggest(expr, type);
    for (Slot slot :
        type.kind() == ScalarType.Kind.NODE ? List.<Slot>of() : openOrigins(expr).toList()) {
      changed |= variables.classOf(slot).suggest(type, expr.span());
    }
    return changed;
  }

  /** The variables that may give an expression its value, and whose type it can so decide. */
  private Stream<Slot> openOrigins(ExprDraft expr) {
    Set<Slot> found = new LinkedHashSet<>();
    Set<Slot> seen = new HashSet<>();
    Deque<ExprDraft> open = new ArrayDeque<>(List.of(expr));
    while (!open.isEmpty()) {
      for (ExprDraft origin : ExprTypes.origins(open.pop()).toList()) {
        Slot slot = variables.open(origin);
        if (slot != null) {
          found.add(slot);
        } else if (origin instanceof ExprDraft.OfSlot of && seen.add(of.slot())) {
          of.slot().definitions.forEach(definition -> open.add(definition.value()));
        }
      }
    }
    return found.stream();
  }

  private void noteUntyped() {
    draft.slots.stream()
        .filter(
            slot -> slot.kind == Variable.Kind.VALUE && variables.expected(slot, true).isEmpty())
        .forEach(openTypes::noteUntyped);
  }

  /** What is still open is text, and the computed variables follow from that. */
  private void defaultToText() {
    for (Slot slot : draft.slots) {
      if (variables.open(new ExprDraft.OfSlot(slot, Span.at(0))) != null
          && !variables.isWaiting(slot)) {
        variables.classOf(slot).suggest(variables.classOf(slot).resolve(), Span.at(0));
      }
    }
  }

  private void check() {
    ExprTypes types = ExprTypes.inferred();
    expressions.forEach(types::check);
    conditions.forEach(types::requireCondition);
    results.forEach((term, component) -> types.require(term, component.type(), component.origin()));
  }
}
