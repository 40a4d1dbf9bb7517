package dev.cmjoin.processor.loop.pass.machine;

import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a decimal by its entry in a trie, and not by its id. The trie can then keep the values in
 * the order in which the loops meet them.
 *
 * <pre>{@code
 * Q(sum(price * price)) :- prices[price]
 *
 * Before:
 *   units = scaled.times(units(price), units(price))
 * After:
 *   units = scaled.times(prices(#prices, price).units(price@prices, price), prices(#prices, price).units(price@prices, price))
 * }</pre>
 */
public final class ReadUnitsByEntry implements Pass {
  @Override
  public LoopProgram apply(LoopProgram program) {
    return program.mapProcedures(
        procedure -> procedure.withBody(rewrite(procedure.body(), Map.of())));
  }

  /** {@code outer} has, for each id that was read from a level, the units at that entry. */
  private static List<Statement> rewrite(List<Statement> block, Map<Op, Op> outer) {
    Map<Op, Op> byEntry = new HashMap<>(outer);
    List<Statement> rewritten = new ArrayList<>();
    for (Statement statement : block) {
      rewritten.add(
          statement
              .withOp(statement.op().map(op -> rewrite(op, byEntry)))
              .withBody(rewrite(statement.body(), byEntry)));
      if (statement instanceof Statement.Let let
          && let.op().opcode() instanceof Opcode.OnTrie on
          && on.access() == Opcode.TrieAccess.KEY
          && keepsUnits(on.cursor())) {
        byEntry.put(
            Op.of(let.local()), Op.of(units(on.cursor()), let.op().operand(0), Op.of(let.local())));
      }
    }
    return rewritten;
  }

  private static Op rewrite(Op op, Map<Op, Op> byEntry) {
    if (op.opcode() instanceof Opcode.OnValues on && on.access() == Opcode.ValueAccess.UNITS) {
      return byEntry.getOrDefault(op.operand(0), op);
    }
    if (op.opcode() instanceof Opcode.OnAggregate on
        && on.access() == Opcode.AggregateAccess.ADD_ALL
        && on.aggregate().input() == Sink.Input.IDS_OF_NUMBERS
        && op.operand(1).opcode() instanceof Opcode.OnTrie keys
        && keepsUnits(keys.cursor())) {
      return Op.of(on, op.operand(0), Op.of(units(keys.cursor())), op.operand(2), op.operand(3));
    }
    return op;
  }

  /** The trie of a view lasts for one call, which is too short to pay for a copy. */
  private static boolean keepsUnits(TrieCursor cursor) {
    Variable variable = cursor.variable();
    return cursor.depth() > 0
        && cursor.atom() instanceof Atom.Stored atom
        && !atom.isView()
        && variable.kind() == Variable.Kind.VALUE
        && variable.type() != null
        && variable.valueType().kind() == ScalarType.Kind.DECIMAL;
  }

  private static Opcode units(TrieCursor cursor) {
    return new Opcode.OnTrie(Opcode.TrieAccess.UNITS, cursor);
  }
}
