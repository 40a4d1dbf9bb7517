package dev.cmjoin.processor.loop.pass;

import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.pass.machine.CloseGroupsInTurn;
import dev.cmjoin.processor.loop.pass.machine.Parallelize;
import dev.cmjoin.processor.loop.pass.machine.ProbeWithoutEntry;
import dev.cmjoin.processor.loop.pass.machine.ReadAhead;
import dev.cmjoin.processor.loop.pass.machine.ReadUnitsByEntry;
import dev.cmjoin.processor.loop.pass.machine.SplitLongProcedures;
import java.util.List;

/** The passes, in the order in which they run. */
public final class Passes {
  /** A program needs {@link PlaceClears} to be right. The others only make it faster. */
  public static final List<Pass> ALL =
      List.of(
          new MatchTextInPlace(),
          // These use what the planner found out about repeated work.
          new Memoize(),
          new PruneTopRows(),
          new SkipDeadEnds(),
          new ShareSeenSets(),
          new PlaceClears(),
          // These simplify the innermost loops.
          new RemoveDeadLocals(),
          new TestSizeOfLastLoop(),
          new SkipLastZeroTest(),
          new AggregateInBulk(),
          new InsertInBulk(),
          new HoistGroupLookup(),
          new HoistInvariants(),
          new HoistArithmetic(),
          // These fit the finished loops to the machine.
          new ReadUnitsByEntry(),
          new ProbeWithoutEntry(),
          new Parallelize(),
          new ReadAhead(),
          new CloseGroupsInTurn(),
          new SplitLongProcedures());

  private Passes() {}

  public static LoopProgram run(LoopProgram program) {
    LoopProgram rewritten = program;
    for (Pass pass : ALL) {
      rewritten = pass.apply(rewritten);
    }
    return rewritten;
  }
}
