package dev.cmjoin.processor.plan;

import java.util.ArrayList;
import java.util.List;

/** Marks the first two loops of a main routine as shared among threads, where that is safe. */
final class Threading {
  private Threading() {}

  static Routine share(Routine main) {
    List<Instruction> code = new ArrayList<>(main.instructions());
    Instruction.Sharing next = Instruction.Sharing.OUTER;
    for (int i = 0;
        i < code.size() && next != Instruction.Sharing.NONE && !needsOneThread(code.get(i));
        i++) {
      if (code.get(i) instanceof Instruction.Loop loop) {
        code.set(i, new Instruction.Loop(loop.candidates(), next, loop.cutoff(), loop.survivors()));
        next =
            next == Instruction.Sharing.OUTER
                ? Instruction.Sharing.INNER
                : Instruction.Sharing.NONE;
      }
    }
    return new Routine(code, main.ending(), main.subject(), main.memo());
  }

  /** Whether all runs of the loops from here on must see what the earlier ones did. */
  private static boolean needsOneThread(Instruction instruction) {
    return instruction instanceof Instruction.Distinct
        || (instruction instanceof Instruction.Reset reset
            && reset.scratch().stream().anyMatch(scratch -> scratch.kind() == Scratch.Kind.SEEN))
        || (instruction instanceof Instruction.Loop loop
            && (loop.survivors() != null || loop.cutoff() != Instruction.Cutoff.NONE));
  }
}
