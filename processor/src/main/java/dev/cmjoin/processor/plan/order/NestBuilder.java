package dev.cmjoin.processor.plan.order;

import dev.cmjoin.processor.catalog.ViewTraits;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.VariableSets;
import dev.cmjoin.processor.loop.Block;
import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Scratch;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.Conjunction;
import dev.cmjoin.processor.physical.Goal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Builds the loop nest of one procedure, in the variable order that an {@link OrderSearch} chooses.
 *
 * <p>After each loop the remaining goals fall into independent {@link Subproblem}s, the bags of a
 * tree decomposition. One without outputs becomes an existence test, and one whose outputs are only
 * counted becomes a factor of the count; each is usually a procedure of its own. The others become
 * further loops. Work that will recur with the same values is only marked here: later passes add
 * the memos.
 */
public final class NestBuilder {
  /**
   * How many of a join's outermost loops threads can divide. An existence test or a count is
   * inlined into the join only within this depth.
   */
  private static final int SHARED_LOOPS = 2;

  private final SearchContext context;
  private final Demand demand;
  private final boolean isJoin;
  private final Binder binder;
  private final NestWriter code;
  private final OpenBlocks blocks;
  private final Deque<Subproblem> waiting = new ArrayDeque<>();
  private final Deque<Conjunction> optionals = new ArrayDeque<>();
  private final List<Goal> deferred = new ArrayList<>();
  private final List<Local> factors = new ArrayList<>();
  private JoinedScopes joined;
  private int loops;

  private NestBuilder(
      SearchContext context,
      Demand demand,
      Binder binder,
      JoinedScopes joined,
      List<Block> callers,
      Set<Variable> identity) {
    this.context = context;
    this.demand = demand;
    this.binder = binder;
    this.joined = joined;
    code = binder.code();
    isJoin = callers.isEmpty();
    blocks = new OpenBlocks(callers, identity, binder, demand, context);
  }

  /**
   * Builds the join of a subquery. The result is incomplete, and must be discarded, if the search
   * abandons the attempt as too costly.
   */
  public static Procedure join(Conjunction body, Demand demand, SearchContext context) {
    NestBuilder builder =
        new NestBuilder(
            context,
            demand,
            new Binder(context, new NestWriter(context.goals())),
            JoinedScopes.NONE.inside(body),
            List.of(),
            Set.of());
    if (!demand.given().isEmpty()) {
      // The parents are as a loop around the join, so its memos last and its sets do not.
      builder.binder.give(demand.given());
      builder.blocks.enter(demand.given());
      builder.loops++;
    }
    return new Procedure(demand.kind(), "join", builder.build(body));
  }

  private List<Statement> build(Conjunction scope) {
    optionals.addAll(scope.optional());
    deferred.addAll(scope.deferred());
    return build(scope.goals());
  }

  private List<Statement> build(List<Goal> allGoals) {
    List<Goal> goals = new ArrayList<>(allGoals);
    for (Goal goal : allGoals) {
      if (goal instanceof Atom.Stored atom && atom.reading() == ViewTraits.Reading.DELTA) {
        goals.remove(atom);
        startFrom(atom);
      }
    }
    while (!context.search().isBeaten()) {
      binder.settle(goals, this::forbid);
      decompose(Subproblem.split(goals, binder.bound()));
      if (waiting.isEmpty()) {
        return finish();
      }
      goals = loop(waiting.pop());
    }
    return List.of();
  }

  /**
   * A round begins with a loop over its new rows, so that it costs those and not the whole view.
   */
  private void startFrom(Atom.Stored delta) {
    blocks.enter(List.of(binder.loopOverDelta(delta)));
    loops++;
  }

  private List<Statement> finish() {
    while (!optionals.isEmpty()) {
      dropRepeats(List.of());
      Conjunction optional = optionals.pop();
      if (isOnlyCounted(optional)) {
        count(optional);
      } else {
        extend(optional);
      }
      settleDeferred(/* terms= */ false);
    }
    settleDeferred(/* terms= */ true);
    if (!demand.toleratesRepeats()) {
      dropRepeats(List.of());
    }
    demand
        .onMatch()
        .apply(Op.fold(Opcode.Basic.TIMES, factors.stream().map(Op::of), Op.of(1)))
        .forEach(code::add);
    return code.nest();
  }

