package dev.cmjoin.processor.check.expression;

import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.check.draft.DefinitionDraft;
import dev.cmjoin.processor.check.draft.Draft;
import dev.cmjoin.processor.check.draft.ExprDraft;
import dev.cmjoin.processor.check.draft.HeadDraft;
import dev.cmjoin.processor.check.draft.Slot;
import dev.cmjoin.processor.check.draft.TableDraft;
import dev.cmjoin.processor.check.resolve.Bindings;
import dev.cmjoin.processor.check.resolve.SymbolTable;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.message.CompileError;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.syntax.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the head. A term without an aggregate is part of the group, and gets a variable if it
 * computes something. One with an aggregate is computed from the finished group.
 */
public final class HeadTerms {
  private final Draft draft;
  private final HeadSyntax head;
  private final Resolver perMatch;
  private final Resolver perGroup;
  private final Aggregates aggregates;
  private final Map<String, ExprDraft> plain = new LinkedHashMap<>();
  private final boolean isView;
  private final Bindings bindings;
  private final SymbolTable symbols;
  private boolean isList;

  public HeadTerms(
      Draft draft, Bindings bindings, SymbolTable symbols, HeadSyntax head, boolean isView) {
    this.draft = draft;
    this.isView = isView;
    this.bindings = bindings;
    this.symbols = symbols;
    this.head = head;
    perMatch = new Resolver(draft, bindings, symbols, null, term -> Optional.empty());
    perGroup = new Resolver(draft, bindings, symbols, null, this::ofGroup);
    aggregates = new Aggregates(draft, perMatch, this::variableFor);
  }

  public HeadDraft resolve() {
    for (Term term : head.terms()) {
      if (!term.hasAggregate() && !(term instanceof Term.Sublist) && !followsFromGroup(term)) {
        plain.computeIfAbsent(
            term.spelling(), unused -> new ExprDraft.OfSlot(variableFor(term), term.span()));
      }
    }
    List<ExprDraft> terms = new ArrayList<>(head.terms().stream().map(this::perGroup).toList());
    for (ExprDraft term : terms.subList(head.returned(), terms.size())) {
      for (TableDraft table : draft.tables) {
        if (table.view() != null
            && term instanceof ExprDraft.OfSlot of
            && of.slot() == table.row()) {
          throw table.unordered(term.span());
        }
      }
    }
    for (int at = 0; isView && at < head.returned(); at++) {
      // A view holds a node as its rank, which means the same in every rule.
      if (head.terms().get(at) instanceof Term.Node node
          && draft.namedNodes.containsKey(node.name().text())) {
        terms.set(
            at, new ExprDraft.OfSlot(draft.rankOf(draft.node(node.name(), null)), node.span()));
      }
    }
    for (int at = 0; at < head.returned(); at++) {
      if (terms.get(at) instanceof ExprDraft.OfSlot of && of.slot().kind == Variable.Kind.ROW) {
        throw new CompileError(
            MessageKey.RESULT_SHAPE,
            "A row cannot be returned. Return its columns; `order by #%s` keeps equal rows apart."
                .formatted(of.slot().name),
            of.span());
      }
    }
    return new HeadDraft(
        terms, head.having() == null ? null : perGroup(head.having()), head.orderBy());
  }

  /**
   * Whether a computed term reads only variables that are terms themselves, so that it need not be
   * grouped on.
   */
  private boolean followsFromGroup(Term term) {
    if (term instanceof Term.Var || term.withParts().anyMatch(Term.Node.class::isInstance)) {
      return false;
    }
    List<String> bare =
        head.terms().stream()
            .filter(each -> each instanceof Term.Var || each instanceof Term.Node)
            .map(Term::spelling)
            .toList();
    boolean isSortKey =
        head.orderBy().stream()
            .anyMatch(key -> head.terms().get(key.output()).spelling().equals(term.spelling()));
    // Rows are sorted as they come, but groups at the end. A constant beside aggregates makes a
    // group.
    boolean aggregates = head.own().anyMatch(Term::hasAggregate);
    boolean hasGroups = aggregates || !head.lists().isEmpty();
    boolean canWait =
        !isView && !isList && !(hasGroups && bare.isEmpty()) && (aggregates || !isSortKey);
    return canWait
        && term.withParts()
            .filter(Term.Var.class::isInstance)
            .map(Term::spelling)
            .allMatch(bare::contains);
  }

