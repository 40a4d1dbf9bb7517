package dev.cmjoin.processor.loop.pass.machine;

import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Only asks whether a list has a key, where nothing reads its entry. A list that is asked again and
 * again can then answer from a bit set.
 *
 * <pre>{@code
 * Q(a, b) :- R(a, b), not S(a, b)
 *
 * Before:
 *   b@S = S(a, b).find(a, b)
 *   require b@S >= 0
 * After:
 *   require S(a, b).has(a, b)
 * }</pre>
 */
public final class ProbeWithoutEntry implements Pass {
  @Override
  public LoopProgram apply(LoopProgram program) {
    return program.mapJoins(
        join -> join.mapBottomUp(procedure -> procedure.mapBlocks(ProbeWithoutEntry::rewrite)));
  }

  private static List<Statement> rewrite(List<Statement> block) {
    List<Statement> rewritten = new ArrayList<>();
    for (int at = 0; at < block.size(); at++) {
      if (block.get(at) instanceof Statement.Let let
          && let.op().opcode() instanceof Opcode.OnTrie on
          && on.access() == Opcode.TrieAccess.FIND
          && !on.cursor().atom().isGrowing()
          && block
              .get(at + 1)
              .equals(
                  new Statement.Guard(Op.compare(Op.of(let.local()), CompareOp.AT_LEAST, Op.of(0))))
          && !Statement.freeLocals(block.subList(at + 2, block.size())).contains(let.local())) {
        rewritten.add(
            new Statement.Guard(
                new Op(
                    new Opcode.OnTrie(Opcode.TrieAccess.HAS, on.cursor()), let.op().operands())));
        at++;
      } else {
        rewritten.add(block.get(at));
      }
    }
    return rewritten;
  }
}
