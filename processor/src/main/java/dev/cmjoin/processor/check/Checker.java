package dev.cmjoin.processor.check;

import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.message.Mistake;
import dev.cmjoin.processor.model.QueryMethod;
import dev.cmjoin.processor.model.Repository;
import dev.cmjoin.processor.model.Result;
import dev.cmjoin.processor.query.Operand;
import dev.cmjoin.processor.query.Query;
import dev.cmjoin.processor.syntax.Limits;
import dev.cmjoin.processor.syntax.Parser;
import dev.cmjoin.processor.syntax.Rule;
import java.util.List;
import java.util.function.Consumer;

/** Checks one query. The first error ends the check, as a {@link Mistake}. */
public final class Checker {
  private Checker() {}

  /**
   * The checked form of a method's query.
   *
   * @param warnings takes each warning, if there is no error
   */
  public static Query check(
      Repository repository, QueryMethod method, Limits limits, Consumer<Message> warnings) {
    Vocabulary vocabulary = new Vocabulary(repository, method);
    Rule rule = Parser.parse(method.text(), vocabulary.tableNames(), limits);
    Draft draft = AtomLayout.of(rule.body(), vocabulary, limits);
    Bindings bindings = Bindings.of(draft, rule.head());
    new Conditions(draft, bindings, vocabulary).add();
    List<HeadDraft> head = new HeadTerms(draft, bindings).resolve(rule.head());
    limits.checkConditions(draft.conditions().size());
    CallOrder.arrange(draft);
    limits.checkSize(draft.size());
    List<Query.SortKey> orderBy = Ordering.keys(rule);
    Operand limit = Ordering.limit(rule, vocabulary);
    vocabulary.requireEveryParameterUsed();

    Result result = ResultShape.match(method.result(), rule);
    Typing.infer(draft, head, result);
    NullSafety.check(draft, head, result);

    Variables variables = new Variables(draft);
    Query query =
        new Query(
            method.with(result, ForcedOrder.resolve(method.order(), variables, bindings)),
            head.stream().map(term -> term.toOutput(variables)).toList(),
            new Assembly(variables).scope(draft.body),
            orderBy,
            limit);
    BindingWarnings.of(draft, bindings).forEach(warnings);
    return query;
  }
}