  /**
   * Emits the deferred goals whose inputs are bound. The head's computed terms wait until all tests
   * are passed.
   */
  private void settleDeferred(boolean terms) {
    while (true) {
      List<Goal> ready = new ArrayList<>(deferred);
      ready.removeIf(
          goal ->
              (goal instanceof Goal.Check check
                      && check.condition() instanceof Expr.Definition definition)
                  ? (definition.keepsNull() && !terms)
                      || !binder.bound().containsAll(definition.value().variables())
                  : !binder.bound().containsAll(goal.variables()));
      if (ready.isEmpty()) {
        return;
      }
      deferred.removeAll(ready);
      binder.settle(ready, this::forbid);
    }
  }

  /** The variables that the outer joins and the deferred goals will read. */
  private Set<Variable> readAtTheEnd() {
    Set<Variable> read = Goal.variablesOf(deferred);
    optionals.forEach(optional -> read.addAll(optional.context()));
    return read;
  }

  /**
   * Turns the parts that need only an existence test or a count into those, and queues the others
   * to be looped over next.
   */
  private void decompose(List<Subproblem> parts) {
    Set<Variable> listed = VariableSets.minus(demand.outputs(), demand.counted());
    listed.addAll(readAtTheEnd());
    List<Subproblem> rest = new ArrayList<>(parts);
    rest.sort(Comparator.comparing(part -> part.goals().size()));
    requireThoseWithoutOutputs(rest, VariableSets.union(listed, demand.counted()));
    if (!rest.isEmpty() || !waiting.isEmpty()) {
      dropRepeats(rest);
    }
    if (!demand.counted().isEmpty() && !blocks.mayRepeat()) {
      countThoseNotListed(rest, listed);
    }
    rest.sort(context.ranking().partOrder(binder, context.forced()));
    // Check first that each later part has a match, or the loops before it would run in vain.
    rest.stream().skip(1).forEach(part -> require(part, true));
    for (int i = rest.size() - 1; i >= 0; i--) {
      waiting.push(rest.get(i));
    }
  }

  /**
   * Replaces each part that binds no output with an existence test. If this procedure stops at its
   * first match anyway, the largest part may stay inline as its loops.
   */
  private void requireThoseWithoutOutputs(List<Subproblem> rest, Set<Variable> outputs) {
    Subproblem largest =
        demand.stopsAtFirstMatch() && !rest.isEmpty() ? rest.get(rest.size() - 1) : null;
    for (Subproblem part : List.copyOf(rest)) {
      if (Collections.disjoint(part.open(), outputs)
          && !(part.equals(largest) && part.loneAtom() == null && canInline(part))) {
        rest.remove(part);
        require(part, !rest.isEmpty());
      }
    }
  }

  private void countThoseNotListed(List<Subproblem> rest, Set<Variable> listed) {
    for (Subproblem part : List.copyOf(rest)) {
      if (!Collections.disjoint(part.open(), listed)) {
        continue;
      }
      if (countWithoutLoop(part) || countByDifference(part, rest.size() > 1)) {
        rest.remove(part);
      } else if (rest.size() > 1
          || !waiting.isEmpty()
          || !optionals.isEmpty()
          || !deferred.isEmpty()
          || !canInline(part)) {
        rest.remove(part);
        multiply(part.open().iterator().next(), count(part, joined, !rest.isEmpty()));
      }
    }
  }

  private Op count(Subproblem part, JoinedScopes inside, boolean loopsFollow) {
    return invoke(
        "count",
        Demand.count(countedIn(part)),
        inside,
        part,
        loopsFollow,
        callee -> callee.build(part.goals()));
  }

  private Set<Variable> countedIn(Subproblem part) {
    return VariableSets.common(part.open(), demand.counted());
  }

  /**
   * Subtracts what a part's {@link Exclusions} rule out, if the rest needs no loop or can be
   * remembered.
   */
  private boolean countByDifference(Subproblem part, boolean loopsFollow) {
    Exclusions exclusions =
        context.forced().isEmpty()
            ? Exclusions.of(
                    part, countedIn(part), binder, joined, context.goals().representations())
                .orElse(null)
            : null;
    if (exclusions == null) {
      return false;
    }
    Subproblem rest = exclusions.rest();
    boolean isList =
        candidatesThatAllMatch(rest)
            .filter(last -> last.source() instanceof Candidates.Entries)
            .isPresent();
    if (!isList
        && !(revisits(rest)
            && !joined
                .dependencies()
                .closureWithin(rest.context(), binder.bound())
                .containsAll(part.context()))) {
      return false;
    }
    Op count = count(rest, joined, loopsFollow);
    for (Exclusions.RuledOut ruledOut : exclusions.ruledOut()) {
      count =
          Op.of(
              Opcode.Basic.MINUS,
              count,
              invoke(
                  "count excluded",
                  Demand.count(countedIn(part)),
                  ruledOut.joined(),
                  ruledOut.part(),
                  loopsFollow,
                  callee -> callee.build(ruledOut.part().goals())));
    }
    multiply(part.open().iterator().next(), count);
    return true;
  }