  /** The variable that holds a term's value for each match, null or not. */
  private Slot variableFor(Term term) {
    ExprDraft value = perMatch.valueOrNode(term);
    if (value instanceof ExprDraft.OfSlot of) {
      return of.slot();
    }
    Slot slot =
        draft.newValue(
            term instanceof Term.Call call ? call.function().text() : "term", draft.body);
    DefinitionDraft definition =
        new DefinitionDraft(new ExprDraft.OfSlot(slot, term.span()), value, true);
    slot.definitions.add(definition);
    draft.body.conditions.add(definition);
    return slot;
  }

  /** The literal or the parameter after {@code limit}, if there is one. */
  public static @Nullable Expr limit(@Nullable Term limit, SymbolTable symbols) {
    if (limit instanceof Term.Literal literal) {
      return new Expr.Literal(literal.value(), ScalarType.of(ScalarType.Kind.LONG));
    }
    if (!(limit instanceof Term.Param param)) {
      return null;
    }
    Parameter parameter = symbols.parameter(param.name(), false);
    ScalarType.Kind kind = parameter.type().kind();
    if (kind != ScalarType.Kind.INT && kind != ScalarType.Kind.LONG && !parameter.type().isOpen()) {
      throw new CompileError(
          MessageKey.TYPE_CLASH,
          "A limit is an int or a long, but the type of `%s` is %s."
              .formatted(parameter.name(), parameter.type().simpleName()),
          param.span());
    }
    return new Expr.Argument(parameter);
  }

  /**
   * The terms of the heads around a list are the same for all its rows, so its own terms may
   * compute on them.
   */
  private ExprDraft list(Term.Sublist list) {
    HeadTerms inner =
        new HeadTerms(
            draft, bindings, symbols, Objects.requireNonNull(head.lists().get(list)), false);
    inner.isList = true;
    inner.plain.putAll(plain);
    return new ExprDraft.Listed(
        list,
        inner.resolve(),
        list.where() == null ? null : perMatch.resolve(list.where()),
        limit(list.limit(), symbols));
  }

  private ExprDraft perGroup(Term term) {
    if (term instanceof Term.Sublist list) {
      return list(list);
    }
    ExprDraft resolved = perGroup.valueOrNode(term);
    requireGrouped(resolved);
    return resolved;
  }

  private Optional<ExprDraft> ofGroup(Term term) {
    if (term instanceof Term.Aggregate aggregate) {
      return Optional.of(aggregates.resolve(aggregate));
    }
    // A literal is resolved anew wherever it stands, since its place decides its type.
    boolean isTerm = !(term instanceof Term.Literal) || head.terms().contains(term);
    return isTerm && plain.get(term.spelling()) instanceof ExprDraft.OfSlot of
        ? Optional.of(new ExprDraft.OfSlot(of.slot(), term.span()))
        : Optional.empty();
  }

  private void requireGrouped(ExprDraft expr) {
    if (expr instanceof ExprDraft.OfSlot of
        && plain.values().stream().flatMap(ExprDraft::roots).noneMatch(of.slot().root()::equals)) {
      throw new CompileError(
          MessageKey.UNGROUPED,
          "This is no term of the head, so a group may have many of its values. Put it inside an aggregate, such as `max(...)`, or make it a term of its own to group by it.",
          of.span());
    }
    if (!(expr instanceof ExprDraft.Aggregated)) {
      expr.operands().forEach(this::requireGrouped);
    }
  }
}
