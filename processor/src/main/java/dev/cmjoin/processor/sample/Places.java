package dev.cmjoin.processor.sample;

import dev.cmjoin.processor.message.Names;
import dev.cmjoin.processor.message.Span;
import dev.cmjoin.processor.query.Lexemes;
import dev.cmjoin.processor.query.Step;

/** Names steps in messages. */
final class Places {
  private Places() {}

  static Span span(Step step) {
    return new Span(step.offset(), step.offset() + Lexemes.test(step.test()).length());
  }

  static String describe(Step step) {
    return step.parent() == null ? "a document" : Names.quote(Lexemes.test(step.test()));
  }

  /** The steps from one down to another, such as {@code address/city}. */
  static String path(Step from, Step to) {
    Step parent = to.parent();
    String last = Lexemes.test(to.test());
    return parent == null || to.equals(from)
        ? last
        : path(from, parent) + (to.axis() == Step.Axis.CHILD ? "/" : "//") + last;
  }
}