  private boolean canInline(Subproblem part) {
    return (!isJoin || loops < SHARED_LOOPS) && !revisits(part);
  }

  private void require(Subproblem part, boolean loopsFollow) {
    Atom lone = part.loneAtom();
    if (lone == null) {
      code.add(
          new Statement.Guard(
              invoke(
                  "has",
                  Demand.ANY_MATCH,
                  joined,
                  part,
                  loopsFollow,
                  callee -> callee.build(part.goals()))));
    } else if (!binder.hasEntered(lone)) {
      code.test(lone, binder::repeats);
    }
  }

  private void forbid(Conjunction body) {
    Set<Variable> own = VariableSets.minus(Goal.variablesOf(body.goals()), body.context());
    Subproblem part = new Subproblem(body.goals(), own, body.context());
    code.add(
        new Statement.Guard(
            Op.not(
                invoke(
                    "has",
                    Demand.ANY_MATCH,
                    joined.inside(body),
                    part,
                    true,
                    callee -> callee.build(body)))));
  }

  /**
   * Plans a part as a separate procedure and returns the call. If it will be called again with the
   * same arguments, it is marked for memoization.
   */
  private Op invoke(
      String verb,
      Demand wanted,
      JoinedScopes inside,
      Subproblem part,
      boolean loopsFollow,
      Function<NestBuilder, List<Statement>> build) {
    List<Block> callers =
        part.isGrowing() ? blocks.all() : blocks.toldApartBy(part.context(), joined.dependencies());
    Block scope = callers.get(callers.size() - 1);
    // Code before a join's first loop recurs too: each parallel task runs it again.
    boolean recurs = revisits(part) || (isJoin && loops == 0 && loopsFollow);
    List<Variable> key =
        recurs
            ? joined.dependencies().keyWithin(part.context(), scope.identity(), binder.bound())
            : List.of();
    Binder callee = binder.fork();
    if (recurs && scope.isOutermost() && key.size() == 1) {
      callee.scaleRuns(Math.min(1, context.costs().distinct(key.get(0)) / callee.estimatedRuns()));
    }
    NestBuilder builder =
        new NestBuilder(
            context, wanted, callee, inside, callers, VariableSets.union(scope.identity(), key));
    List<Statement> body = context.search().apart(() -> build.apply(builder));
    return Op.invoke(
        new Procedure(
            wanted.kind(),
            name(verb, part.open()),
            body,
            recurs ? new Procedure.Reuse(key, scope) : null,
            null,
            null));
  }

  /** Counts a last variable by the size of its list, if nothing is left to test for each value. */
  private boolean countWithoutLoop(Subproblem part) {
    Candidates candidates = candidatesThatAllMatch(part).orElse(null);
    if (candidates == null) {
      return false;
    }
    if (candidates.source() instanceof Candidates.Shared) {
      if (revisits(part)) {
        return false;
      }
      charge(candidates, part);
    }
    multiply(candidates.variable(), code.scan(candidates));
    return true;
  }

  /** A forced order gets a loop for each variable but the last. */
  private Optional<Candidates> candidatesThatAllMatch(Subproblem part) {
    return part.open().size() > 1 && !context.forced().isEmpty()
        ? Optional.empty()
        : part.candidatesThatAllMatch(countedIn(part), binder, joined.dependencies());
  }

  private void multiply(Variable counted, Op count) {
    Local factor = Local.of(Local.Role.COUNT, counted);
    factors.add(factor);
    code.add(new Statement.Let(factor, count));
    code.add(new Statement.Guard(Op.nonZero(factor)));
  }

  /** Chooses the part's next variable, opens its loop, and returns the goals that remain. */
  private List<Goal> loop(Subproblem part) {
    Variable variable =
        context.search().choose(context.ranking().choices(part, binder, joined.dependencies()));
    Candidates candidates = binder.candidates(variable, part.goals());
    blocks.beforeLoop(variable, joined.dependencies());
    binder.scaleRuns(charge(candidates, part) * context.costs().passing(candidates));
    List<Goal> goals = new ArrayList<>(part.goals());
    binder.loop(candidates, goals, meetsDeadEndsAgain(part, candidates) ? part.open() : Set.of());
    blocks.enter(List.of(variable));
    loops++;
    return goals;
  }

