package dev.cmjoin.processor.check;

import dev.cmjoin.processor.query.Condition;
import dev.cmjoin.processor.query.Operator;
import java.util.List;

/** What becomes a {@link Condition}. */
sealed interface ConditionDraft permits ConditionDraft.Compare, ConditionDraft.Member, CallDraft {
  /** What it reads or binds. */
  List<OperandDraft> operands();

  record Compare(OperandDraft left, Operator operator, OperandDraft right)
      implements ConditionDraft {
    @Override
    public List<OperandDraft> operands() {
      return List.of(left, right);
    }
  }

  record Member(OperandDraft element, OperandDraft.OfParameter collection)
      implements ConditionDraft {
    @Override
    public List<OperandDraft> operands() {
      return List.of(element, collection);
    }
  }
}
