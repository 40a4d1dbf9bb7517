package dev.cmjoin.processor.plan;

import dev.cmjoin.annotations.Mode;
import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.loop.pass.Passes;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.TrieCursor;
import dev.cmjoin.processor.plan.order.CostModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Plans a query's result. Where the cheapest order depends on the data and the arguments, it makes
 * several plans of one work bound that begin at different conditions, or at different places of a
 * cycle, or that differ in mode, and each call takes one.
 */
public final class Variants {
  /** Each plan is compiled, and may need indexes of its own. */
  private static final int MOST = 3;

  private Variants() {}

  /** The preferred plan, with its {@link Plan#variants}. */
  public static Plan plan(LogicalQuery query, Bounds bounds, CostModel costs) {
    if (query.method().mode() != Mode.AUTO
        || !query.method().order().isEmpty()
        || query.hasLists()) {
      return Planner.plan(query, bounds, costs);
    }
    List<Plan> plans = search(Planner.of(query, bounds, costs));
    List<Plan> finished =
        plans.stream().map(plan -> plan.with(Passes.run(plan.program()))).toList();
    return plans.size() == 1
        ? finished.get(0)
        : finished
            .get(0)
            .withVariants(
                IntStream.range(0, plans.size())
                    .mapToObj(
                        at ->
                            new Plan.Variant(
                                firstLoop(plans.get(at)).orElseThrow(),
                                finished.get(at),
                                CostSteps.of(plans.get(at).program())))
                    .toList());
  }

  private static List<Plan> search(Planner planner) {
    Plan first = planner.from(Set.of());
    List<Plan> plans = new ArrayList<>(List.of(first));
    if (!canBeEstimated(first)) {
      return plans;
    }
    planner.starts().forEach(start -> addFrom(start, planner, plans));
    List<Set<Variable>> inCycles = Starts.inCycles(first.program()).toList();
    // Positions cost nothing in the worst case, but in a cycle they may still be loops to spare.
    if (!inCycles.isEmpty()
        && first.mode() == Mode.NODES
        && plans.size() < MOST
        && loopsOverNodes(first)) {
      Plan paths = planner.in(Mode.PATHS);
      if (canStandIn(paths, first) && !paths.indexes().equals(first.indexes())) {
        plans.add(paths);
      }
    }
    inCycles.forEach(start -> addFrom(start, planner, plans));
    return plans;
  }

  private static void addFrom(Set<Variable> start, Planner planner, List<Plan> plans) {
    Plan first = plans.get(0);
    if (plans.size() < MOST
        && plans.stream()
            .noneMatch(known -> known.mode() == first.mode() && beginsAt(known, start))) {
      Plan other = planner.from(start);
      if (canStandIn(other, first) && beginsAt(other, start)) {
        plans.add(other);
      }
    }
  }

  private static boolean canStandIn(Plan other, Plan first) {
    return !other.workBound().exceeds(first.workBound()) && canBeEstimated(other);
  }

  private static boolean loopsOverNodes(Plan plan) {
    return plan.program().tries().stream()
        .flatMap(trie -> trie.prefix().stream())
        .anyMatch(variable -> variable.kind() == Variable.Kind.POSITION);
  }

  /** An estimate knows only the counts of stored tables, and not when a join stops early. */
  private static boolean canBeEstimated(Plan plan) {
    LoopProgram program = plan.program();
    Sink sink = program.sink();
    return firstLoop(plan).isPresent()
        && plan.query().method().result().shape() != Result.Shape.EXISTS
        && sink.kind() != Sink.Kind.EXISTS
        && (sink.limit() == null
            || (sink.kind() != Sink.Kind.STREAM
                && sink.topKey(program.representations()).isEmpty()))
        && program.tries().stream()
            .map(TrieCursor::atom)
            .noneMatch(atom -> atom.isView() || atom instanceof Atom.Mapped)
        && program.joins().stream().flatMap(Procedure::allOps).noneMatch(Variants::followsAxis);
  }

  private static boolean followsAxis(Op op) {
    return op.opcode() instanceof Opcode.OnAxis
        || (op.opcode() instanceof Opcode.Scan scan
            && scan.candidates().source() instanceof Candidates.Ancestors);
  }

  private static boolean beginsAt(Plan plan, Set<Variable> start) {
    return firstLoop(plan).filter(start::contains).isPresent();
  }

  private static Optional<Variable> firstLoop(Plan plan) {
    return plan.program().joins().get(0).body().stream()
        .filter(Statement.Loop.class::isInstance)
        .map(Statement.Loop.class::cast)
        .filter(loop -> loop.candidates().isPresent())
        .map(Statement.Loop::variable)
        .findFirst();
  }
}