  /**
   * Whether this loop will walk the same list again, and an entry that led to no match will again
   * lead to none. Such entries can be skipped from then on.
   */
  private boolean meetsDeadEndsAgain(Subproblem part, Candidates candidates) {
    List<Variable> above;
    if (candidates.source() instanceof Candidates.Entries entries) {
      above = entries.list().parent().prefix();
    } else if (candidates.source() instanceof Candidates.Roots) {
      above = List.of();
    } else {
      return false;
    }
    return part.goals().size() > candidates.limits().size() + 1
        && revisits(part)
        && joined.dependencies().closureWithin(above, binder.bound()).containsAll(part.context());
  }

  /**
   * Adds the cost of one loop to the search's current attempt, and returns the estimated number of
   * its values.
   */
  private double charge(Candidates candidates, Subproblem part) {
    Variable variable = candidates.variable();
    double values =
        context
            .costs()
            .values(
                candidates,
                context.ranking().isSelective(variable, part, binder),
                blocks.identity().isEmpty());
    double runs = binder.estimatedRuns() * values;
    Set<Variable> bound = VariableSets.union(binder.bound(), List.of(variable));
    // If y is bound before x, y = f(x) is only a test: the loop still visits every x.
    boolean testsDefinition =
        part.goals().stream()
            .anyMatch(
                goal ->
                    goal instanceof Goal.Check check
                        && check.condition() instanceof Expr.Definition
                        && bound.containsAll(goal.variables()));
    if (testsDefinition) {
      context.search().charge(joined, binder.bound(), blocks.identity(), 1, runs);
    } else {
      context
          .search()
          .charge(joined, bound, VariableSets.union(blocks.identity(), List.of(variable)), 0, runs);
    }
    return values;
  }

  /**
   * Emits a left outer join: collects the matches of an optional scope, and loops over them, or
   * over one row of nulls if there are none.
   */
  private void extend(Conjunction optional) {
    List<Variable> outputs = List.copyOf(optional.outputs());
    Scratch rows =
        new Scratch(
            Scratch.Kind.ROWS, Local.keys(outputs, context.goals().representations()), null);
    NestBuilder builder =
        new NestBuilder(
            context,
            Demand.collect(optional.outputs(), rows),
            binder.fork(),
            joined.inside(optional),
            blocks.all(),
            blocks.identity());
    List<Statement> body = context.search().apart(() -> builder.build(optional));
    code.add(new Statement.Do(rows.access(Opcode.ScratchAccess.CLEAR)));
    code.add(
        new Statement.Do(
            Op.invoke(new Procedure(Procedure.Kind.RUN, name("find", outputs), body))));
    code.add(new Statement.Do(rows.access(Opcode.ScratchAccess.PAD)));
    outputs.forEach(output -> blocks.beforeLoop(output, joined.dependencies()));
    binder.loopOverRows(rows, outputs);
    blocks.enter(outputs);
    joined = joined.after(optional);
  }

  private boolean isOnlyCounted(Conjunction optional) {
    return !optional.outputs().isEmpty()
        && demand.counted().containsAll(optional.outputs())
        && Collections.disjoint(optional.outputs(), readAtTheEnd())
        && !blocks.mayRepeat();
  }

  /**
   * Counts the rows of a left outer join: the matches of an optional scope, or one if there are
   * none.
   */
  private void count(Conjunction optional) {
    Subproblem part = new Subproblem(optional.goals(), optional.outputs(), optional.context());
    Op matches =
        invoke(
            "count",
            Demand.count(optional.outputs()),
            joined.inside(optional),
            part,
            true,
            callee -> callee.build(optional));
    Local factor = Local.of(Local.Role.COUNT, optional.outputs().iterator().next());
    factors.add(factor);
    code.add(new Statement.Let(factor, Op.of(Opcode.Basic.MAX, Op.of(1), matches)));
  }

  private void dropRepeats(List<Subproblem> parts) {
    Set<Variable> read = readAtTheEnd();
    Stream.concat(parts.stream(), waiting.stream()).forEach(part -> read.addAll(part.context()));
    blocks.dropRepeats(read, joined.dependencies());
  }

  private boolean revisits(Subproblem part) {
    return !part.isGrowing() && blocks.revisits(part.context(), joined.dependencies());
  }

  /** Names a procedure after one of its variables, preferably one that the user named. */
  private static String name(String verb, Collection<Variable> variables) {
    return verb
        + " "
        + variables.stream()
            .min(Comparator.comparing(variable -> !variable.named()))
            .map(Variable::name)
            .orElse("match");
  }
}
