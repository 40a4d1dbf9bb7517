package dev.cmjoin.processor.plan;

import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.logical.TableAtom;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.loop.CostStep;
import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.ColumnRef;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reduces the joins of a plan to the steps from which each call estimates its cost. */
final class CostSteps {
  private static final Map<Opcode.ValueAccess, CompareOp> EDGES =
      Map.of(
          Opcode.ValueAccess.FROM_INCLUDING, CompareOp.AT_LEAST,
          Opcode.ValueAccess.FROM_EXCLUDING, CompareOp.GREATER,
          Opcode.ValueAccess.TO_INCLUDING, CompareOp.AT_MOST,
          Opcode.ValueAccess.TO_EXCLUDING, CompareOp.LESS);

  private final LoopProgram program;
  private final List<CostStep> steps = new ArrayList<>();

  /**
   * The column that gave each variable its value, or the value where that is fixed for the call.
   */
  private final Map<Variable, ColumnRef> sources = new HashMap<>();

  private final Map<Variable, Op> fixed = new HashMap<>();

  /** The levels that a loop has accounted for. */
  private final Set<TrieCursor> walked = new HashSet<>();

  /** The variable of the outermost loop, whose values ascend. */
  private @Nullable Variable ascending;

  private CostSteps(LoopProgram program) {
    this.program = program;
  }

  /**
   * Takes the loops as they are before any pass. They must read only stored tables and collections.
   */
  static List<CostStep> of(LoopProgram program) {
    CostSteps all = new CostSteps(program);
    for (Procedure join : program.joins()) {
      all.ascending = null;
      all.procedure(join);
    }
    // Nothing follows the last procedure, so it need not begin or end.
    return List.copyOf(
        program.joins().size() == 1 ? all.steps.subList(1, all.steps.size() - 1) : all.steps);
  }

  private void procedure(Procedure procedure) {
    steps.add(CostStep.Plain.CALL);
    procedure.body().forEach(this::statement);
    steps.add(CostStep.Plain.BACK);
  }

  private void statement(Statement statement) {
    Op op = statement.op();
    op.invoked()
        .filter(
            called ->
                called
                    .allOps()
                    .anyMatch(
                        each ->
                            each.opcode() instanceof Opcode.OnTrie
                                || each.opcode() instanceof Opcode.Scan))
        .forEach(this::procedure);
    if (statement instanceof Statement.Loop loop) {
      loop.candidates().ifPresent(candidates -> open(candidates, op));
      loop.body().forEach(this::statement);
    } else if (statement instanceof Statement.Let let) {
      bind(let);
    } else if (statement instanceof Statement.Guard) {
      test(op);
    }
  }

  private void open(Candidates candidates, Op scan) {
    Variable variable = candidates.variable();
    List<TrieCursor> lists =
        candidates.source() instanceof Candidates.Roots roots
            ? roots.tries()
            : candidates.certain();
    walked.addAll(lists);
    ascending = ascending == null ? variable : ascending;
    List<TrieCursor> stored =
        lists.stream().filter(list -> list.atom() instanceof Atom.Stored).toList();
    if (stored.isEmpty()) {
      return;
    }
    ColumnRef source = site(stored.get(0));
    sources.put(variable, source);
    fixed.remove(variable);
    steps.add(new CostStep.Open(stored.get(0)));
    stored.stream().skip(1).forEach(list -> steps.add(new CostStep.Intersect(list, source)));
    for (TrieCursor list : lists) {
      if (list.atom() instanceof Atom.Members members) {
        steps.add(new CostStep.Among(source, members, true));
      }
    }
    scan.operands().stream().limit(2).flatMap(Op::withOperands).forEach(edge -> range(edge, true));
  }

  private void bind(Statement.Let let) {
    Op op = let.op();
    if (op.opcode() instanceof Opcode.OnTrie on && on.access() == Opcode.TrieAccess.KEY) {
      sources.put(on.cursor().variable(), site(on.cursor()));
    } else if (op.opcode() instanceof Opcode.OnTrie on && on.access() == Opcode.TrieAccess.FIND) {
      enter(on.cursor());
    } else if (op.opcode() instanceof Opcode.OnValues on
        && on.access() == Opcode.ValueAccess.FIND
        && isFixed(op.operand(0))) {
      fixed.put(on.variable(), op.operand(0));
    }
  }

  private void test(Op test) {
    if (test.opcode() instanceof Opcode.OnTrie on) {
      if (on.access() == Opcode.TrieAccess.HAS_ROOT) {
        enter(on.cursor());
      }
    } else if (!(test.opcode() instanceof Opcode.Compare
            && (test.operand(1).equals(Op.of(0)) || range(test.operand(1), false)))
        && !test.is(Opcode.Basic.NOT_NULL)) {
      steps.add(CostStep.Plain.TEST);
    }
  }

  private boolean range(Op edge, boolean isLimit) {
    if (edge.opcode() instanceof Opcode.OnValues on
        && EDGES.containsKey(on.access())
        && sources.containsKey(on.variable())
        && isFixed(edge.operand(0))) {
      return steps.add(
          new CostStep.Range(
              sources.get(on.variable()),
              EDGES.get(on.access()),
              inPlace(edge.operand(0)),
              isLimit));
    }
    return false;
  }

  private void enter(TrieCursor level) {
    Variable variable = level.variable();
    ColumnRef source = sources.get(variable);
    Op value = fixed.get(variable);
    boolean isNew = !walked.contains(level);
    if (level.atom() instanceof Atom.Members members) {
      if (isNew && source != null) {
        steps.add(new CostStep.Among(source, members, false));
      }
      return;
    } else if (value != null) {
      steps.add(new CostStep.Seek(level, inPlace(value)));
      return;
    } else if (isNew && source != null) {
      steps.add(
          isReference(level) ? new CostStep.Follow(level) : new CostStep.Probe(level, source));
    }
    if (level.depth() == 0 && program.trieOf(level).depth() > 0 && !variable.equals(ascending)) {
      steps.add(new CostStep.Jump(level));
    }
  }

  /**
   * Whether a level completes its table's key of several columns, which one row of another table
   * holds.
   */
  private boolean isReference(TrieCursor level) {
    Set<Variable> key =
        level.atom().table().stream()
            .flatMap(table -> table.bindings().stream())
            .filter(binding -> binding.column().key())
            .map(TableAtom.Binding::variable)
            .collect(Collectors.toSet());
    return level.depth() > 0
        && key.equals(Set.copyOf(level.prefix()))
        && program.tries().stream()
            .anyMatch(
                other ->
                    !other.atom().equals(level.atom())
                        && other.atom().variables().containsAll(key));
  }

  private static ColumnRef site(TrieCursor level) {
    return ((Atom.Stored) level.atom()).site(level.variable());
  }

  /**
   * Whether a value can be computed before the loops, without running the application's code once
   * more.
   */
  private static boolean isFixed(Op value) {
    return value
        .withOperands()
        .map(Op::opcode)
        .noneMatch(
            each ->
                each instanceof Local
                    || each instanceof Opcode.Invoke
                    || each instanceof Opcode.Call);
  }

  private static Op inPlace(Op value) {
    return value.map(op -> op.opcode() instanceof Opcode.PerCall ? op.operand(0) : op);
  }
}
