package dev.cmjoin.processor.loop.pass;

import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.loop.Walk;
import dev.cmjoin.processor.physical.Candidates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Replaces a last loop that only hands each entry of a list to a view with one call for the list.
 *
 * <pre>{@code
 * Reach(:text as a); Reach(b) :- Reach(a), R(a, b); Q(a) :- Reach(a)
 *
 * Before:
 *   for b in R(a, b):
 *     insert(b)
 * After:
 *   b.from = R(a, b).start(a)
 *   b.to = R(a, b).end(a)
 *   skipLoop(b.from, b.to - b.from)
 *   insertAll(R(a, b).keys, b.from, b.to)
 * }</pre>
 */
final class InsertInBulk implements Pass {
  private static final Map<Opcode, Opcode> IN_BULK =
      Map.of(
          Opcode.Basic.INSERT,
          Opcode.Basic.INSERT_ALL,
          Opcode.Basic.OFFER_ID,
          Opcode.Basic.OFFER_ID_TO_ALL);

  @Override
  public LoopProgram apply(LoopProgram program) {
    return program.mapJoins(
        join -> join.mapBlocks(block -> block.stream().flatMap(InsertInBulk::inBulk).toList()));
  }

  private static Stream<Statement> inBulk(Statement statement) {
    if (!(statement instanceof Statement.Loop loop
        && loop.walk().kind() == Walk.Kind.FORWARDS
        && loop.op().opcode() instanceof Opcode.Scan scan
        && scan.candidates().source() instanceof Candidates.Entries entries
        && scan.candidates().limits().isEmpty()
        && handsOver(loop))) {
      return Stream.of(statement);
    }
    Op each = loop.body().get(0).op();
    Local from = Local.of(Local.Role.FROM, loop.variable());
    Local to = Local.of(Local.Role.TO, loop.variable());
    Op parent = loop.op().operand(2);
    List<Op> operands = new ArrayList<>(each.operands().subList(0, each.operands().size() - 1));
    operands.addAll(
        List.of(
            Op.of(new Opcode.OnTrie(Opcode.TrieAccess.KEYS, entries.list())),
            Op.of(from),
            Op.of(to)));
    return Stream.of(
        new Statement.Let(
            from, Op.of(new Opcode.OnTrie(Opcode.TrieAccess.START, entries.list()), parent)),
        new Statement.Let(
            to, Op.of(new Opcode.OnTrie(Opcode.TrieAccess.END, entries.list()), parent)),
        new Statement.Do(
            Op.of(
                Opcode.Basic.SKIP_LOOP,
                Op.of(from),
                Op.of(Opcode.Basic.MINUS, Op.of(to), Op.of(from)))),
        new Statement.Do(new Op(Objects.requireNonNull(IN_BULK.get(each.opcode())), operands)));
  }

  /** Whether its entry is the view's only key, and any value is the same for all entries. */
  private static boolean handsOver(Statement.Loop loop) {
    Op op = loop.body().get(0).op();
    int key = op.is(Opcode.Basic.INSERT) ? 0 : 1;
    return loop.body().size() == 1
        && IN_BULK.containsKey(op.opcode())
        && op.operands().size() == key + 1
        && op.operand(key).equals(Op.of(Local.id(loop.variable())))
        && (key == 0
            || (op.operand(0).opcode() instanceof Local value && !loop.binds().contains(value)));
  }
}
