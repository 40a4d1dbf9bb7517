package dev.cmjoin.processor.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A spine for each block. While some blocks are undecided, it relaxes all its completions. */
final class Suite {
  private final Problem problem;
  private final Dependencies dependencies;
  private final List<Block> undecided;
  private final List<Spine> spines;

  /** The unknowns that one step or table atom determines, of which it has N combinations. */
  record Row(int owner, BitSet closure) {}

  private Suite(
      Problem problem, Dependencies dependencies, List<Block> undecided, List<Spine> spines) {
    this.problem = problem;
    this.dependencies = dependencies;
    this.undecided = undecided;
    this.spines = spines;
  }

  /** Decides only the blocks that leave no choice. */
  static Suite open(Problem problem) {
    Dependencies dependencies = problem.dependencies().copy();
    List<Block> undecided = new ArrayList<>();
    List<Spine> spines = new ArrayList<>();
    for (Block block : problem.blocks()) {
      if (block.complete() && block.spines().size() == 1) {
        block.constrain(block.spines().get(0), dependencies);
        spines.add(block.spines().get(0));
      } else {
        undecided.add(block);
      }
    }
    return new Suite(problem, dependencies, undecided, spines);
  }

  /** Converts every descendant axis. */
  static Suite shallow(Problem problem) {
    Dependencies dependencies = problem.dependencies().copy();
    for (Block block : problem.blocks()) {
      block.constrain(Spine.NONE, dependencies);
    }
    return new Suite(problem, dependencies, List.of(), List.of());
  }

  Suite with(Block block, Spine spine) {
    Suite next =
        new Suite(problem, dependencies.copy(), new ArrayList<>(), new ArrayList<>(spines));
    block.constrain(spine, next.dependencies);
    next.spines.add(spine);
    for (Block other : undecided) {
      if (!other.top().equals(block.top())) {
        next.undecided.add(other);
      }
    }
    return next;
  }

  Problem problem() {
    return problem;
  }

  List<Block> undecided() {
    return undecided;
  }

  boolean isOnSpine(Site site) {
    return spines.stream().anyMatch(spine -> spine.sites().contains(site));
  }

  BitSet closure(int unknown) {
    return dependencies.closure(Bits.of(unknown));
  }

  /** The unknowns that nothing at all determines. */
  BitSet constants() {
    return dependencies.closure(new BitSet());
  }

  /** One row for each table atom, and for each step that no child's row covers. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Site site : problem.sites()) {
      if (!hasChildAxis(site)) {
        rows.add(new Row(site.position, closure(site.position)));
      }
    }
    for (Problem.Table table : problem.tables()) {
      rows.add(new Row(table.row(), closure(table.row())));
    }
    return rows;
  }

  /** Unknowns that are not counted need no column: weight on them gains nothing. */
  Program program(BitSet counted) {
    BitSet columns = (BitSet) counted.clone();
    columns.andNot(constants());
    List<BitSet> rows = new ArrayList<>();
    for (Row row : rows()) {
      rows.add(Bits.both(row.closure(), columns));
    }
    return new Program(columns, rows);
  }

  private static boolean hasChildAxis(Site site) {
    for (Site child : site.children) {
      if (!child.isDescendant()) {
        return true;
      }
    }
    return false;
  }
}
