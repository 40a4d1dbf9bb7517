package dev.cmjoin.processor.check;

import dev.cmjoin.processor.model.StaticMethod;
import dev.cmjoin.processor.syntax.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a static method, before its overload is chosen. */
final class CallDraft implements ConditionDraft {
  final Term.Call syntax;
  final List<OperandDraft> arguments;

  /** Typing leaves one. */
  List<StaticMethod> candidates;

  /** Null for a filter. */
  @Nullable Slot result;

  CallDraft(Term.Call syntax, List<StaticMethod> candidates, List<OperandDraft> arguments) {
    this.syntax = syntax;
    this.candidates = candidates;
    this.arguments = arguments;
  }

  void setResult(Slot slot) {
    result = slot;
    slot.calls.add(this);
  }

  StaticMethod method() {
    return candidates.get(0);
  }

  List<Slot> inputs() {
    return arguments.stream().flatMap(OperandDraft::roots).toList();
  }

  @Override
  public List<OperandDraft> operands() {
    List<OperandDraft> all = new ArrayList<>(arguments);
    if (result != null) {
      all.add(new OperandDraft.OfSlot(result, syntax.span()));
    }
    return all;
  }
}
