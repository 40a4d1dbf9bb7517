package dev.cmjoin.processor.loop.pass;

import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Scratch;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.Representations;
import java.util.List;

/**
 * Keeps the answers of a procedure that loops and is asked the same thing again. This does the work
 * of a semi-join, but only for the values that the query reaches. A memo on one dense id that is
 * never cleared is an array for all threads, and any other a hash table for each.
 *
 * <pre>{@code
 * Q(a, b) :- R(a, b), a in :all, S(b, c), T(c, _)
 *
 * Before:
 *   require has c (b)
 *     has c, the same for each (b) in the join:
 * After:
 *   require has c (b)
 *     has c, with denseMemo[b]:
 * }</pre>
 */
final class Memoize implements Pass {
  @Override
  public LoopProgram apply(LoopProgram program) {
    return program.mapProcedures(procedure -> memoize(procedure, program.representations()));
  }

  private static Procedure memoize(Procedure procedure, Representations held) {
    Procedure.Reuse reuse = procedure.reuse();
    Scratch memo = null;
    List<Statement> body = procedure.body();
    if (reuse != null && isCostly(procedure)) {
      boolean lasts = reuse.scope().isOutermost();
      boolean dense = lasts && reuse.key().size() == 1 && held.isDense(reuse.key().get(0));
      memo =
          new Scratch(
              procedure.kind() == Procedure.Kind.VALUE
                  ? Scratch.Kind.VALUE_MEMO
                  : dense ? Scratch.Kind.DENSE_MEMO : Scratch.Kind.HASH_MEMO,
              Local.keys(reuse.key(), held),
              lasts ? null : reuse.scope());
      body = dense ? procedure.mapOps(op -> decodeOnce(op, reuse.key().get(0))).body() : body;
    }
    return new Procedure(procedure.kind(), procedure.name(), body, null, memo, procedure.returns());
  }

  private static Op decodeOnce(Op op, Variable key) {
    return op.is(new Opcode.OnValues(Opcode.ValueAccess.DECODE, key))
        ? new Op(new Opcode.OnValues(Opcode.ValueAccess.DECODE_ONCE, key), op.operands())
        : op;
  }

  /**
   * Whether a memo pays. Without a loop, an intersection, a function or a search for a value's id,
   * a procedure is a few probes, which cost no more than the memo's look-up.
   */
  private static boolean isCostly(Procedure procedure) {
    return procedure.kind() == Procedure.Kind.MAP
        || procedure.allStatements().anyMatch(Statement.Loop.class::isInstance)
        || procedure
            .allOps()
            .anyMatch(
                op ->
                    op.opcode() instanceof Opcode.Scan scan
                        ? scan.candidates().source() instanceof Candidates.Shared
                        : runsFunction(op.opcode()));
  }

  private static boolean runsFunction(Opcode opcode) {
    return opcode instanceof Opcode.Call
        || (opcode instanceof Opcode.Library method && !method.isScaled() && !method.makesPattern())
        || (opcode instanceof Opcode.OnValues on
            && (on.access() == Opcode.ValueAccess.INTERN
                || on.access() == Opcode.ValueAccess.INTERN_PRIMITIVE));
  }
}
