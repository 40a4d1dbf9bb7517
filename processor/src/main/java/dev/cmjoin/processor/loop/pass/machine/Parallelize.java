package dev.cmjoin.processor.loop.pass.machine;

import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Scratch;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.loop.Walk;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lets threads divide the first loop of a join, and the second too, so that one heavy value of the
 * first does not fall to one thread. It stops where each run must see what the earlier ones did.
 *
 * <pre>{@code
 * Q(a, b) :- R(a, b)
 *
 * Before:
 *   join:
 *     for a in R(a):
 *       for b in R(a, b):
 *         emit(newRow(decodeOrNull(a), decodeOrNull(b)))
 * After:
 *   join:
 *     for a in R(a), shared among threads:
 *       for b in R(a, b), shared among threads:
 *         emit(newRow(decodeOrNull(a), decodeOrNull(b)))
 * }</pre>
 */
public final class Parallelize implements Pass {
  @Override
  public LoopProgram apply(LoopProgram program) {
    return program.sink().isCorrelated()
        ? program
        : program.mapJoins(join -> join.withBody(share(join.body(), Walk.Kind.OUTER_SHARED)));
  }

  private static List<Statement> share(List<Statement> block, Walk.Kind level) {
    List<Statement> before = block.subList(0, block.size() - 1);
    if (!(block.get(before.size()) instanceof Statement.Loop loop)
        || !canDivide(loop)
        || !before.stream().allMatch(Parallelize::canRepeat)) {
      return block;
    }
    List<Statement> body =
        level == Walk.Kind.OUTER_SHARED ? share(loop.body(), Walk.Kind.INNER_SHARED) : loop.body();
    return Stream.concat(
            before.stream(), Stream.of(loop.withWalk(new Walk(level, null)).withBody(body)))
        .toList();
  }

  private static boolean canDivide(Statement.Loop loop) {
    boolean isDelta =
        loop.op().opcode() instanceof Opcode.OnScratch on
            && on.scratch().kind() == Scratch.Kind.DELTA;
    return (loop.candidates().isPresent() || isDelta)
        && loop.walk().kind() == Walk.Kind.FORWARDS
        && !(loop.body().get(0) instanceof Statement.Break);
  }

  /**
   * Whether a statement before a loop is safe to repeat, as each thread that takes a part of the
   * loop runs it again.
   */
  private static boolean canRepeat(Statement statement) {
    if (statement.op().opcode() instanceof Opcode.OnScratch on) {
      return on.access() == Opcode.ScratchAccess.CLEAR
          && on.scratch().kind() == Scratch.Kind.HASH_MEMO;
    }
    return (statement instanceof Statement.Let && !statement.op().is(Opcode.Basic.GROUP))
        || statement instanceof Statement.Guard
        || statement.op().is(Opcode.Basic.CALLBACK);
  }
}
