package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.input.Part;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Divides the parts of a source into runs of about equal size, one for each thread. More would cost
 * more dictionaries.
 */
final class Batches {
  /**
   * The first range is shorter by this factor than the least other. It is over before a fresh JVM
   * compiles the scanner, which otherwise has to be compiled again for the start of the next load.
   */
  private static final int LEAD_RATIO = 8;

  /** The bytes of a part between two cuts. */
  record Range(Part part, Cut from, Cut to, boolean isWhole) {
    long size() {
      return to.end() - from.start();
    }
  }

  /** Finds cuts near some offsets. */
  interface Cutter {
    List<Cut> near(Part part, List<Long> targets) throws IOException;
  }

  private final List<List<Range>> batches = new ArrayList<>();
  private final List<Range> ranges;
  private final int threads;
  private final long leastRange;

  private Batches(List<Range> ranges, int threads, long leastRange) {
    this.ranges = ranges;
    this.threads = threads;
    this.leastRange = leastRange;
    boolean sized = ranges.stream().allMatch(range -> range.size() > 0);
    double total = sized ? size() : ranges.size();
    // Shares of unknown size are uneven, so a thread that is done should find more.
    int count = sized || threads == 1 ? threads : 2 * threads;
    double before = 0;
    int last = -1;
    for (Range range : ranges) {
      double weight = sized ? range.size() : 1;
      int batch = (int) ((before + weight / 2) / total * count);
      if (batch > last || range.from.start() > 0) {
        batches.add(new ArrayList<>());
      }
      batches.get(batches.size() - 1).add(range);
      last = batch;
      before += weight;
    }
  }

  /** Cuts nothing. */
  static Batches of(List<Part> parts, int threads, long leastRange) {
    return new Batches(parts.stream().map(Batches::whole).toList(), threads, leastRange);
  }

  private static Range whole(Part part) {
    try {
      return new Range(part, Cut.at(0), Cut.at(part.splittableSize()), true);
    } catch (IOException reportedWhenTheFileIsRead) {
      return new Range(part, Cut.at(0), Cut.at(0), true);
    }
  }

  /** In order. A range that starts at a cut is the first of its batch. */
  List<List<Range>> all() {
    return batches;
  }

  /** Cuts the parts that are still whole where a thread's share ends. Gives itself if none is. */
  Batches cut(Cutter cutter) {
    long share = Math.max(leastRange, size() / threads + 1);
    List<Range> pieces = new ArrayList<>();
    long before = 0;
    for (Range range : ranges) {
      List<Long> targets = new ArrayList<>();
      long margin = Math.max(leastRange / 2, share / 16);
      for (long at = share - before % share; at < range.size() - margin; at += share) {
        if (at > margin && range.isWhole && threads > 1) {
          targets.add(at);
        }
      }
      if (before == 0 && !targets.isEmpty()) {
        targets.add(0, leastRange / LEAD_RATIO);
      }
      pieces.addAll(targets.isEmpty() ? List.of(range) : cut(range, targets, cutter));
      before += range.size();
    }
    return pieces.size() == ranges.size() ? this : new Batches(pieces, threads, leastRange);
  }

  private static List<Range> cut(Range whole, List<Long> targets, Cutter cutter) {
    List<Range> pieces = new ArrayList<>();
    Cut from = whole.from;
    try {
      for (Cut cut : cutter.near(whole.part, targets)) {
        if (cut.end() > from.start()) {
          pieces.add(new Range(whole.part, from, cut, false));
          from = cut;
        }
      }
    } catch (IOException reportedWhenTheFileIsRead) {
      return List.of(whole);
    }
    pieces.add(new Range(whole.part, from, whole.to, pieces.isEmpty()));
    return pieces;
  }

  private long size() {
    return ranges.stream().mapToLong(Range::size).sum();
  }
}
