package dev.cmjoin.processor.loop.pass.machine;

import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Scratch;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.loop.Walk;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where each entry of a list leads into another trie, has the places of the next entries fetched
 * together. A loop that waits for each in turn spends most of its time on cache misses.
 *
 * <pre>{@code
 * Q(a, b, c) :- R(a, b), S(b, c), a = :text
 *
 * Before:
 *   for b in R(a, b), shared among threads:
 *     require S(b).hasRoot(b)
 * After:
 *   for b in R(a, b), shared among threads:
 *     S(b).ahead(b@R, R(a, b).end(a), R(a, b).keys)
 *     require S(b).hasRoot(b)
 * }</pre>
 */
public final class ReadAhead implements Pass {
  @Override
  public LoopProgram apply(LoopProgram program) {
    // A loop that may end at any entry would fetch in vain.
    return program.sink().kind() == Sink.Kind.EXISTS
        ? program
        : program.mapProcedures(
            procedure ->
                procedure.kind() == Procedure.Kind.EXISTS
                    ? procedure
                    : procedure.withBody(rewrite(procedure.body(), null, program)));
  }

  /**
   * {@code around} is the loop whose body this is, if few of its entries fail before the block's
   * own loop.
   */
  private static List<Statement> rewrite(
      List<Statement> block, Statement.@Nullable Loop around, LoopProgram program) {
    return block.stream()
        .map(each -> each instanceof Statement.Loop loop ? rewrite(loop, around, program) : each)
        .toList();
  }

  private static Statement rewrite(
      Statement.Loop loop, Statement.@Nullable Loop around, LoopProgram program) {
    Op end = end(loop, around);
    if (end == null) {
      return loop.withBody(rewrite(loop.body(), null, program));
    }
    boolean isDense = true;
    Op position = Op.of(loop.position());
    Map<Op, List<Op>> sources = new HashMap<>();
    loop.candidates()
        .ifPresent(
            list -> sources.put(Op.of(Local.id(loop.variable())), keys(list.certain().get(0))));
    List<Statement> body = new ArrayList<>();
    for (Statement statement : loop.body()) {
      Op op = statement.op();
      if (statement instanceof Statement.Let let) {
        if (op.opcode() instanceof Opcode.OnTrie on
            && on.access() == Opcode.TrieAccess.KEY
            && op.operand(0).equals(position)) {
          sources.put(Op.of(let.local()), keys(on.cursor()));
        } else if (op.is(Opcode.ScratchAccess.CELL) && op.operand(0).equals(position)) {
          sources.put(Op.of(let.local()), List.of(loop.op(), op.operand(1)));
        }
      } else if (op.opcode() instanceof Opcode.OnTrie on
          && on.access() == Opcode.TrieAccess.HAS_ROOT
          && leadsOn(on.cursor(), program)) {
        List<Op> source = sources.get(op.operand(0));
        if (source != null) {
          body.add(
              new Statement.Do(
                  new Op(
                      new Opcode.OnTrie(Opcode.TrieAccess.AHEAD, on.cursor()),
                      Stream.concat(Stream.of(position, end), source.stream()).toList())));
        }
      } else if (!(statement instanceof Statement.Guard && isNullTest(op))) {
        // Few entries may pass this, and what follows is read only for those.
        isDense = statement instanceof Statement.Loop;
        break;
      }
    }
    body.addAll(rewrite(loop.body(), isDense ? loop : null, program));
    return loop.withBody(body);
  }

  /**
   * The end of the list or the round that a loop walks forwards, or null if it does not. Below a
   * loop over the level above, it is the end of all the lists that this one will walk, since they
   * follow each other and each may be short.
   */
  private static @Nullable Op end(Statement.Loop loop, Statement.@Nullable Loop around) {
    if (loop.op().opcode() instanceof Opcode.OnScratch on) {
      return on.scratch().kind() == Scratch.Kind.DELTA ? loop.op() : null;
    }
    if (loop.walk().kind() == Walk.Kind.BACKWARDS
        || loop.walk().kind() == Walk.Kind.SURVIVORS
        || !(loop.candidates().orElseThrow().source() instanceof Candidates.Entries entries)) {
      return null;
    }
    Op parent = loop.op().operand(2);
    Op last =
        around != null
                && parent.equals(Op.of(around.position()))
                && loop.candidates().get().limits().isEmpty()
            ? end(around, null)
            : null;
    return last != null
        ? Op.of(new Opcode.OnTrie(Opcode.TrieAccess.START, entries.list()), last)
        : Op.of(new Opcode.OnTrie(Opcode.TrieAccess.END, entries.list()), parent);
  }

  private static boolean leadsOn(TrieCursor root, LoopProgram program) {
    return !root.atom().isGrowing() && program.trieOf(root).depth() > 0;
  }

  private static boolean isNullTest(Op test) {
    return test.opcode() instanceof Opcode.Compare compare
        && compare.operator() == CompareOp.NOT_EQUAL
        && test.operand(1).equals(Op.of(0));
  }

  private static List<Op> keys(TrieCursor level) {
    return List.of(Op.of(new Opcode.OnTrie(Opcode.TrieAccess.KEYS, level)));
  }
}
