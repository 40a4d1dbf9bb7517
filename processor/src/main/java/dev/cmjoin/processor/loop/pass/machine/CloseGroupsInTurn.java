package dev.cmjoin.processor.loop.pass.machine;

import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.loop.Statement;
import java.util.List;
import java.util.Set;

/**
 * Where the outermost loops run over the key of the groups, each group is complete when the next
 * begins. It can then be tested by {@code having} at once, and needs no room if it fails.
 *
 * <pre>{@code
 * Q(a, count(*)) :- R(a, b) having count(*) > 1
 *
 * Before:
 *   group = group(a)
 * After:
 *   group = groupInTurn(a)
 * }</pre>
 */
public final class CloseGroupsInTurn implements Pass {
  @Override
  public LoopProgram apply(LoopProgram program) {
    Sink sink = program.sink();
    if (sink.having() == null
        || sink.parent() != null
        || sink.groupKey().isEmpty()
        || program.joins().size() > 1
        || !loopsOverFirst(program.joins().get(0).body(), Set.copyOf(sink.groupKey()))) {
      return program;
    }
    return program.mapJoins(
        join ->
            join.mapOps(
                op ->
                    op.is(Opcode.Basic.GROUP)
                        ? new Op(Opcode.Basic.GROUP_IN_TURN, op.operands())
                        : op));
  }

  private static boolean loopsOverFirst(List<Statement> block, Set<Variable> key) {
    return key.isEmpty()
        || (block.get(block.size() - 1) instanceof Statement.Loop loop
            && loop.candidates().isPresent()
            && key.contains(loop.variable())
            && loopsOverFirst(loop.body(), VariableSets.minus(key, List.of(loop.variable()))));
  }
}
