package dev.cmjoin.processor.loop.pass.machine;

import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves the rest of a procedure into a new one where it gets too long or too deep. HotSpot never
 * compiles a method of more than 8,000 bytes, and compiles shallow nests sooner and better. A loop
 * that follows calls for a whole stretch moves too.
 *
 * <pre>{@code
 * Q(a, b, c, d, e, f) :- Wide(a, b, c, d, e, f) order by a
 *
 * Before:
 *   for e in Wide(a, b, c, d, e):
 *     for f in Wide(a, b, c, d, e, f):
 *       keep(a, b, c, d, e, f)
 * After:
 *   for e in Wide(a, b, c, d, e):
 *     join further (e@Wide, a, b, c, d, e)
 *       join further:
 *         for f in Wide(a, b, c, d, e, f):
 *           keep(a, b, c, d, e, f)
 * }</pre>
 */
public final class SplitLongProcedures implements Pass {
  private static final int MOST_LOOPS = 5;
  private static final int MOST_BYTES = 5_000;

  /** A generous estimate of the bytecode of one operation. */
  private static final int BYTES_PER_OP = 10;

  /** For a jump, or the head of a loop. */
  private static final int BYTES_PER_STATEMENT = 12;

  @Override
  public LoopProgram apply(LoopProgram program) {
    return program.mapJoins(join -> join.mapBottomUp(SplitLongProcedures::split));
  }

  private static Procedure split(Procedure procedure) {
    return procedure.withBody(new Splitter(procedure).keep(procedure.body(), 0));
  }

  /** Counts the bytes of one procedure as it walks down it. */
  private static final class Splitter {
    private final Procedure procedure;
    private int bytes;

    Splitter(Procedure procedure) {
      this.procedure = procedure;
    }

    List<Statement> keep(List<Statement> block, int depth) {
      List<Statement> kept = new ArrayList<>();
      for (Statement statement : block) {
        boolean isLoop = statement instanceof Statement.Loop;
        if ((bytes > MOST_BYTES && !(statement instanceof Statement.Break))
            || (isLoop && (depth == MOST_LOOPS || kept.stream().anyMatch(Splitter::isInBulk)))) {
          kept.add(invoke(block.subList(kept.size(), block.size())));
          break;
        }
        bytes += bytes(statement);
        kept.add(isLoop ? statement.withBody(keep(statement.body(), depth + 1)) : statement);
      }
      return kept;
    }

    /**
     * The loops of such a call would be compiled into the loop after it, which so runs slowly for
     * longer.
     */
    private static boolean isInBulk(Statement statement) {
      return statement.op().opcode() instanceof Opcode.OnAggregate on
          && on.access() == Opcode.AggregateAccess.ADD_ALL;
    }

    private Statement invoke(List<Statement> rest) {
      String name =
          procedure.name().endsWith(" further") ? procedure.name() : procedure.name() + " further";
      Op invocation =
          Op.invoke(
              split(
                  new Procedure(
                      procedure.kind(), name, List.copyOf(rest), null, null, procedure.returns())));
      return procedure.kind() == Procedure.Kind.RUN
          ? new Statement.Do(invocation)
          : new Statement.Answer(invocation);
    }

    private static int bytes(Statement statement) {
      long ops =
          statement.op().withOperands().count()
              + statement.op().invoked().mapToLong(each -> each.parameters().size()).sum();
      int body =
          statement instanceof Statement.Loop
              ? 8 * BYTES_PER_OP
              : statement.body().stream().mapToInt(Splitter::bytes).sum();
      return BYTES_PER_STATEMENT + BYTES_PER_OP * (int) ops + body;
    }
  }
}
